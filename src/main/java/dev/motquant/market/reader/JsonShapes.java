package dev.motquant.market.reader;

import dev.motquant.market.reader.JsonTree.Items;
import dev.motquant.market.reader.JsonTree.Members;
import dev.motquant.market.reader.JsonTree.Text;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the other ways to write a table in JSON into a list of records: by columns, or as a header with rows. */
final class JsonShapes {

    private static final Set<String> HEADERS = Vocabulary.set("json header");
    private static final String RECORDS = "records";

    private JsonShapes() {}

    /** The same value, with any such table among its own members written as records. */
    static JsonTree asRecords(JsonTree tree) {
        if (tree instanceof Items list && list.items().size() > 1) {
            List<String> header = header(list.items().get(0));
            List<JsonTree> rows = list.items().subList(1, list.items().size());
            return header != null && list.items().get(0) instanceof Items && rows(rows, header)
                    ? records(header, rows)
                    : tree;
        }
        if (!(tree instanceof Members object)) {
            return tree;
        }
        Members named = withHeader(object);
        return named != null ? named : byColumns(object);
    }

    /** {@code {"columns": ["strike", "bid"], "data": [[90, 1], [95, 2]]}} */
    private static @Nullable Members withHeader(Members object) {
        for (int h = 0; h < object.names().size(); h++) {
            List<String> header = object.values().get(h) instanceof Items
                            && HEADERS.contains(Vocabulary.key(object.names().get(h)))
                    ? header(object.values().get(h))
                    : null;
            for (int i = 0; header != null && i < object.names().size(); i++) {
                if (object.values().get(i) instanceof Items list && rows(list.items(), header)) {
                    List<JsonTree> values = new ArrayList<>(object.values());
                    values.set(i, records(header, list.items()));
                    values.set(h, new Text(""));
                    return new Members(object.names(), values);
                }
            }
        }
        return null;
    }

    /** The names in a list of strings, or of objects that each start with one; or null. */
    private static @Nullable List<String> header(JsonTree tree) {
        List<String> names = new ArrayList<>();
        for (JsonTree item : tree instanceof Items list ? list.items() : List.<JsonTree>of()) {
            JsonTree name = item instanceof Members column && !column.values().isEmpty()
                    ? column.values().get(0)
                    : item;
            if (!(name instanceof Text text) || Numerals.numeric(text.text())) {
                return null;
            }
            names.add(text.text());
        }
        return names.size() > 1 ? names : null;
    }

    private static boolean rows(List<JsonTree> rows, List<String> header) {
        return !rows.isEmpty()
                && rows.stream()
                        .allMatch(row ->
                                row instanceof Items cells && cells.items().size() == header.size());
    }

    private static Items records(List<String> header, List<JsonTree> rows) {
        return lazily(rows.size(), i -> new Members(header, ((Items) rows.get(i)).items()));
    }

    /** {@code {"strike": [90, 95], "bid": [1, 2]}}, or with {@code {"0": 90, "1": 95}} for a column. */
    private static Members byColumns(Members object) {
        Map<Integer, List<Integer>> byLength = new TreeMap<>();
        for (int i = 0; i < object.names().size(); i++) {
            int length = column(object.names().get(i), object.values().get(i)).size();
            if (length > 0) {
                byLength.computeIfAbsent(length, key -> new ArrayList<>()).add(i);
            }
        }
        List<Integer> places = byLength.values().stream()
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
        List<String> header = places.stream().map(object.names()::get).toList();
        if (places.size() < 2
                || header.stream()
                        .map(Heading::of)
                        .noneMatch(h -> h != null && h.meaning().perOption())) {
            return object;
        }
        List<List<JsonTree>> columns = places.stream()
                .map(i -> column(object.names().get(i), object.values().get(i)))
                .toList();
        Items records = lazily(
                columns.get(0).size(),
                row -> new Members(
                        header, columns.stream().map(column -> column.get(row)).toList()));
        List<String> keys = object.values().get(places.get(0)) instanceof Members first ? first.names() : null;
        if (places.stream()
                .anyMatch(i -> object.values().get(i) instanceof Members keyed
                        ? !keyed.names().equals(keys)
                        : keys != null)) {
            return object;
        }
        List<String> names = new ArrayList<>(List.of(RECORDS));
        List<JsonTree> values = new ArrayList<>(List.of(keys == null ? records : new Members(keys, records.items())));
        IntStream.range(0, object.names().size())
                .filter(i -> !places.contains(i))
                .forEach(i -> {
                    names.add(object.names().get(i));
                    values.add(object.values().get(i));
                });
        return new Members(names, values);
    }

    /** The cells of a member that could be a column, or none. */
    private static List<JsonTree> column(String name, JsonTree value) {
        List<JsonTree> cells = value instanceof Items list
                ? list.items()
                : value instanceof Members keyed
                                && !keyed.names().isEmpty()
                                && JsonKeys.isData(keyed.names().get(0))
                        ? keyed.values()
                        : List.of();
        return !cells.isEmpty() && cells.stream().allMatch(Text.class::isInstance) && !JsonKeys.isData(name)
                ? cells
                : List.of();
    }

    /** Each record is made when it is read, so that the table is not held twice. */
    private static Items lazily(int size, IntFunction<JsonTree> record) {
        return new Items(new AbstractList<>() {
            @Override
            public JsonTree get(int index) {
                return record.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        });
    }
}
