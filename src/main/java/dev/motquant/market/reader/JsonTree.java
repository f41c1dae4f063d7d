package dev.motquant.market.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** A JSON value. Numbers stay as they were written, so that they are read just as the cells of a table are. */
sealed interface JsonTree {

    /** A string, a number or a boolean. Null is blank. */
    record Text(String text) implements JsonTree {}

    record Items(List<JsonTree> items) implements JsonTree {}

    record Members(List<String> names, List<JsonTree> values) implements JsonTree {}

    /** The file's value, or its values as a list where it has one to a line. */
    static JsonTree parse(String name, String text, UploadBudget allowance) {
        return new Parser(allowance).parse(name, text);
    }

    /** The one place where the reader meets a JSON library. */
    final class Parser {

        private static final int DEEPEST = 40;
        private static final Text BLANK = new Text("");
        private static final Set<String> PLAIN_VALUE = Vocabulary.set("json value");

        /** Python writes NaN, and people leave comments and a last comma. */
        private static final JsonFactory FACTORY = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
                .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
                .streamReadConstraints(
                        StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
                .build();

        private final UploadBudget allowance;
        private List<String> lastNames = List.of();

        private Parser(UploadBudget allowance) {
            this.allowance = allowance;
        }

        private JsonTree parse(String name, String text) {
            try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text)) {
                List<JsonTree> roots = new ArrayList<>();
                while (parser.nextToken() != null) {
                    roots.add(value(parser));
                }
                return roots.size() == 1 ? roots.get(0) : new Items(roots);
            } catch (JacksonException e) {
                String place = e.getLocation() == null
                        ? ""
                        : " on line %d, column %d"
                                .formatted(
                                        e.getLocation().getLineNr(),
                                        e.getLocation().getColumnNr());
                throw Tables.unreadable(
                        name,
                        "is JSON that breaks off, is malformed or is nested over " + DEEPEST + " deep" + place
                                + ". Download it again.");
            }
        }

        private JsonTree value(JsonParser parser) {
            allowance.takeValue();
            JsonToken token = Objects.requireNonNull(parser.currentToken());
            if (token == JsonToken.START_ARRAY) {
                List<JsonTree> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(value(parser));
                }
                return new Items(List.copyOf(items));
            }
            if (token == JsonToken.START_OBJECT) {
                return members(parser);
            }
            return token == JsonToken.VALUE_NULL ? BLANK : new Text(parser.getString());
        }

        private JsonTree members(JsonParser parser) {
            List<String> names = new ArrayList<>();
            List<JsonTree> values = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                names.add(parser.currentName());
                parser.nextToken();
                values.add(value(parser));
            }
            if (!names.isEmpty() && PLAIN_VALUE.contains(names.get(0)) && values.get(0) instanceof Text plain) {
                return plain;
            }
            lastNames = names.equals(lastNames) ? lastNames : List.copyOf(names);
            return new Members(lastNames, List.copyOf(values));
        }
    }
}
