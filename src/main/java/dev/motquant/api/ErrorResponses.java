package dev.motquant.api;

import dev.motquant.contract.Problem;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import tools.jackson.databind.json.JsonMapper;

/** The errors in the OpenAPI document: each status with its meaning, its codes and an example. */
final class ErrorResponses {

    private record Status(String meaning, Code example, String pointer, String detail) {}

    private static final List<Status> STATUSES = List.of(
            new Status(
                    "The request cannot be read.",
                    Code.UNKNOWN_FIELD,
                    "/cell",
                    "There is no field 'cell' here. Did you mean 'cells'?"),
            new Status(
                    "The service has API keys, and the request has no valid one.",
                    Code.UNAUTHORISED,
                    "",
                    "The request has no valid API key. Send one in the header X-API-Key."),
            new Status(
                    "There is no such job.",
                    Code.NOT_FOUND,
                    "",
                    "There is no such job. It may have expired, or belong to another API key."),
            new Status(
                    "The body came too slowly.", Code.REQUEST_TIMEOUT, "", "The body came too slowly. Send it again."),
            new Status(
                    "The job has no result.",
                    Code.JOB_CANCELLED,
                    "",
                    "The job was cancelled, so it has no result. Send its request again."),
            new Status("The body is too large.", Code.BODY_TOO_LARGE, "", "The body is too large. Send a smaller one."),
            new Status(
                    "The body has the wrong Content-Type.",
                    Code.UNSUPPORTED_MEDIA_TYPE,
                    "",
                    "This route cannot read text/plain."),
            new Status(
                    "The request is impossible or past a limit.",
                    Code.INVALID_VALUE,
                    "/cells",
                    "There are 0 cells. Give 1 or more."),
            new Status(
                    "The service is busy. Send the request again after `Retry-After` seconds.",
                    Code.BUSY,
                    "",
                    "This node is busy with other requests. Try again shortly."),
            new Status(
                    "The job store is lost or full. Requests that are answered directly still work.",
                    Code.STORE_UNAVAILABLE,
                    "",
                    "The job store cannot be reached. Try again shortly."));

    private ErrorResponses() {}

    static ApiResponse of(int status, Schema<?> problem) {
        Status known = STATUSES.stream()
                .filter(each -> each.example.status() == status)
                .findAny()
                .orElseThrow();
        String codes = Arrays.stream(Code.values())
                .filter(code -> code.status() == status)
                .map(code -> "`" + code.slug() + "`")
                .collect(Collectors.joining(", "));
        Problem example = Problem.of(Refusal.of(known.example, known.pointer, "%s", known.detail));
        MediaType body =
                new MediaType().schema(problem).example(JsonMapper.shared().convertValue(example, Object.class));
        ApiResponse response = new ApiResponse()
                .description(known.meaning + " Codes: " + codes + ".")
                .content(new Content().addMediaType(Problem.MEDIA_TYPE, body));
        return status == Code.BUSY.status()
                ? response.addHeaderObject(
                        "Retry-After",
                        new Header().description("The seconds to wait.").schema(SchemaWriter.typed("integer")))
                : response;
    }
}
