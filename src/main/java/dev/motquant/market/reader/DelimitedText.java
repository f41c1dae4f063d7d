package dev.motquant.market.reader;

import static dev.motquant.market.reader.Tables.startsWith;
import static dev.motquant.market.reader.Tables.unreadable;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads CSV and its kin, finding the encoding and the delimiter from the bytes. */
final class DelimitedText {

    private static final int SAMPLE = 1 << 16;
    private static final int LONGEST_LINE = 1 << 16;
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t]*+\\n");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"\\n]*+\"");
    private static final Pattern PADDING = Pattern.compile("\\t?([,;|])\\t?");
    private static final Pattern LINE_END = Pattern.compile("\\r{1,2}\\n|\\r");
    private static final Pattern NOT_A_TABLE = Pattern.compile("\\s*+(<[?!a-zA-Z]|\\{|\\[\\s*+[{\\[]|%PDF)");

    private DelimitedText() {}

    static Table read(String name, byte[] content, ReadOptions options, Allowance allowance) {
        String text =
                decode(content, options.text("encoding")).replace("\uFEFF", "").replace("\u001a", "");
        text = LINE_END.matcher(text).replaceAll("\n");
        if (StringUtils.countMatches(text, '\0') > 1 + text.length() / 1000
                || NOT_A_TABLE.matcher(text).lookingAt()) {
            throw unreadable(name, "is not a table: it holds JSON, HTML or binary data. Save it as CSV or xlsx.");
        }
        requireShortLines(name, text);
        char delimiter = delimiter(text);
        if (delimiter == ' ') {
            text = text.replaceAll("(?m)^ ++", "").replaceAll(text.contains("  ") ? " {2,}+" : " ", "\t");
        }
        return new Table(name, rows(name, text, delimiter == ' ' ? '\t' : delimiter, allowance), delimiter == ',');
    }

    /** Numbers, dates and symbols are ASCII, so the choice among Windows code pages can only change a label. */
    private static String decode(byte[] content, @Nullable String encoding) {
        Charset charset = encoding == null ? unicode(content) : named(encoding);
        if (charset != null) {
            return new String(content, charset);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(content))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(content, Charset.forName("windows-1252"));
        }
    }

    private static Charset named(String encoding) {
        try {
            return Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw Refusal.of(
                    Code.INVALID_VALUE, "/encoding", "'%.40s' is not an encoding such as windows-1251.", encoding);
        }
    }

    /** The form of Unicode that a byte-order mark shows, or the zero bytes of UTF-16 without one. */
    private static @Nullable Charset unicode(byte[] content) {
        if (startsWith(content, 0xff, 0xfe, 0, 0) || startsWith(content, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(content, 0xff, 0xfe) || startsWith(content, 0xfe, 0xff)) {
            return StandardCharsets.UTF_16;
        }
        if (startsWith(content, 0xef, 0xbb, 0xbf)) {
            return StandardCharsets.UTF_8;
        }
        int length = Math.min(content.length, SAMPLE);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += content[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= length / 4) {
            return null;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private static void requireShortLines(String name, String text) {
        for (int start = 0, end; start < text.length(); start = end + 1) {
            end = text.indexOf('\n', start);
            end = end < 0 ? text.length() : end;
            if (end - start > LONGEST_LINE) {
                throw unreadable(name, "has a line of more than " + LONGEST_LINE + " characters, so it is no chain.");
            }
        }
    }

    /** Commas also serve inside numbers and dates, so any other delimiter that runs through the file comes first. */
    private static char delimiter(String text) {
        Matcher declared = DECLARED.matcher(text);
        if (declared.lookingAt() && ",;|\t".contains(declared.group(1))) {
            return declared.group(1).charAt(0);
        }
        String sample = QUOTED.matcher(text.substring(0, Math.min(text.length(), SAMPLE)))
                .replaceAll("x");
        List<String> lines = PADDING.matcher(sample)
                .replaceAll("$1")
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
        char best = ',';
        double most = linesWith(lines, ',') / 2.0;
        for (char other : new char[] {'\t', ';', '|'}) {
            if (linesWith(lines, other) > most) {
                best = other;
                most = linesWith(lines, other);
            }
        }
        return linesWith(lines, best) == 0 ? ' ' : best;
    }

    private static long linesWith(List<String> lines, char delimiter) {
        return lines.stream().filter(line -> line.indexOf(delimiter) >= 0).count();
    }

    private static List<Row> rows(String name, String text, char delimiter, Allowance allowance) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        List<Row> rows = new ArrayList<>();
        int line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord cells : parser) {
                if (swallowsRows(cells, delimiter)) {
                    throw strayQuote(name, line);
                }
                Row row = Row.of(line, List.of(cells.values()));
                if (row.size() > 0) {
                    allowance.takeRow(row.size());
                    rows.add(row);
                }
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw strayQuote(name, line);
        }
        return rows;
    }

    /** A cell may hold a line break, but one that also holds a row's worth of delimiters has run on by mistake. */
    private static boolean swallowsRows(CSVRecord cells, char delimiter) {
        for (String cell : cells.values()) {
            if (cell.indexOf('\n') >= 0
                    && cell.chars().filter(c -> c == delimiter).count() >= Math.max(2, cells.size() - 1)) {
                return true;
            }
        }
        return false;
    }

    private static Refusal strayQuote(String name, int line) {
        return unreadable(name, "has a quotation mark on line " + line + " that is not closed. Close or remove it.");
    }
}
