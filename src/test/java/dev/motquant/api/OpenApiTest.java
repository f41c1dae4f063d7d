package dev.motquant.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.core.Code;
import dev.motquant.support.HttpTest;
import dev.motquant.support.JobClient;
import dev.motquant.support.PaperExample;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class OpenApiTest extends HttpTest {

    private static final Path FILE = Path.of("openapi", "openapi.yaml");

    private static final String RESULT_SCHEMA = "/responses/200/content/application~1json/schema";

    private JsonNode api;

    @BeforeEach
    void fetch() {
        api = http().get("/v3/api-docs").ok();
    }

    @Test
    void theFileIsUpToDate() throws IOException {
        String served = http().get("/v3/api-docs.yaml").body();
        if (Boolean.getBoolean("openapi.update")) {
            Files.createDirectories(FILE.getParent());
            Files.writeString(FILE, served);
        }
        assertThat(Files.readAllLines(FILE).equals(served.lines().toList()))
                .withFailMessage("%s is stale. Run: mvn test -Dtest=OpenApiTest -Dopenapi.update=true", FILE)
                .isTrue();
    }

    @Test
    void aValidatorAcceptsIt() {
        var parsed = new OpenAPIV3Parser().readContents(api.toString());

        assertThat(parsed.getMessages()).isEmpty();
        assertThat(parsed.getOpenAPI().getPaths()).containsKeys("/v1/bounds", "/v1/studies");
        assertThat(api.findValuesAsString("$ref"))
                .allMatch(reference -> resolve(reference).isObject());
    }

    @Test
    void everyFieldIsDescribedAndTyped() {
        List<String> faults = new ArrayList<>();
        api.at("/components/schemas")
                .forEachEntry((name, schema) -> schema.path("properties").forEachEntry((field, property) -> {
                    if (property.path("description").asString("").isBlank()) {
                        faults.add(name + "." + field + " has no description");
                    }
                    JsonNode element = property;
                    while (element.has("items")) {
                        element = element.get("items");
                    }
                    if (!(element.has("type") || element.has("$ref") || element.has("anyOf"))) {
                        faults.add(name + "." + field + " has no type");
                    }
                }));
        assertThat(faults).isEmpty();
    }

    @Test
    void everyOptionalFieldOfARequestSaysWhatItsAbsenceMeans() {
        Set<String> inRequests = new HashSet<>();
        // A result that is sent back is written by the service, so its sender chooses nothing in it.
        String result = "#/components/schemas/ChainBoundsResponse";
        inRequests.add(result);
        api.findValues("requestBody").forEach(body -> collect(body, inRequests));
        inRequests.remove(result);
        List<String> silent = new ArrayList<>();
        for (String reference : inRequests) {
            JsonNode schema = resolve(reference);
            List<String> required = schema.path("required")
                    .valueStream()
                    .map(JsonNode::asString)
                    .toList();
            schema.path("properties").forEachEntry((field, property) -> {
                String text = property.path("description").asString("");
                boolean alternative = schema.path("description").asString("").matches(".*Give .*" + field + ".*");
                if (!required.contains(field)
                        && !alternative
                        && !text.matches("(?is).*(default|required|instead|ignored|null).*")) {
                    silent.add(reference + "." + field + ": " + text);
                }
            });
        }
        assertThat(inRequests).contains("#/components/schemas/LognormalMarginal");
        assertThat(silent).isEmpty();
    }

    @Test
    void variantsAreToldApartByTypeAndInheritNothing() {
        assertThat(api.findValues("allOf")).isEmpty();
        for (String name : List.of("Marginal", "Coupling", "Partition", "Martingale")) {
            JsonNode union = api.at("/components/schemas/" + name);
            JsonNode mapping = union.at("/discriminator/mapping");
            assertThat(mapping.size())
                    .isPositive()
                    .isEqualTo(union.path("oneOf").size());
            mapping.forEachEntry((word, reference) -> assertThat(
                            resolve(reference.asString()).at("/properties/type/enum"))
                    .extracting(JsonNode::asString)
                    .containsExactly(word));
        }
    }

    @Test
    void aPointIsANumberOrAnArray() {
        JsonNode point = api.at("/components/schemas/Point");

        assertThat(List.of("/if", "/then/items", "/else"))
                .extracting(part -> point.at(part + "/type").asString())
                .containsExactly("array", "number", "number");
    }

    @Test
    void everyRouteDocumentsItsResultItsErrorsAndItsJob() {
        forEachOperation((name, operation) -> {
            assertThat(operation.path("summary").asString("")).as(name).isNotBlank();
            assertThat(operation.at("/responses/200/content").findValues("schema"))
                    .as(name)
                    .anyMatch(schema -> schema.has("$ref")
                            || schema.has("additionalProperties")
                            || schema.path("type").asString("").equals("string"));
            assertThat(operation.path("responses").findValuesAsString("$ref"))
                    .as(name)
                    .contains("#/components/schemas/Problem");
            if (name.startsWith("post")) {
                assertThat(operation.path("responses").propertyNames())
                        .as(name)
                        .contains("202", "400", "413", "422", "429");
            }
        });
    }

    /** .ci/generated runs such clients. This holds a new route to what they need. */
    @Test
    void aGeneratedClientCanReadEveryRoutesJobAndItsResult() {
        forEachOperation((name, operation) -> {
            if (name.startsWith("post")) {
                JsonNode result = operation.at(RESULT_SCHEMA);
                JsonNode type = resolve(result.path("$ref").asString());
                assertThat(type.at("/properties/id/type").asString("")).as(name).isEqualTo("string");
                assertThat(type.has("required")).as(name).isFalse();
                assertThat(type.path("additionalProperties").asBoolean(false))
                        .as(name)
                        .isTrue();
                assertThat(api.path("paths").valueStream().map(item -> item.at("/get" + RESULT_SCHEMA)))
                        .as(name)
                        .contains(result);
            }
        });
        assertThat(api.at("/paths/~1v1~1chains~1bounds~1upload/post/requestBody/content")
                        .propertyNames())
                .containsExactly("multipart/form-data");
    }

    @Test
    void aTypedResultIsTheResultOfAJobOfThatKindOnly() {
        JobClient jobs = new JobClient(http());
        String id = jobs.submit(PaperExample.ROUTE, PaperExample.SMALL.json());
        String result = jobs.awaitResult(id).body();

        assertThat(jobs.get("/" + id + "/result/bounds").body()).isEqualTo(result);
        jobs.get("/" + id + "/result/studies").refused(Code.NOT_FOUND, "");
    }

    @Test
    void everyJsonRouteHasExamples() {
        forEachOperation((name, operation) -> {
            JsonNode body = operation.at("/requestBody/content/application~1json");
            assertThat(body.isMissingNode() || !body.path("examples").isEmpty())
                    .as(name)
                    .isTrue();
        });
    }

    @Test
    void theRootLeadsToSwaggerUi() {
        assertThat(http().get("/").header("Location")).endsWith("/swagger-ui.html");
        assertThat(http().get("/swagger-ui.html").header("Location")).endsWith("/swagger-ui/index.html");
        assertThat(http().get("/swagger-ui/index.html").body()).contains("swagger-ui-bundle.js");
    }

    private void forEachOperation(BiConsumer<String, JsonNode> check) {
        api.path("paths")
                .forEachEntry((route, item) ->
                        item.forEachEntry((method, operation) -> check.accept(method + " " + route, operation)));
    }

    private JsonNode resolve(String reference) {
        return api.at(reference.substring(1));
    }

    private void collect(JsonNode schema, Set<String> references) {
        for (String reference : schema.findValuesAsString("$ref")) {
            if (references.add(reference)) {
                collect(resolve(reference), references);
            }
        }
    }
}
