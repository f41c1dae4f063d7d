package dev.motquant.market.reader;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The cleaned cells of one line, up to the last that is not blank. They share one string, which takes a fifth of the
 * memory of a string each.
 *
 * @param ends where each cell ends in {@code text}
 * @param width the cells that the line has, with any blank ones at its end
 */
record Row(int line, String text, int[] ends, int width) {

    static final Row BLANK = new Row(0, "", new int[0], 0);

    /** The width of a row whose cells no delimiter can have shifted, as in a sheet. */
    static final int UNBOUNDED = Integer.MAX_VALUE;

    /** No number, date, symbol or header is longer, and patterns never see more. */
    private static final int LONGEST_CELL = 200;

    private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Cc}]+");

    static Row of(int line, List<String> cells) {
        StringBuilder text = new StringBuilder();
        int[] ends = new int[cells.size()];
        int size = 0;
        for (int i = 0; i < ends.length; i++) {
            String cell = clean(cells.get(i));
            ends[i] = text.append(cell).length();
            size = cell.isEmpty() ? size : i + 1;
        }
        return new Row(line, text.toString(), Arrays.copyOf(ends, size), ends.length);
    }

    Row withWidth(int other) {
        return new Row(line, text, ends, other);
    }

    /** The most common value among some rows, or 0 where there are none. */
    static int usual(List<Row> rows, ToIntFunction<Row> measure) {
        Map<Integer, Integer> counts = new TreeMap<>();
        rows.forEach(row -> counts.merge(measure.applyAsInt(row), 1, Integer::sum));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    List<String> cells() {
        return IntStream.range(0, size()).mapToObj(this::cell).toList();
    }

    int size() {
        return ends.length;
    }

    /** The cell in a column, or "" where the row has none. */
    String cell(int column) {
        return column < 0 || column >= ends.length
                ? ""
                : text.substring(column == 0 ? 0 : ends[column - 1], ends[column]);
    }

    /** The cells that are not blank. */
    List<String> filled() {
        return IntStream.range(0, size())
                .mapToObj(this::cell)
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    private static String clean(String raw) {
        String cell = raw.length() > LONGEST_CELL ? raw.strip() : raw;
        if (cell.length() > LONGEST_CELL) {
            cell = cell.substring(0, LONGEST_CELL) + "…";
        }
        if (!printableAscii(cell)) {
            cell = INVISIBLE
                    .matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC))
                    .replaceAll("");
            cell = SPACES.matcher(cell)
                    .replaceAll(" ")
                    .replace('−', '-')
                    .replace('–', '-')
                    .replace('—', '-');
            cell = cell.replace('’', '\'');
        }
        return unwrap(cell.strip());
    }

    /** Spreadsheets are made to keep a value as text by ="value" or 'value. */
    private static String unwrap(String cell) {
        if (cell.length() > 2 && cell.startsWith("=\"") && cell.endsWith("\"")) {
            return cell.substring(2, cell.length() - 1).strip();
        }
        if (cell.length() > 1 && cell.startsWith("'")) {
            return cell.substring(1, cell.length() - (cell.endsWith("'") ? 1 : 0))
                    .strip();
        }
        return cell;
    }

    private static boolean printableAscii(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) < ' ' || cell.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }
}
