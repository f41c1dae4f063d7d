package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonValue;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;

/** One number per asset. In JSON it is an array, or a bare number for one asset. */
@Schema(
        description = "A number on the line, or an array with one entry per asset.",
        oneOf = {Double.class, double[].class})
@JsonDeserialize(using = Point.Reader.class)
public record Point(@Schema(hidden = true) double[] coordinates) {

    public static Point of(double... coordinates) {
        return new Point(coordinates);
    }

    @JsonValue
    Object json() {
        return coordinates.length == 1 ? (Object) coordinates[0] : coordinates;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Point point && Arrays.equals(coordinates, point.coordinates);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(coordinates);
    }

    static final class Reader extends ValueDeserializer<Point> {

        @Override
        public Point deserialize(JsonParser parser, DeserializationContext context) {
            return parser.hasToken(JsonToken.START_ARRAY)
                    ? new Point(context.readValue(parser, double[].class))
                    : of(parser.getDoubleValue());
        }
    }
}
