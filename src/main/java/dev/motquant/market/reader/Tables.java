package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.lang3.StringUtils;

/** Opens a file by what it holds, whatever its name: delimited text, JSON, a workbook, or a zip or gzip of those. */
final class Tables {

    static final int DEEPEST = 2;
    static final int MOST_MEMBERS = 2_000;

    /** A header such as [QUOTE_DATE] starts no JSON. Lines of comment, or the fence of a snippet, may come first. */
    private static final Pattern JSON =
            Pattern.compile("(?:\\s*+(?://|#|```)[^\\n]*+){0,20}\\s*+(\\{|\\[\\s*+[{\\[\\]])");

    private static final Pattern MARKUP = Pattern.compile("\\s*+<[?!a-zA-Z]");

    /** The formats that are not read, by their first bytes. */
    private static final Map<String, String> UNREAD = Map.of(
            "\u00d0\u00cf\u0011\u00e0", "an old xls workbook, or has a password. Save it as plain xlsx or CSV.",
            "PAR1", "a Parquet file, which is not read. Save it as CSV, or give the Python client its DataFrame.",
            "ARROW1", "an Arrow or Feather file, which is not read. Save it as CSV.",
            "%PDF", "a PDF document, which is not read. Save its table as CSV or xlsx.");

    private final ReadOptions options;
    private final UploadBudget allowance;

    Tables(ReadOptions options, UploadBudget allowance) {
        this.options = options;
        this.allowance = allowance;
    }

    static boolean packed(byte[] content) {
        return startsWith(content, 'P', 'K', 3, 4) || startsWith(content, 0x1f, 0x8b);
    }

    static boolean json(String text) {
        return JSON.matcher(text).lookingAt();
    }

    List<SourceTable> open(ChainFile file) {
        try {
            return open(file.name(), file.content(), 0);
        } catch (IOException | IllegalArgumentException e) {
            throw unreadable(file.name(), "is a damaged archive or workbook. Save or download it again.");
        }
    }

    private List<SourceTable> open(String name, byte[] content, int depth) throws IOException {
        String head = new String(content, 0, Math.min(content.length, 8), StandardCharsets.ISO_8859_1);
        UNREAD.forEach((mark, what) -> {
            if (head.startsWith(mark)) {
                throw unreadable(name, "is " + what);
            }
        });
        if (!packed(content)) {
            return text(name, Encodings.decode(content, options.text("encoding")));
        }
        if (depth == DEEPEST) {
            throw unreadable(name, "has archives inside archives. Unpack it first.");
        }
        if (content[0] != 'P') {
            try (InputStream stream = new GZIPInputStream(new ByteArrayInputStream(content))) {
                return open(name, allowance.unpack(stream), depth + 1);
            }
        }
        try (ZipFile zip = ZipFile.builder().setByteArray(content).get()) {
            return members(name, content, zip, depth);
        }
    }

    private List<SourceTable> text(String name, String text) {
        Matcher json = JSON.matcher(text);
        if (json.lookingAt()) {
            String bare = json.start(1) == 0 ? text : StringUtils.stripEnd(text.substring(json.start(1)), "` \r\n");
            return JsonTables.read(name, bare, options, allowance);
        }
        if (MARKUP.matcher(text).lookingAt()) {
            throw unreadable(name, "is HTML or XML, which is not read. Save its table as CSV or xlsx.");
        }
        if (StringUtils.countMatches(text, '\0') > 1 + text.length() / 1000) {
            throw unreadable(name, "holds binary data. Save the chain as CSV, JSON or xlsx.");
        }
        allowance.takeTable();
        return List.of(DelimitedText.read(name, text, allowance));
    }

    /** Goes by the central directory, as the workbook reader does, so that all it will unpack has been counted. */
    private List<SourceTable> members(String name, byte[] content, ZipFile zip, int depth) throws IOException {
        List<ZipArchiveEntry> members = Collections.list(zip.getEntries());
        if (members.size() > MOST_MEMBERS
                || members.stream().map(ZipArchiveEntry::getName).distinct().count() < members.size()) {
            throw unreadable(name, "repeats a member's name or has too many members. Unpack it first.");
        }
        if (zip.getEntry("xl/workbook.bin") != null || zip.getEntry("content.xml") != null) {
            throw unreadable(name, "is an xlsb or ods workbook. Save it as xlsx or CSV.");
        }
        boolean workbook = Workbook.is(zip);
        List<SourceTable> tables = new ArrayList<>();
        for (ZipArchiveEntry member : members) {
            try (InputStream stream = zip.getInputStream(member)) {
                if (workbook || member.getName().matches("(?s)__MACOSX/.*|.*\\.DS_Store|.*/")) {
                    allowance.skip(stream);
                } else {
                    String label = "%s [%.100s]".formatted(name, member.getName());
                    tables.addAll(open(label, allowance.unpack(stream), depth + 1));
                }
            }
        }
        return workbook ? Workbook.read(name, content, options.text("sheet"), Long.MAX_VALUE, allowance) : tables;
    }

    static boolean startsWith(byte[] content, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == content.length || (content[i] & 0xff) != prefix[i]) {
                return false;
            }
        }
        return true;
    }

    static Refusal unreadable(String name, String why) {
        return Refusal.of(Code.UNREADABLE_FILE, "/file", "%s %s", name, why);
    }
}
