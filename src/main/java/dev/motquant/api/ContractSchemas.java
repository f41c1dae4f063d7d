package dev.motquant.api;

import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json31;
import io.swagger.v3.oas.models.media.Schema;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Has {@link SchemaWriter} describe the contract's types in place of Swagger's own resolver, which knows nothing of
 * {@code @Nullable}, leaves points untyped, and has variants inherit from a parent that lists them.
 */
@Component
class ContractSchemas implements ModelConverter {

    @Override
    public @Nullable Schema<?> resolve(
            AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
        Class<?> raw = Json31.mapper().constructType(type.getType()).getRawClass();
        if (Contracts.includes(raw)) {
            return new SchemaWriter(context::defineModel).of(raw);
        }
        return chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
    }
}
