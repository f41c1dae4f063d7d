package dev.motquant.market.reader;

import dev.motquant.market.OptionType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Joins a header that is written on several rows. A cell of an upper row also heads the blank ones to its right. */
final class HeaderStack {

    private HeaderStack() {}

    static Row merge(List<Row> rows) {
        Row merged = rows.get(rows.size() - 1);
        for (int i = rows.size() - 2; i >= 0; i--) {
            merged = merge(rows.get(i), merged);
        }
        return merged;
    }

    private static Row merge(Row upper, Row lower) {
        // One side alone heads a section, which the other side's may follow under the same header.
        boolean sides = sides(upper).size() == 2;
        List<String> cells = new ArrayList<>();
        String group = "";
        for (int i = 0; i < Math.max(upper.size(), lower.size()); i++) {
            String own = upper.cell(i).startsWith("Unnamed:") ? "" : upper.cell(i);
            String name = lower.cell(i).startsWith("Unnamed:") ? "" : lower.cell(i);
            group = own.isEmpty() ? group : own;
            cells.add(Heading.type(group) != null && !sides ? name : join(group, own, name));
        }
        return Row.of(lower.line(), cells).withWidth(Math.max(upper.width(), lower.width()));
    }

    private static String join(String group, String own, String name) {
        if (name.isEmpty()) {
            return Heading.type(own) == null ? own : "";
        }
        String both = (group + " " + name).strip();
        Heading alone = Heading.of(name);
        if (Heading.underlyingGroup(group) && alone != null && alone.meaning().perOption()) {
            return group + "." + name;
        }
        Heading joined = Heading.exact(both);
        // The strike between the calls and the puts belongs to both.
        if (joined != null && (joined.side() == null || joined.meaning().perOption())) {
            return both;
        }
        if (Heading.type(group) != null) {
            return alone != null && alone.meaning().perOption() ? both : name;
        }
        return alone == null && Heading.of(own) != null && !Heading.underlyingGroup(own) ? both(own, name) : name;
    }

    /** A unit under a name leaves it as it is, but "Bid" over "Size" is no bid. */
    private static String both(String own, String name) {
        return own + " (" + name + ")";
    }

    /** The option types that head parts of a row, from left to right. */
    static List<OptionType> sides(Row row) {
        return row.filled().stream()
                .flatMap(cell -> Stream.ofNullable(Heading.type(cell)))
                .distinct()
                .toList();
    }
}
