package dev.motquant.api;

import org.springframework.stereotype.Component;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.module.SimpleModule;

/**
 * Writes a number that is not finite as null, since JSON has no such numbers and Jackson would write them as strings.
 * Zero has no sign.
 */
@Component
final class FiniteNumbers extends SimpleModule {

    FiniteNumbers() {
        ValueSerializer<Double> number = new ValueSerializer<>() {
            @Override
            public void serialize(Double value, JsonGenerator json, SerializationContext context) {
                write(value, json);
            }
        };
        addSerializer(Double.class, number);
        addSerializer(double.class, number);
        addSerializer(double[].class, new ValueSerializer<>() {
            @Override
            public void serialize(double[] values, JsonGenerator json, SerializationContext context) {
                json.writeStartArray(values, values.length);
                for (double value : values) {
                    write(value, json);
                }
                json.writeEndArray();
            }
        });
    }

    private static void write(double value, JsonGenerator json) {
        if (Double.isFinite(value)) {
            json.writeNumber(value + 0.0); // Adding 0 turns −0 into 0.
        } else {
            json.writeNull();
        }
    }
}
