package dev.motquant.api;

import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.HeaderParameter;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import io.swagger.v3.oas.models.tags.Tag;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Describes jobs in the OpenAPI document, in a way that generated clients can follow. Those have one return type for
 * each operation, and cannot tell the members of a union apart unless a field names them.
 */
final class JobDocumentation {

    private static final String JSON = "application/json";
    private static final String RESULT = "/v1/jobs/{id}/result";
    private static final String TAG = "Results";

    private static final Map<String, Object> NEW_JOB = new TreeMap<>(Map.of(
            "id", "7d0c5f0e-3b1a-4c56-9a57-0f2e6c1d8b34",
            "kind", "bounds",
            "status", "queued",
            "progress", Map.of("phase", "queued"),
            "tries", 0,
            "createdAt", "2026-01-30T16:00:00Z"));

    private JobDocumentation() {}

    /** Adds the headers and the answer by which a computing route starts a job. */
    static void addTo(Operation operation, Schema<?> job) {
        Schema<Object> preferences = SchemaWriter.typed("string");
        preferences.addEnumItemObject("respond-async");
        operation.addParametersItem(new HeaderParameter()
                .name("Prefer")
                .description(
                        "`respond-async` starts a job, which has a report, however small the request. Default: only large requests are jobs.")
                .schema(preferences));
        operation.addParametersItem(new HeaderParameter()
                .name("Idempotency-Key")
                .description(
                        "Any text of up to 255 characters. A request sent again with it gets the same job. Default: none.")
                .schema(SchemaWriter.typed("string")));
        operation
                .getResponses()
                .addApiResponse(
                        "202",
                        new ApiResponse()
                                .description(
                                        "The work has become a job. Follow it at `Location`, then fetch its result or its report.")
                                .addHeaderObject(
                                        "Location",
                                        new Header()
                                                .description("The job's address.")
                                                .schema(SchemaWriter.typed("string")))
                                .content(new Content()
                                        .addMediaType(
                                                JSON,
                                                new MediaType().schema(job).example(NEW_JOB))));
    }

    /** Gives each kind of job a route to its result that has one type, and leaves the common route untyped. */
    static void typeResults(OpenAPI api) {
        Operation common = Objects.requireNonNull(api.getPaths().get(RESULT)).getGet();
        new TreeMap<>(api.getPaths()).forEach((route, item) -> {
            String reference = resultReference(item);
            if (reference != null && !route.endsWith(ChainBoundsController.UPLOAD)) {
                String name = reference.substring(Components.COMPONENTS_SCHEMAS_REF.length());
                admitJob(Objects.requireNonNull(api.getComponents().getSchemas().get(name)));
                api.path(
                        RESULT + "/" + Examples.kind(route),
                        new PathItem().get(typedResult(route, item.getPost(), common, reference)));
            }
        });
        Schema<Object> any = SchemaWriter.typed("object");
        any.setAdditionalProperties(true);
        any.setDescription("The result of the job's route. The routes under **" + TAG + "** give each kind's fields.");
        ok(common).getContent().addMediaType(JSON, new MediaType().schema(any));
        api.addTagsItem(
                new Tag().name(TAG).description("A job's result with the type of its kind, for generated clients."));
    }

    private static @Nullable String resultReference(PathItem item) {
        MediaType body =
                item.getPost() == null ? null : ok(item.getPost()).getContent().get(JSON);
        return body == null || body.getSchema() == null
                ? null
                : body.getSchema().get$ref();
    }

    /** A generated client reads a 202 into the type of the 200, which must therefore be able to hold a job. */
    private static void admitJob(Schema<?> result) {
        Schema<Object> id = SchemaWriter.typed("string");
        id.setDescription("Only in a 202, which has no other field of this type: the id of the job that was started.");
        result.addProperty("id", id);
        result.setRequired(null);
        result.setAdditionalProperties(true);
    }

    private static Operation typedResult(String route, Operation post, Operation common, String reference) {
        ApiResponses responses = new ApiResponses();
        responses.putAll(common.getResponses());
        Schema<Object> result = new JsonSchema();
        result.set$ref(reference);
        responses.addApiResponse(
                "200",
                new ApiResponse()
                        .description("The result.")
                        .content(new Content().addMediaType(JSON, new MediaType().schema(result))));
        return new Operation()
                .operationId("get" + StringUtils.capitalize(post.getOperationId()) + "Result")
                .tags(List.of(TAG))
                .summary("The result of a job of POST " + route)
                .description("As `" + RESULT + "`, but a job of another kind is 404.")
                .parameters(common.getParameters())
                .responses(responses);
    }

    private static ApiResponse ok(Operation operation) {
        return Objects.requireNonNull(operation.getResponses().get("200"));
    }
}
