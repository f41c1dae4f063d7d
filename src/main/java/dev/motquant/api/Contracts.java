package dev.motquant.api;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.motquant.contract.Problem;
import io.swagger.v3.oas.annotations.media.Schema;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.json.JsonMapper;

/** What the contract's records say about their JSON. The check on requests and the OpenAPI document both read it. */
final class Contracts {

    /** The field that tells the variants of a type apart. */
    static final String DISCRIMINATOR = "type";

    /**
     * A member of a JSON object.
     *
     * @param required true unless its record component is {@code @Nullable}
     * @param nullWritten whether a response holds null where it has no value, instead of leaving it out
     */
    record Field(
            Type type,
            boolean required,
            boolean nullWritten,
            @Nullable Schema notes) {}

    private static final Map<Class<?>, Map<String, Field>> FIELDS = new ConcurrentHashMap<>();
    private static final Map<Class<?>, Map<String, Class<?>>> VARIANTS = new ConcurrentHashMap<>();
    private static final Map<Class<?>, Boolean> PLAIN = new ConcurrentHashMap<>();

    private Contracts() {}

    static boolean includes(Class<?> type) {
        return type.getPackageName().startsWith(Problem.class.getPackageName());
    }

    /** Whether this is a record that JSON holds as an object with a member per component. */
    static boolean isPlainRecord(Class<?> type) {
        return PLAIN.computeIfAbsent(type, key -> key.isRecord() && !hasOwnForm(key));
    }

    /** A plain record's members by name, in the order of their declaration. */
    static Map<String, Field> fields(Class<?> record) {
        return FIELDS.computeIfAbsent(record, Contracts::findFields);
    }

    /** A polymorphic type's records by the value of {@link #DISCRIMINATOR}. Other types have none. */
    static Map<String, Class<?>> variants(Class<?> type) {
        return VARIANTS.computeIfAbsent(type, Contracts::findVariants);
    }

    /** The value of {@link #DISCRIMINATOR} that selects this record, or null if it is no variant. */
    static @Nullable String word(Class<?> record) {
        return Arrays.stream(record.getInterfaces())
                .flatMap(parent -> variants(parent).entrySet().stream())
                .filter(variant -> variant.getValue() == record)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }

    /** An enum's constants as JSON spells them. */
    static Stream<String> words(Class<?> enumeration) {
        return Arrays.stream(enumeration.getEnumConstants())
                .map(constant -> JsonMapper.shared().convertValue(constant, String.class));
    }

    private static Map<String, Field> findFields(Class<?> record) {
        Map<String, Field> fields = new LinkedHashMap<>();
        for (RecordComponent component : record.getRecordComponents()) {
            if (component.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
                fields.putAll(findFields(component.getType()));
            } else {
                fields.put(name(component), field(component));
            }
        }
        return fields;
    }

    private static Map<String, Class<?>> findVariants(Class<?> type) {
        Map<String, Class<?>> variants = new LinkedHashMap<>();
        JsonSubTypes listed = type.getDeclaredAnnotation(JsonSubTypes.class);
        if (listed != null) {
            for (JsonSubTypes.Type variant : listed.value()) {
                variants.put(variant.name(), variant.value());
            }
        }
        return variants;
    }

    private static boolean hasOwnForm(Class<?> record) {
        return record.isAnnotationPresent(JsonDeserialize.class)
                || Arrays.stream(record.getDeclaredMethods())
                        .anyMatch(method -> method.isAnnotationPresent(JsonValue.class)
                                || method.isAnnotationPresent(JsonCreator.class));
    }

    private static String name(RecordComponent component) {
        JsonProperty renamed = component.getAccessor().getAnnotation(JsonProperty.class);
        return renamed == null || renamed.value().isEmpty() ? component.getName() : renamed.value();
    }

    private static Field field(RecordComponent component) {
        Schema notes = component.getAccessor().getAnnotation(Schema.class);
        boolean required = !component.getAnnotatedType().isAnnotationPresent(Nullable.class)
                || notes != null && notes.requiredMode() == Schema.RequiredMode.REQUIRED;
        JsonInclude rule = component.getAccessor().isAnnotationPresent(JsonInclude.class)
                ? component.getAccessor().getAnnotation(JsonInclude.class)
                : component.getDeclaringRecord().getAnnotation(JsonInclude.class);
        return new Field(
                component.getGenericType(),
                required,
                rule == null || rule.value() == JsonInclude.Include.ALWAYS,
                notes);
    }
}
