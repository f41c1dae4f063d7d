package dev.motquant.report;

import static dev.motquant.report.Html.tag;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A table of bounded length. A column with nothing in it is left out, and numbers stand to the right. */
final class HtmlTable<T> {

    private static final int MOST_ROWS = 400;

    private final List<T> rows;
    private final List<String> headings = new ArrayList<>();
    private final List<List<Html>> columns = new ArrayList<>();
    private final List<String> styles = new ArrayList<>();
    private final int total;

    HtmlTable(List<T> rows) {
        this(rows, MOST_ROWS);
    }

    HtmlTable(List<T> rows, int most) {
        this.rows = rows.stream().limit(most).toList();
        this.total = rows.size();
    }

    /** Pairs of a name and a value. A pair whose value is null is left out. */
    static Html facts(@Nullable Object... pairs) {
        List<Html> rows = new ArrayList<>();
        for (int i = 0; i < pairs.length; i += 2) {
            if (pairs[i + 1] != null) {
                rows.add(tag("tr", tag("th", pairs[i]), tag("td", pairs[i + 1])));
            }
        }
        return tag("table.facts", tag("tbody", rows));
    }

    HtmlTable<T> text(String heading, Function<T, @Nullable Object> cell) {
        return column("", heading, cell);
    }

    /** A column of numbers, each of which is either a double or already written. */
    HtmlTable<T> number(String heading, Function<T, @Nullable Object> cell) {
        return column(".number", heading, row -> {
            Object value = cell.apply(row);
            return value instanceof Double number ? Format.number(number) : value;
        });
    }

    Html html(@Nullable String title) {
        if (rows.isEmpty()) {
            return Html.of();
        }
        List<Html> head = new ArrayList<>();
        List<Html> body = new ArrayList<>();
        for (int c = 0; c < columns.size(); c++) {
            head.add(tag("th" + styles.get(c), headings.get(c)));
        }
        for (int r = 0; r < rows.size(); r++) {
            Html[] cells = new Html[columns.size()];
            int row = r;
            Arrays.setAll(cells, c -> tag("td" + styles.get(c), columns.get(c).get(row)));
            body.add(tag("tr", List.of(cells)));
        }
        return Html.of(
                title == null ? null : tag("h3", title),
                tag("div.scroll", tag("table", tag("thead", tag("tr", head)), tag("tbody", body))),
                total == rows.size()
                        ? null
                        : Html.note("The first ", rows.size(), " of ", Format.count(total), " rows."));
    }

    private HtmlTable<T> column(String style, String heading, Function<T, @Nullable Object> cell) {
        List<Html> cells = rows.stream().map(row -> Html.of(cell.apply(row))).toList();
        if (!cells.stream().allMatch(Html::isEmpty)) {
            headings.add(heading);
            styles.add(style);
            columns.add(cells);
        }
        return this;
    }
}
