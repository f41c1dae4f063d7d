package dev.motquant.contract;

import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.type.TypeFactory;
import tools.jackson.databind.util.Converter;

/**
 * Reads {@code []} in an optional field of a request as if the field were left out, since generated clients send it for
 * every list that was never set. So no optional list may give an empty one a meaning of its own. A required list, and a
 * list inside another, stay empty, and are judged as such.
 */
public final class EmptyArrays extends SimpleModule {

    @Override
    public void setupModule(SetupContext context) {
        super.setupModule(context);
        context.appendAnnotationIntrospector(new NopAnnotationIntrospector() {
            @Override
            public @Nullable Object findDeserializationConverter(MapperConfig<?> config, Annotated place) {
                return place instanceof AnnotatedParameter parameter && isOptionalList(parameter)
                        ? new EmptyToNull(parameter.getType())
                        : null;
            }
        });
    }

    private static boolean isOptionalList(AnnotatedParameter parameter) {
        RecordComponent[] components = parameter.getDeclaringClass().getRecordComponents();
        JavaType type = parameter.getType();
        return components != null
                && components.length == parameter.getOwner().getParameterCount()
                && (type.isArrayType() || type.isCollectionLikeType())
                && components[parameter.getIndex()].getAnnotatedType().isAnnotationPresent(Nullable.class);
    }

    private record EmptyToNull(JavaType type) implements Converter<Object, Object> {

        @Override
        public @Nullable Object convert(DeserializationContext context, Object list) {
            int size = list instanceof Collection<?> items ? items.size() : Array.getLength(list);
            return size == 0 ? null : list;
        }

        @Override
        public Object convert(SerializationContext context, Object list) {
            return list;
        }

        @Override
        public JavaType getInputType(TypeFactory types) {
            return type;
        }

        @Override
        public JavaType getOutputType(TypeFactory types) {
            return type;
        }
    }
}
