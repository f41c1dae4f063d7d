package dev.motquant.market.reader;

import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Sizes the memory that an upload needs, without holding anything large. Its bytes, rows and cells are counted as they
 * stream past, and its first rows are read to see how many options each holds. {@code MemoryEstimateTest} holds the costs
 * to what is measured.
 */
final class MemoryEstimate {

    private static final int HEAD = 1 << 15;
    private static final int HEAD_ROWS = 200;

    /** An archive in an archive has to be held to be opened. A larger one is taken to hold the most that is allowed. */
    private static final int LARGEST_INNER = 4 << 20;

    /** Buffers, and whatever else does not grow with the files. */
    private static final long FIXED = 2 << 20;

    /** The bytes unpacked, decoded and cut into rows. */
    private static final int PER_BYTE = 5;

    private static final int PER_ROW = 120;
    private static final int PER_CELL = 6;
    private static final int PER_JSON_VALUE = 90;

    /** An option's entry, its place in the groups and its quote. */
    private static final int PER_OPTION = 440;

    /** A record has this many values at least, or two where it is an object. */
    private static final int VALUES_PER_RECORD = 4;

    private final ReadOptions options;
    private long left = UploadBudget.UNPACKED_BYTES;
    private long bytes;
    private long rows;
    private long cells;
    private long values;
    private double optionCount;

    private MemoryEstimate(ReadOptions options) {
        this.options = options;
    }

    static long of(List<ChainFile> files, ReadOptions options) {
        MemoryEstimate count = new MemoryEstimate(options);
        long held = 0;
        for (ChainFile file : files) {
            held += file.content().length;
            try {
                count.file(file.name(), file.content(), 0);
            } catch (IOException | IllegalArgumentException damaged) {
                // Reading stops at the same place, having taken no more than has been counted.
            }
        }
        double read = Math.min(1, UploadBudget.ROWS / (double) Math.max(1, count.rows));
        long table =
                PER_CELL * Math.min(count.cells, UploadBudget.CELLS) + (long) (read * PER_ROW * (double) count.rows);
        // The copies of the text and the tree of JSON are gone before the options are made.
        long opening = PER_BYTE * count.bytes + PER_JSON_VALUE * Math.min(count.values, UploadBudget.CELLS);
        long reading = count.bytes + (long) (read * PER_OPTION * count.optionCount);
        return FIXED + held + table + Math.max(opening, reading);
    }

    private void file(String name, byte[] content, int depth) throws IOException {
        if (!Tables.packed(content)) {
            text(name, new ByteArrayInputStream(content), content.length);
        } else if (content[0] != 'P') {
            member(name, new GZIPInputStream(new ByteArrayInputStream(content)), depth);
        } else {
            try (ZipFile zip = ZipFile.builder().setByteArray(content).get()) {
                List<ZipArchiveEntry> members = Collections.list(zip.getEntries());
                if (members.size() > Tables.MOST_MEMBERS) {
                    return;
                }
                if (Workbook.is(zip)) {
                    workbook(name, content, zip, members);
                    return;
                }
                for (ZipArchiveEntry member : members) {
                    member(name + " [" + member.getName() + "]", zip.getInputStream(member), depth);
                }
            }
        }
    }

    private void member(String name, InputStream unpacking, int depth) throws IOException {
        try (PushbackInputStream stream = new PushbackInputStream(unpacking, 4)) {
            byte[] mark = stream.readNBytes(4);
            stream.unread(mark);
            if (!Tables.packed(mark)) {
                left -= text(name, stream, left);
                return;
            }
            byte[] inner = stream.readNBytes((int) Math.min(left, LARGEST_INNER));
            left -= inner.length;
            bytes += inner.length;
            if (inner.length == LARGEST_INNER) {
                bytes += left;
                left = 0;
                table(UploadBudget.ROWS, UploadBudget.CELLS, 2);
            } else if (depth + 1 < Tables.DEEPEST) {
                file(name, inner, depth + 1);
            }
        }
    }

    /** Returns how many bytes it counted. */
    private long text(String name, InputStream stream, long most) throws IOException {
        byte[] head = stream.readNBytes((int) Math.min(most, HEAD));
        long[] counts = new long[256];
        long length = 0;
        for (byte[] block = head; block.length > 0; block = stream.readNBytes((int) Math.min(most - length, HEAD))) {
            length += block.length;
            for (byte b : block) {
                counts[b & 0xff]++;
            }
        }
        // One letter beyond Latin-1 doubles the size of the whole text.
        bytes += Arrays.stream(counts, 0x80, 0x100).sum() > 0 ? length * 3 / 2 : length;
        String start = new String(head, StandardCharsets.ISO_8859_1).replaceAll("[^!-~\n]", "");
        if (Tables.json(start)) {
            long count = counts[','] + counts['{'] + counts['['];
            long objects = Math.min(counts['{'], count / 2);
            // Few objects for so many values mean a table by columns, or one with a header and rows.
            long records = count > 100 * objects ? count / VALUES_PER_RECORD : objects;
            values += count;
            table(records, count, 1);
        } else {
            long lines = Math.max(counts['\n'], counts['\r']) + 1;
            long marks = counts[','] + counts[';'] + counts['\t'] + counts['|'];
            long count = lines + (marks > 0 ? marks : counts[' ']);
            // Every cell of a short file may be an option, which costs less than finding out.
            double each = length < HEAD
                    ? (double) count / lines / 2
                    : optionsPerRow(() -> new Tables(options, new UploadBudget(Monitor.NONE))
                            .open(new ChainFile(name, wholeLines(head))));
            table(lines, count, each);
        }
        return length;
    }

    private static byte[] wholeLines(byte[] head) {
        int end = head.length;
        while (end > 0 && head[end - 1] != '\n' && head[end - 1] != '\r') {
            end--;
        }
        return Arrays.copyOf(head, end < head.length && head[end] == 0 && end % 2 == 1 ? end + 1 : end);
    }

    /** The sheets' XML is never held. A cell's text is at most what its tags leave of it. */
    private void workbook(String name, byte[] content, ZipFile zip, List<ZipArchiveEntry> members) throws IOException {
        long rowTags = 0;
        long cellTags = 0;
        for (ZipArchiveEntry member : members) {
            try (InputStream stream = zip.getInputStream(member)) {
                int recent = 0;
                boolean inTag = false;
                for (byte[] block = next(stream); block.length > 0; block = next(stream)) {
                    for (byte b : block) {
                        recent = recent << 8 | (b & 0xff);
                        rowTags += recent == ('r' << 24 | 'o' << 16 | 'w' << 8 | '>') ? 1 : 0;
                        cellTags += (recent & 0xffff) == ('c' << 8 | '>') ? 1 : 0;
                        bytes += inTag || b == '<' ? 0 : 1;
                        inTag = b == '<' || (inTag && b != '>');
                    }
                }
            }
        }
        bytes += content.length;
        if (left > 0) {
            table(rowTags, cellTags, optionsPerRow(() -> sheetHeads(name, content)));
        }
    }

    private byte[] next(InputStream stream) throws IOException {
        byte[] block = stream.readNBytes((int) Math.min(left, HEAD));
        left -= block.length;
        return block;
    }

    private List<SourceTable> sheetHeads(String name, byte[] content) {
        try {
            return Workbook.read(name, content, options.text("sheet"), HEAD_ROWS, new UploadBudget(Monitor.NONE));
        } catch (IOException damaged) {
            return List.of();
        }
    }

    /** One for a list, two for calls beside puts, and more for a grid. Where the first rows do not tell, two. */
    private double optionsPerRow(Supplier<List<SourceTable>> heads) {
        try {
            double most = 0;
            for (SourceTable head : heads.get()) {
                Notes notes = new Notes();
                List<Entry> entries = new TableScan(head, options, notes, Monitor.NONE).read();
                if (entries != null && !entries.isEmpty()) {
                    long lines = entries.stream().map(Entry::origin).distinct().count();
                    most = Math.max(
                            most,
                            (double) (entries.size() + notes.skipped().size())
                                    / Math.max(lines, head.rows().size() - 3));
                }
            }
            return most == 0 ? 2 : Math.max(most, 1);
        } catch (Refusal refusal) {
            return 2;
        }
    }

    private void table(long rowCount, long cellCount, double optionsPerRow) {
        rows += rowCount;
        cells += cellCount;
        optionCount += rowCount * optionsPerRow;
    }
}
