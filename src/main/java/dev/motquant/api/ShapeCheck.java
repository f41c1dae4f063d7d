package dev.motquant.api;

import dev.motquant.api.Contracts.Field;
import dev.motquant.contract.Expression;
import dev.motquant.contract.Point;
import dev.motquant.contract.ScheduleItem;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.core.Refusal.Fault;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.StringUtils;
import org.springframework.core.ResolvableType;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;

/**
 * Holds a JSON tree against the record that it is to become.
 *
 * <p>Jackson would stop at the first fault, speak of Java classes, and report {@code payof} as a missing {@code
 * payoff}. This pass reports all the faults together, in the words of the API.
 */
final class ShapeCheck {

    private static final int MOST_FAULTS = 20;

    /** The kinds of fault, with the likeliest cause of the others first. */
    private static final List<Code> PRECEDENCE =
            List.of(Code.UNKNOWN_FIELD, Code.UNKNOWN_TYPE, Code.MALFORMED_REQUEST, Code.MISSING_FIELD);

    private final Deque<Object> path = new ArrayDeque<>();
    private final Map<Code, List<Fault>> faults = new EnumMap<>(Code.class);
    private int count;

    private ShapeCheck() {}

    static void require(JsonNode tree, Type type) {
        ShapeCheck check = new ShapeCheck();
        check.value(tree, type);
        List<Code> found = PRECEDENCE.stream().filter(check.faults::containsKey).toList();
        if (!found.isEmpty()) {
            throw new Refusal(
                    found.get(0),
                    found.stream()
                            .flatMap(code -> check.faults.getOrDefault(code, List.of()).stream())
                            .toList());
        }
    }

    private void value(JsonNode node, Type generic) {
        Class<?> type = generic instanceof Class<?> plain
                ? ClassUtils.primitiveToWrapper(plain)
                : ResolvableType.forType(generic).toClass();
        if (type == Double.class) {
            number(node);
        } else if (type == Integer.class || type == Long.class) {
            wholeNumber(node, type == Integer.class ? Integer.MAX_VALUE : 1L << 53);
        } else if (type == String.class) {
            expect(node.isString(), "a string in double quotes", node);
        } else if (type == Boolean.class) {
            expect(node.isBoolean(), "true or false", node);
        } else if (type.isEnum()) {
            word(node, Contracts.words(type).toList(), "value");
        } else if (type.isArray()) {
            array(node, type.getComponentType());
        } else if (Collection.class.isAssignableFrom(type)) {
            array(node, ResolvableType.forType(generic).getGeneric().getType());
        } else if (!Contracts.variants(type).isEmpty()) {
            variant(node, Contracts.variants(type));
        } else if (type == Expression.class) {
            expect(node.isString() || node.isNumber(), "an expression in double quotes, or a number", node);
        } else if (type == ScheduleItem.class) {
            expect(node.isString() || node.isNumber(), "a date or a range in double quotes, or a number", node);
        } else if (type == Point.class) {
            point(node);
        } else if (Contracts.isPlainRecord(type)) {
            object(node, Contracts.fields(type), false);
        } else {
            expect(!node.isNull(), "a value", node);
        }
    }

    private void point(JsonNode node) {
        if (node.isArray()) {
            array(node, double.class);
        } else if (expect(node.isNumber(), "a number, or an array with one number per asset", node)) {
            number(node);
        }
    }

    private boolean number(JsonNode node) {
        if (!expect(node.isNumber(), "a number", node)) {
            return false;
        }
        boolean finite = Double.isFinite(node.numberValue().doubleValue());
        if (!finite) {
            fault(Code.MALFORMED_REQUEST, "This number is too large for double precision, which ends near 1.8e308.");
        }
        return finite;
    }

    private void wholeNumber(JsonNode node, long largest) {
        if (expect(node.isNumber(), "a whole number", node) && number(node)) {
            double value = node.numberValue().doubleValue();
            if (expect(value == Math.rint(value), "a whole number", node)) {
                expect(Math.abs(value) <= largest, "a whole number no larger than " + largest, node);
            }
        }
    }

    private boolean word(JsonNode node, Collection<String> known, String noun) {
        if (!node.isString()) {
            return expect(false, "one of the strings " + String.join(", ", known), node);
        }
        String word = node.stringValue();
        if (!known.contains(word)) {
            fault(Code.UNKNOWN_TYPE, "There is no " + noun + " " + quote(word) + ". " + Spelling.advice(word, known));
        }
        return known.contains(word);
    }

    private void array(JsonNode node, Type element) {
        if (expect(node.isArray(), "an array", node)) {
            for (int i = 0; i < node.size() && count < MOST_FAULTS; i++) {
                JsonNode item = node.get(i);
                at(i, () -> value(item, element));
            }
        }
    }

    private void variant(JsonNode node, Map<String, Class<?>> variants) {
        if (!node.isObject()) {
            String name = variants.containsKey(node.asString(""))
                    ? node.asString()
                    : variants.keySet().iterator().next();
            expect(false, "an object such as {\"type\": \"" + name + "\"}", node);
            return;
        }
        JsonNode name = node.path(Contracts.DISCRIMINATOR);
        path.addLast(Contracts.DISCRIMINATOR);
        if (name.isMissingNode()) {
            fault(Code.MISSING_FIELD, "Add 'type', as one of: " + String.join(", ", variants.keySet()) + ".");
        }
        Class<?> chosen = !name.isMissingNode() && word(name, variants.keySet(), "type")
                ? variants.get(name.stringValue())
                : null;
        path.removeLast();
        if (chosen != null) {
            object(node, Contracts.fields(chosen), true);
        }
    }

    private void object(JsonNode node, Map<String, Field> fields, boolean discriminated) {
        if (!expect(node.isObject(), "an object", node)) {
            return;
        }
        for (Map.Entry<String, JsonNode> member : node.properties()) {
            String name = member.getKey();
            Field field = fields.get(name);
            if (field != null && !member.getValue().isNull()) {
                at(name, () -> value(member.getValue(), field.type()));
            } else if (field == null
                    && !(discriminated && name.equals(Contracts.DISCRIMINATOR))
                    && count < MOST_FAULTS) {
                String advice = Spelling.advice(name, fields.keySet());
                at(name, () -> fault(Code.UNKNOWN_FIELD, "There is no field " + quote(name) + " here. " + advice));
            }
        }
        fields.forEach((name, field) -> {
            if (field.required() && !node.hasNonNull(name)) {
                at(name, () -> fault(Code.MISSING_FIELD, "The field '" + name + "' is required."));
            }
        });
    }

    private void at(Object step, Runnable check) {
        path.addLast(step);
        check.run();
        path.removeLast();
    }

    private boolean expect(boolean holds, String wanted, JsonNode found) {
        if (!holds) {
            fault(Code.MALFORMED_REQUEST, "Expected " + wanted + ", but found " + describe(found) + ".");
        }
        return holds;
    }

    private void fault(Code code, String detail) {
        if (count++ < MOST_FAULTS) {
            JsonPointer pointer = JsonPointer.empty();
            for (Object step : path) {
                pointer = pointer.appendProperty(step.toString());
            }
            faults.computeIfAbsent(code, key -> new ArrayList<>()).add(new Fault(pointer.toString(), detail));
        }
    }

    static String describe(JsonNode node) {
        return switch (node.getNodeType()) {
            case ARRAY -> "an array";
            case OBJECT -> "an object";
            case STRING -> "the string " + quote(node.stringValue());
            default -> StringUtils.abbreviate(node.toString(), 40);
        };
    }

    private static String quote(String text) {
        return "'" + StringUtils.abbreviate(text, 40) + "'";
    }
}
