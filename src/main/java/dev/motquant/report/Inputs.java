package dev.motquant.report;

import static dev.motquant.report.Html.code;

import dev.motquant.job.Sha256;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import tools.jackson.databind.JsonNode;

/** A stored request, field by field. Long lists are cut short, and a file is shown as its name, size and digest. */
final class Inputs {

    /** A job holds a form's fields in these groups, which the caller never saw. */
    private static final Set<String> GROUPS = Set.of("fields", "upload", "options");

    private static final int MOST_ITEMS = 40;
    private static final int MOST_CHARACTERS = 2_000;

    private Inputs() {}

    static Html of(JsonNode request) {
        List<Object> pairs = new ArrayList<>();
        collect(request, pairs);
        return Html.section("Inputs", HtmlTable.facts(pairs.toArray()));
    }

    /** A value as JSON on one line, with what does not fit replaced by a count. */
    static String abridge(JsonNode value) {
        return abridge(value, MOST_CHARACTERS);
    }

    private static void collect(JsonNode fields, List<Object> pairs) {
        fields.forEachEntry((name, value) -> {
            if (GROUPS.contains(name) && value.isObject()) {
                collect(value, pairs);
            } else if (!value.isNull() && !(value.isContainer() && value.isEmpty())) {
                pairs.add(name);
                pairs.add(show(name, value));
            }
        });
    }

    private static Html show(String name, JsonNode value) {
        if (!value.isArray() || !value.path(0).isObject()) {
            return code(value.isString() ? value.asString() : abridge(value));
        }
        List<Html> items = value.valueStream()
                .limit(MOST_ITEMS)
                .map(item -> name.equals("files") ? file(item) : code(abridge(item)))
                .toList();
        return Html.of(
                Html.tag("ol", Html.each("li", items)),
                value.size() > MOST_ITEMS ? "… " + Format.count(value.size() - MOST_ITEMS) + " more" : null);
    }

    private static Html file(JsonNode file) {
        byte[] content = file.path("content").binaryValue();
        return Html.of(
                code(file.path("name").asString()),
                Html.tag("div.note", Format.count(content.length), " bytes, SHA-256 ", Sha256.hex(content)));
    }

    /** The room is shared among an object's lists, so that a long one cannot hide the fields after it. */
    private static String abridge(JsonNode value, int room) {
        if (value.isObject()) {
            int share = room
                    / (int) Math.max(
                            1, value.valueStream().filter(JsonNode::isContainer).count());
            StringJoiner fields = new StringJoiner(", ", "{", "}");
            value.forEachEntry((name, field) -> {
                if (!field.isNull()) {
                    fields.add('"' + name + "\": " + abridge(field, share));
                }
            });
            return fields.toString();
        }
        if (!value.isArray()) {
            return value.isDouble() ? value.toString().replaceFirst("\\.0$", "") : value.toString();
        }
        StringJoiner items = new StringJoiner(", ", "[", "]");
        int shown = 0;
        while (shown < Math.min(value.size(), MOST_ITEMS) && items.length() < room) {
            items.add(abridge(value.get(shown++), room - items.length()));
        }
        return (shown < value.size() ? items.add("… " + Format.count(value.size() - shown) + " more") : items)
                .toString();
    }
}
