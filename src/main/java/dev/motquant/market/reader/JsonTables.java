package dev.motquant.market.reader;

import dev.motquant.market.OptionType;
import dev.motquant.market.reader.JsonTree.Items;
import dev.motquant.market.reader.JsonTree.Members;
import dev.motquant.market.reader.JsonTree.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON as tables. A record is an object with no list of objects in it, and the records at one place in the
 * nesting make a table. Its columns are their fields, the fields of the objects in them, and what they inherit from
 * the objects and keys above. A row's line is the number of its record.
 */
final class JsonTables {

    /** Longer text is no date, name or number, and would be copied into every row. */
    private static final int LONGEST_INHERITED = 60;

    /** A list of records, with what its key says of them. */
    private record Branch(String place, JsonTree tree, Map<String, String> fields) {}

    /** The rows of one place. A column is added when a record first has it. */
    private static final class Collected {
        private final Map<String, Integer> columns = new LinkedHashMap<>();
        private final List<Row> rows = new ArrayList<>();
    }

    private final ColumnMap map;
    private final UploadBudget allowance;
    private final Map<String, Collected> places = new LinkedHashMap<>();
    private final Map<String, Optional<Heading>> headings = new HashMap<>();
    private final Map<String, Optional<OptionType>> sides = new HashMap<>();
    private int records;

    private JsonTables(ReadOptions options, UploadBudget allowance) {
        this.map = ColumnMap.of(options);
        this.allowance = allowance;
    }

    /** The tables that have a price, or else the largest, whose header a refusal can show. */
    static List<SourceTable> read(String name, String text, ReadOptions options, UploadBudget allowance) {
        JsonTables reader = new JsonTables(options, allowance);
        reader.walk("", JsonTree.parse(name, text, allowance), Map.of());
        List<SourceTable> tables = reader.places.values().stream()
                .sorted(Comparator.comparingInt(collected -> -collected.rows.size()))
                .map(collected -> table(name, collected))
                .toList();
        if (tables.isEmpty()) {
            throw Tables.unreadable(name, "is JSON with no records in it.");
        }
        List<SourceTable> priced = tables.stream()
                .filter(table -> new HeaderSearch(table, reader.map).at(0) != null)
                .toList();
        return priced.isEmpty() ? tables.subList(0, 1) : priced;
    }

    private static SourceTable table(String name, Collected collected) {
        collected.rows.add(0, Row.of(1, List.copyOf(collected.columns.keySet())).withWidth(Row.UNBOUNDED));
        return new SourceTable(name, collected.rows, true, true);
    }

    private void walk(String place, JsonTree node, Map<String, String> inherited) {
        JsonTree tree = JsonShapes.asRecords(node);
        if (tree instanceof Items list) {
            list.items().forEach(item -> walk(place, item, inherited));
        } else if (tree instanceof Members object) {
            Map<String, String> fields = new LinkedHashMap<>();
            List<Branch> branches = new ArrayList<>();
            gather(place, "", object, fields, branches);
            if (branches.isEmpty() || quotesAnOption(fields)) {
                add(place, fields, inherited);
            }
            Map<String, String> passed = branches.isEmpty() ? inherited : bequeath(inherited, fields);
            for (Branch branch : branches) {
                Map<String, String> all = new LinkedHashMap<>(passed);
                String outer = all.get(inheritedName(ColumnMeaning.EXPIRY));
                // Of two dates that are keys, one within the other, the outer is the day of the quotes.
                if (outer != null && branch.fields.containsKey(inheritedName(ColumnMeaning.EXPIRY))) {
                    all.putIfAbsent(inheritedName(ColumnMeaning.QUOTE_DATE), outer);
                }
                all.putAll(branch.fields);
                walk(branch.place, branch.tree, all);
            }
        }
    }

    /** Sorts an object's members into fields and branches. An object under a mere name adds to both. */
    private void gather(String place, String path, Members object, Map<String, String> fields, List<Branch> branches) {
        boolean numbered = !object.names().isEmpty() && JsonKeys.numbering(object.names());
        for (int i = 0; i < object.names().size(); i++) {
            String key = object.names().get(i);
            JsonTree value = object.values().get(i);
            if (value instanceof Text text) {
                fields.putIfAbsent(path + key, text.text());
                continue;
            }
            if (value instanceof Items list && list.items().stream().allMatch(Text.class::isInstance)) {
                continue;
            }
            OptionType side = sides.computeIfAbsent(
                            JsonKeys.isData(key) ? "" : key, k -> Optional.ofNullable(JsonKeys.side(k)))
                    .orElse(null);
            ColumnMeaning data = JsonKeys.isData(key) ? JsonKeys.meaning(key) : null;
            if (data != null) {
                branches.add(new Branch(
                        place + "/" + path + "*", value, numbered ? Map.of() : Map.of(inheritedName(data), key)));
            } else if (side != null) {
                branches.add(new Branch(
                        place + "/" + path + side, value, Map.of(inheritedName(ColumnMeaning.TYPE), side.slug())));
            } else if (JsonShapes.asRecords(value) instanceof Members inner) {
                gather(place, path + key + ".", inner, fields, branches);
            } else {
                branches.add(new Branch(place + "/" + path + key, value, Map.of()));
            }
        }
    }

    /** Whether an object that holds lists, as of an order book's levels, is an option's record all the same. */
    private boolean quotesAnOption(Map<String, String> fields) {
        List<ColumnMeaning> meanings = fields.keySet().stream()
                .flatMap(name -> Stream.ofNullable(heading(name)))
                .map(Heading::meaning)
                .toList();
        return meanings.stream().anyMatch(ColumnMeaning::perOption)
                && (meanings.contains(ColumnMeaning.STRIKE)
                        || fields.values().stream().anyMatch(value -> Symbol.parse(value) != null));
    }

    /** What the records below an object inherit. Its prices are the underlying's, and the nearest parent counts. */
    private Map<String, String> bequeath(Map<String, String> inherited, Map<String, String> fields) {
        Map<String, String> passed = new LinkedHashMap<>(inherited);
        Map<ColumnMeaning, Integer> ranks = new HashMap<>();
        boolean contract = passed.containsKey(inheritedName(ColumnMeaning.STRIKE))
                || fields.entrySet().stream()
                        .anyMatch(field ->
                                means(field.getKey(), ColumnMeaning.STRIKE) && Numerals.numeric(field.getValue()));
        fields.forEach((name, value) -> {
            if (Numerals.missing(value) || value.length() > LONGEST_INHERITED) {
                return;
            }
            Heading own = heading(name);
            Heading heading = own == null || !own.meaning().perOption() ? own : contract ? null : own.ofTheUnderlying();
            if (map.names(name)) {
                passed.put(name, value);
            } else if (Symbol.parse(value) != null) {
                passed.put(inheritedName(ColumnMeaning.SYMBOL), value);
            } else if (heading != null
                    && Columns.fits(heading.meaning(), value)
                    && heading.rank() < ranks.getOrDefault(heading.meaning(), Heading.LOOSE)) {
                ranks.put(heading.meaning(), heading.rank());
                passed.put(inheritedName(heading.meaning()), value);
            }
        });
        return passed;
    }

    private boolean means(String name, ColumnMeaning meaning) {
        Heading heading = heading(name);
        return heading != null && heading.meaning() == meaning;
    }

    private @Nullable Heading heading(String name) {
        return headings.computeIfAbsent(name, key -> Optional.ofNullable(key.length() > 200 ? null : Heading.of(key)))
                .orElse(null);
    }

    private static String inheritedName(ColumnMeaning meaning) {
        return Heading.INHERITED + meaning.bestHeader();
    }

    private void add(String place, Map<String, String> fields, Map<String, String> inherited) {
        long filled = fields.values().stream().filter(value -> !value.isEmpty()).count();
        if (filled == 0) {
            return;
        }
        Collected collected = places.computeIfAbsent(place, key -> {
            allowance.takeTable();
            return new Collected();
        });
        // A record with one value heads a section, and would look like a quote with more.
        if (filled > 1 || fields.size() == 1) {
            inherited.forEach(fields::putIfAbsent);
            allowance.takeBytes(
                    inherited.values().stream().mapToInt(String::length).sum());
        }
        fields.keySet().forEach(name -> collected.columns.putIfAbsent(name, collected.columns.size()));
        allowance.takeRow(collected.columns.size());
        List<String> cells = new ArrayList<>(Collections.nCopies(collected.columns.size(), ""));
        fields.forEach((name, value) -> cells.set(collected.columns.getOrDefault(name, 0), value));
        Row row = Row.of(++records, cells);
        if (row.size() > 0) {
            collected.rows.add(row.withWidth(Row.UNBOUNDED));
        }
    }
}
