package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;

/** Opens a file by what it holds, whatever its name: delimited text, a workbook, or a zip or gzip of those. */
final class Tables {

    private static final int DEEPEST = 2;
    private static final int MOST_MEMBERS = 2_000;

    private final ReadOptions options;
    private final Allowance allowance;

    Tables(ReadOptions options, Allowance allowance) {
        this.options = options;
        this.allowance = allowance;
    }

    /**
     * What an archive unpacks to, up to {@code most}, counted without keeping it. Plain text gives 0, and so does an
     * archive that {@link #open} will refuse as damaged.
     */
    static long unpackedSize(byte[] content, long most) {
        if (!packed(content)) {
            return 0;
        }
        try {
            if (content[0] != 'P') {
                return size(new GZIPInputStream(new ByteArrayInputStream(content)), most);
            }
            long size = 0;
            try (ZipFile zip = ZipFile.builder().setByteArray(content).get()) {
                var entries = zip.getEntries();
                for (int count = 0; entries.hasMoreElements() && count <= MOST_MEMBERS; count++) {
                    size += size(zip.getInputStream(entries.nextElement()), most - size);
                }
            }
            return size;
        } catch (IOException | IllegalArgumentException damaged) {
            return 0;
        }
    }

    private static long size(InputStream member, long most) throws IOException {
        try (member) {
            byte[] head = member.readNBytes(4);
            return packed(head) ? most : Math.min(most, head.length + IOUtils.skip(member, most));
        }
    }

    private static boolean packed(byte[] content) {
        return startsWith(content, 'P', 'K', 3, 4) || startsWith(content, 0x1f, 0x8b);
    }

    List<Table> open(ChainFile file) {
        try {
            return open(file.name(), file.content(), 0);
        } catch (IOException | IllegalArgumentException e) {
            throw unreadable(file.name(), "is a damaged archive or workbook. Save or download it again.");
        }
    }

    private List<Table> open(String name, byte[] content, int depth) throws IOException {
        if (startsWith(content, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw unreadable(name, "is an old xls workbook, or has a password. Save it as plain xlsx or CSV.");
        }
        if (!packed(content)) {
            allowance.takeTable();
            return List.of(DelimitedText.read(name, content, options, allowance));
        }
        if (depth == DEEPEST) {
            throw unreadable(name, "has archives inside archives. Unpack it first.");
        }
        if (content[0] != 'P') {
            try (InputStream stream = new GZIPInputStream(new ByteArrayInputStream(content))) {
                return open(name, allowance.unpack(stream), depth + 1);
            }
        }
        Map<String, byte[]> members = unzip(name, content);
        if (members.containsKey("xl/workbook.bin") || members.containsKey("content.xml")) {
            throw unreadable(name, "is an xlsb or ods workbook. Save it as xlsx or CSV.");
        }
        if (members.containsKey("[Content_Types].xml")) {
            return Workbook.read(name, content, options.text("sheet"), allowance);
        }
        List<Table> tables = new ArrayList<>();
        for (Map.Entry<String, byte[]> member : members.entrySet()) {
            if (!member.getKey().matches("(?s)__MACOSX/.*|.*\\.DS_Store|.*/")) {
                tables.addAll(open("%s [%.100s]".formatted(name, member.getKey()), member.getValue(), depth + 1));
            }
        }
        return tables;
    }

    /** Goes by the central directory, as the workbook reader does, so that all it will unpack has been counted. */
    private Map<String, byte[]> unzip(String name, byte[] content) throws IOException {
        Map<String, byte[]> members = new LinkedHashMap<>();
        try (ZipFile zip = ZipFile.builder().setByteArray(content).get()) {
            var entries = zip.getEntries();
            while (entries.hasMoreElements()) {
                ZipArchiveEntry entry = entries.nextElement();
                try (InputStream stream = zip.getInputStream(entry)) {
                    if (members.put(entry.getName(), allowance.unpack(stream)) != null
                            || members.size() > MOST_MEMBERS) {
                        throw unreadable(name, "repeats a member's name or has too many members. Unpack it first.");
                    }
                }
            }
        }
        return members;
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
