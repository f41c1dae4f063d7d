package dev.motquant.market.reader;

import static dev.motquant.market.reader.Tables.unreadable;

import dev.motquant.core.Refusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads CSV and its kin, finding the delimiter from the text. */
final class DelimitedText {

    private static final int SAMPLE = 1 << 16;
    private static final int LONGEST_LINE = 1 << 16;
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t]*+\\n");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"\\n]*+\"");
    private static final Pattern PADDING = Pattern.compile("\\t?([,;|])\\t?");
    private static final Pattern LINE_END = Pattern.compile("\\r{1,2}\\n|\\r");

    private DelimitedText() {}

    static SourceTable read(String name, String content, UploadBudget allowance) {
        String text = LINE_END.matcher(content).replaceAll("\n");
        requireShortLines(name, text);
        char delimiter = delimiter(text);
        if (delimiter == ' ') {
            text = text.replaceAll("(?m)^ ++", "").replaceAll(text.contains("  ") ? " {2,}+" : " ", "\t");
        }
        return new SourceTable(
                name, rows(name, text, delimiter == ' ' ? '\t' : delimiter, allowance), delimiter == ',');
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

    private static List<Row> rows(String name, String text, char delimiter, UploadBudget allowance) {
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
