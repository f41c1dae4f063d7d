package dev.motquant.fuzz;

import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.DoubleNode;
import tools.jackson.databind.node.ObjectNode;

/** Builds the parts of requests, and changes their unit of price. */
final class Json {

    private static final Set<String> PRICES =
            Set.of("lower", "upper", "mean", "forward", "points", "strikes", "prices", "centres", "paths");

    private Json() {}

    /** An object from names and values in turn. */
    static ObjectNode object(Object... members) {
        return with(JsonMapper.shared().createObjectNode(), members);
    }

    static ObjectNode typed(String type, Object... members) {
        return with(object("type", type), members);
    }

    static JsonNode read(String text) {
        return JsonMapper.shared().readTree(text);
    }

    /** A copy with these members added or replaced. A null removes its member. */
    static ObjectNode with(ObjectNode base, Object... members) {
        ObjectNode copy = base.deepCopy();
        for (int m = 0; m < members.length; m += 2) {
            if (members[m + 1] == null) {
                copy.remove((String) members[m]);
            } else {
                copy.set((String) members[m], JsonMapper.shared().valueToTree(members[m + 1]));
            }
        }
        return copy;
    }

    /** The description of a marginal, partition or coupling, with every price times {@code factor}. */
    static ObjectNode scaled(ObjectNode description, double factor) {
        return (ObjectNode) scaled(description, factor, 1);
    }

    private static JsonNode scaled(JsonNode node, double factor, double own) {
        if (node.isObject()) {
            ObjectNode copy = object();
            node.forEachEntry((name, value) -> copy.set(name, scaled(value, factor, multiplier(name, factor))));
            return copy;
        }
        if (node.isArray()) {
            ArrayNode copy = JsonMapper.shared().createArrayNode();
            node.forEach(entry -> copy.add(scaled(entry, factor, own)));
            return copy;
        }
        return node.isNumber() && own != 1 ? DoubleNode.valueOf(own * node.asDouble()) : node;
    }

    private static double multiplier(String name, double factor) {
        return name.endsWith("variance") ? factor * factor : PRICES.contains(name) ? factor : 1;
    }
}
