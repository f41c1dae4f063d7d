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

    static boolean packed(byte[] content) {
        return startsWith(content, 'P', 'K', 3, 4) || startsWith(content, 0x1f, 0x8b);
    }

    List<Table> open(ChainFile file) {
        try {
            return open(file.name(), file.content(), 0);
        } catch (IOException e) {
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
