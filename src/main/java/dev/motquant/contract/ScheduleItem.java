package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonValue;
import io.swagger.v3.oas.annotations.media.Schema;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;

/** One entry of {@code dates} or {@code exercise}, as it was typed. In JSON a number needs no quotes. */
@Schema(description = "A date, a number, or a range of either with two dots between its ends.")
@JsonDeserialize(using = ScheduleItem.Reader.class)
public record ScheduleItem(@JsonValue String text) {

    static final class Reader extends ValueDeserializer<ScheduleItem> {
        @Override
        public ScheduleItem deserialize(JsonParser parser, DeserializationContext context) {
            return new ScheduleItem(parser.getString());
        }
    }
}
