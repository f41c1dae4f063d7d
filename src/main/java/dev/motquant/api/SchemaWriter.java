package dev.motquant.api;

import dev.motquant.api.Contracts.Field;
import dev.motquant.contract.Expression;
import dev.motquant.contract.Point;
import dev.motquant.contract.ScheduleItem;
import io.swagger.v3.oas.annotations.media.Schema.AdditionalPropertiesValue;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.Discriminator;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.Type;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.commons.lang3.ClassUtils;
import org.springframework.core.ResolvableType;
import tools.jackson.databind.json.JsonMapper;

/** Writes JSON schemas from the same {@link Contracts} that requests are checked against, so the two always agree. */
final class SchemaWriter {

    private static final Class<io.swagger.v3.oas.annotations.media.Schema> NOTES =
            io.swagger.v3.oas.annotations.media.Schema.class;

    private final BiConsumer<String, Schema<?>> components;
    private final Map<String, Class<?>> named = new HashMap<>();

    /** Each record and polymorphic type that is met goes to {@code components}, and is referred to by its name. */
    SchemaWriter(BiConsumer<String, Schema<?>> components) {
        this.components = components;
    }

    static Schema<Object> typed(String type) {
        Schema<Object> schema = new JsonSchema();
        schema.addType(type);
        return schema;
    }

    /** A type's name among the components. */
    static String name(Class<?> type) {
        var notes = type.getDeclaredAnnotation(NOTES);
        return notes == null || notes.name().isEmpty() ? type.getSimpleName() : notes.name();
    }

    Schema<Object> of(Type generic) {
        ResolvableType resolved = ResolvableType.forType(generic);
        Class<?> type = ClassUtils.primitiveToWrapper(resolved.toClass());
        if (type.isArray() || Collection.class.isAssignableFrom(type)) {
            Schema<Object> array = typed("array");
            array.setItems(of(
                    type.isArray()
                            ? type.getComponentType()
                            : resolved.getGeneric().getType()));
            return array;
        }
        if (Map.class.isAssignableFrom(type)) {
            Schema<Object> map = typed("object");
            map.setAdditionalProperties(of(resolved.getGeneric(1).getType()));
            return map;
        }
        if (type == Expression.class || type == ScheduleItem.class) {
            return reference(type, SchemaWriter::textOrNumber);
        }
        if (type == Point.class) {
            return reference(type, this::point);
        }
        if (!Contracts.variants(type).isEmpty()) {
            return reference(type, () -> union(type));
        }
        return Contracts.isPlainRecord(type) ? reference(type, () -> object(type)) : scalar(type);
    }

    private static Schema<Object> textOrNumber() {
        Schema<Object> either = new JsonSchema();
        either.addOneOfItem(scalar(String.class));
        either.addOneOfItem(scalar(Double.class));
        return either;
    }

    private static Schema<Object> scalar(Class<?> type) {
        if (type.isEnum()) {
            Schema<Object> word = typed("string");
            Contracts.words(type).forEach(word::addEnumItemObject);
            return word;
        }
        Map<Class<?>, List<String>> known = Map.of(
                Double.class, List.of("number", "double"),
                Integer.class, List.of("integer", "int32"),
                Long.class, List.of("integer", "int64"),
                Boolean.class, List.of("boolean"),
                String.class, List.of("string"),
                Instant.class, List.of("string", "date-time"),
                LocalDate.class, List.of("string", "date"));
        List<String> form = known.get(type);
        if (form == null) {
            return new JsonSchema();
        }
        Schema<Object> schema = typed(form.get(0));
        form.stream().skip(1).forEach(schema::setFormat);
        return schema;
    }

    private Schema<Object> reference(Class<?> type, Supplier<Schema<Object>> definition) {
        String name = name(type);
        Class<?> holder = named.putIfAbsent(name, type);
        if (holder == null) {
            Schema<Object> schema = definition.get();
            var notes = type.getDeclaredAnnotation(NOTES);
            schema.setDescription(notes == null || notes.description().isEmpty() ? null : notes.description());
            components.accept(name, schema);
        } else if (holder != type) {
            throw new IllegalStateException(holder + " and " + type + " have one name. Give one a @Schema(name).");
        }
        Schema<Object> reference = new JsonSchema();
        reference.set$ref(Components.COMPONENTS_SCHEMAS_REF + name);
        return reference;
    }

    /** Not a oneOf, from which openapi-generator makes a Java class that cannot write the array. */
    private Schema<Object> point() {
        Schema<Object> point = new JsonSchema();
        point.setIf(typed("array"));
        point.setThen(of(double[].class));
        point.setElse(of(double.class));
        return point;
    }

    private Schema<Object> union(Class<?> type) {
        Schema<Object> union = new JsonSchema();
        Discriminator discriminator = new Discriminator().propertyName(Contracts.DISCRIMINATOR);
        Contracts.variants(type).forEach((word, variant) -> {
            Schema<Object> reference = of(variant);
            union.addOneOfItem(reference);
            discriminator.mapping(word, reference.get$ref());
        });
        union.setDiscriminator(discriminator);
        return union;
    }

    private Schema<Object> object(Class<?> record) {
        Schema<Object> object = typed("object");
        String word = Contracts.word(record);
        if (word != null) {
            Schema<Object> tag = typed("string");
            tag.addEnumItemObject(word);
            tag.setDescription("Selects this form.");
            object.addProperty(Contracts.DISCRIMINATOR, tag);
            object.addRequiredItem(Contracts.DISCRIMINATOR);
        }
        Contracts.fields(record).forEach((name, field) -> {
            if (field.notes() == null || !field.notes().hidden()) {
                // Variants occur only in requests, where leaving a field out says the same as null.
                boolean nullable = !field.required() && field.nullWritten() && word == null;
                object.addProperty(name, property(field, nullable));
                if (field.required()) {
                    object.addRequiredItem(name);
                }
            }
        });
        var notes = record.getDeclaredAnnotation(NOTES);
        if (notes != null && notes.additionalProperties() == AdditionalPropertiesValue.TRUE) {
            object.setAdditionalProperties(true);
        }
        return object;
    }

    private Schema<Object> property(Field field, boolean nullable) {
        Schema<Object> schema = of(field.type());
        var notes = field.notes();
        if (notes != null && notes.allowableValues().length > 0) {
            schema.setEnum(null);
            List.of(notes.allowableValues()).forEach(schema::addEnumItemObject);
        }
        if (nullable) {
            schema = orNull(schema);
        }
        if (notes != null && !notes.description().isEmpty()) {
            schema.setDescription(notes.description());
        }
        if (notes != null && !notes.example().isEmpty()) {
            schema.addExample(
                    field.type() == String.class || field.type() == Expression.class
                            ? notes.example()
                            : JsonMapper.shared().readValue(notes.example(), Object.class));
        }
        return schema;
    }

    private static Schema<Object> orNull(Schema<Object> schema) {
        if (schema.getTypes() != null && schema.getEnum() == null) {
            schema.addType("null");
            return schema;
        }
        Schema<Object> either = new JsonSchema();
        either.addAnyOfItem(schema);
        either.addAnyOfItem(typed("null"));
        return either;
    }
}
