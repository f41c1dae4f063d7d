package dev.motquant.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.motquant.support.HttpTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;

/** Runs each example as Swagger UI shows it, and holds the answer against the schema that it documents. */
class ExamplesTest extends HttpTest {

    @TestFactory
    List<DynamicTest> everyExampleRunsAsItStands() throws IOException {
        JsonNode api = http().get("/v3/api-docs").ok();
        List<DynamicTest> tests = new ArrayList<>();
        api.path("paths").forEachEntry((route, item) -> {
            JsonNode body = item.at("/post/requestBody/content/application~1json");
            JsonNode result = item.at("/post/responses/200/content/application~1json/schema");
            body.path("examples")
                    .forEachEntry((name, example) -> tests.add(dynamicTest(route + " " + name, () -> {
                        assertConforms(api, body.path("schema"), example.path("value"), name);
                        assertConforms(
                                api,
                                result,
                                http().compute(route, example.path("value").toString())
                                        .ok(),
                                name);
                    })));
        });
        try (Stream<Path> files = Files.find(
                Path.of("examples"), 2, (path, attributes) -> path.toString().endsWith(".json"))) {
            assertThat(tests).as("one for each file").hasSize((int) files.count());
        }
        return tests;
    }

    private static void assertConforms(JsonNode api, JsonNode schema, JsonNode value, String where) {
        if (schema.has("$ref")) {
            assertConforms(api, api.at(schema.path("$ref").asString().substring(1)), value, where);
        } else if (schema.has("discriminator")) {
            String variant = schema.at("/discriminator/mapping")
                    .path(value.path("type").asString())
                    .asString();
            assertConforms(api, api.at(variant.substring(1)), value, where);
        } else if (schema.has("oneOf")) {
            JsonNode first = schema.path("oneOf").path(0);
            boolean fits = List.of(typesOf(value)).contains(first.path("type").asString());
            assertConforms(api, fits ? first : schema.path("oneOf").path(1), value, where);
        } else if (schema.has("if")) {
            boolean fits =
                    List.of(typesOf(value)).contains(schema.at("/if/type").asString());
            assertConforms(api, schema.path(fits ? "then" : "else"), value, where);
        } else if (schema.has("anyOf")) {
            assertConforms(api, schema.path("anyOf").path(value.isNull() ? 1 : 0), value, where);
        } else {
            assertThat(schema.path("type").toString()).as(where).containsAnyOf(typesOf(value));
            if (schema.has("enum")) {
                assertThat(schema.path("enum")).as(where).contains(value);
            }
            schema.path("required")
                    .forEach(
                            field -> assertThat(value.propertyNames()).as(where).contains(field.asString()));
            value.forEachEntry((name, member) -> assertConforms(
                    api,
                    schema.path("properties").has(name)
                            ? schema.path("properties").get(name)
                            : schema.path("additionalProperties"),
                    member,
                    where + "/" + name));
            if (value.isArray()) {
                value.valueStream().limit(100).forEach(item -> assertConforms(api, schema.path("items"), item, where));
            }
        }
    }

    private static String[] typesOf(JsonNode value) {
        return value.isIntegralNumber()
                ? new String[] {"integer", "number"}
                : new String[] {value.getNodeType().name().toLowerCase(Locale.ROOT)};
    }
}
