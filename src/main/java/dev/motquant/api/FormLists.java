package dev.motquant.api;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.io.ByteArrayInputStream;
import java.lang.reflect.ParameterizedType;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** A list in a field of a form: entries with commas between, or a JSON array, which a list of objects must be. */
final class FormLists {

    private static final Pattern SEPARATOR = Pattern.compile("[,;\\r\\n]");
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(?:\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})(?:[eE][-+]?\\d{1,3})?");

    private FormLists() {}

    /** The list, checked as it would be in a JSON body. An empty one counts as absent. */
    static @Nullable List<?> read(String name, String text, ParameterizedType type) {
        if (holdsObjects(type) && !text.startsWith("[")) {
            throw Refusal.of(Code.MALFORMED_REQUEST, "", "'%s' is a list of objects. Write it as JSON: [{...}].", name);
        }
        JsonNode tree = text.startsWith("[")
                ? StrictJson.parse(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)))
                : entries(text, type.getActualTypeArguments()[0] == Double.class);
        List<?> list = (List<?>) StrictJson.bind(tree, type);
        return list.isEmpty() ? null : list;
    }

    /** How to type such a list, as a sentence. */
    static String form(ParameterizedType type) {
        return holdsObjects(type) ? "Write it as a JSON array of objects." : "Put commas between the entries.";
    }

    private static boolean holdsObjects(ParameterizedType type) {
        return type.getActualTypeArguments()[0] instanceof Class<?> element && Contracts.isPlainRecord(element);
    }

    private static JsonNode entries(String text, boolean numbers) {
        ArrayNode entries = JsonNodeFactory.instance.arrayNode();
        SEPARATOR
                .splitAsStream(text)
                .map(String::strip)
                .filter(entry -> !entry.isEmpty())
                .forEach(entry -> {
                    if (numbers && NUMBER.matcher(entry).matches()) {
                        entries.add(Double.parseDouble(entry));
                    } else {
                        entries.add(entry);
                    }
                });
        return entries;
    }
}
