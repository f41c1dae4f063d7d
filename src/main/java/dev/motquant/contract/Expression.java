package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonValue;
import io.swagger.v3.oas.annotations.media.Schema;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;

/** Text in the payoff language. In JSON a constant may also be a bare number. */
@Schema(description = "An expression in the payoff language, or a number.")
@JsonDeserialize(using = Expression.Reader.class)
public record Expression(@JsonValue String text) {

    static final class Reader extends ValueDeserializer<Expression> {

        @Override
        public Expression deserialize(JsonParser parser, DeserializationContext context) {
            return new Expression(parser.getString());
        }
    }
}
