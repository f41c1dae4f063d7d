package dev.motquant.api;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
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

    /** A member of a JSON object. It is required unless its record component is {@code @Nullable}. */
    record Field(Type type, boolean required) {}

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
        return FIELDS.computeIfAbsent(record, key -> {
            Map<String, Field> fields = new LinkedHashMap<>();
            for (RecordComponent component : key.getRecordComponents()) {
                fields.put(name(component), new Field(component.getGenericType(), required(component)));
            }
            return fields;
        });
    }

    /** A polymorphic type's records by the value of {@link #DISCRIMINATOR}. Other types have none. */
    static Map<String, Class<?>> variants(Class<?> type) {
        return VARIANTS.computeIfAbsent(type, Contracts::findVariants);
    }

    /** An enum's constants as JSON spells them. */
    static Stream<String> words(Class<?> enumeration) {
        return Arrays.stream(enumeration.getEnumConstants())
                .map(constant -> JsonMapper.shared().convertValue(constant, String.class));
    }

    private static Map<String, Class<?>> findVariants(Class<?> type) {
        Map<String, Class<?>> variants = new LinkedHashMap<>();
        JsonSubTypes listed = type.getDeclaredAnnotation(JsonSubTypes.class);
        if (listed != null) {
            for (JsonSubTypes.Type variant : listed.value()) {
                variants.put(variant.name().isEmpty() ? typeName(variant.value()) : variant.name(), variant.value());
            }
        } else if (type.isSealed() && type.isAnnotationPresent(JsonTypeInfo.class)) {
            for (Class<?> variant : type.getPermittedSubclasses()) {
                variants.put(typeName(variant), variant);
            }
        }
        return variants;
    }

    private static String typeName(Class<?> variant) {
        return variant.getAnnotation(JsonTypeName.class).value();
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

    private static boolean required(RecordComponent component) {
        Schema schema = component.getAccessor().getAnnotation(Schema.class);
        return !component.getAnnotatedType().isAnnotationPresent(Nullable.class)
                || schema != null && schema.requiredMode() == Schema.RequiredMode.REQUIRED;
    }
}
