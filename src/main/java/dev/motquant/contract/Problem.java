package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A refusal as clients see it (RFC 9457). Its evidence, such as a {@code witness}, stands beside the other members. */
@Schema(
        description =
                "Why a request has no answer (RFC 9457). Some codes add members with evidence, such as `witness`.",
        additionalProperties = Schema.AdditionalPropertiesValue.TRUE)
public record Problem(
        @Schema(description = "A URI that names the kind of problem.", example = "urn:motquant:problem:invalid-value")
        String type,

        @Schema(description = "The kind of problem, in words.", example = "Invalid value")
        String title,

        @Schema(description = "The HTTP status.", example = "422")
        int status,

        @Schema(description = "The cause and what to do, for all the errors together.")
        String detail,

        @Schema(description = "The kind of problem, for programs. Codes do not change.", example = "invalid-value")
        String code,

        @Schema(description = "Each fault, with the field that holds it.")
        List<FieldError> errors,

        @Schema(hidden = true) @JsonAnyGetter @JsonAnySetter Map<String, Object> evidence) {

    public static final String MEDIA_TYPE = "application/problem+json";

    @Schema(description = "One fault in a request.")
    public record FieldError(
            @Schema(
                    description = "A JSON pointer (RFC 6901) into the request; empty for the request as a whole.",
                    example = "/marginals/0/weights/3")
            String pointer,

            @Schema(description = "The cause and what to do.")
            String detail) {}

    public static Problem of(Refusal refusal) {
        String slug = refusal.code().slug();
        return new Problem(
                "urn:motquant:problem:" + slug,
                slug.substring(0, 1).toUpperCase(Locale.ROOT)
                        + slug.substring(1).replace('-', ' '),
                refusal.code().status(),
                String.valueOf(refusal.getMessage()),
                slug,
                refusal.faults().stream()
                        .map(fault -> new FieldError(fault.pointer(), fault.detail()))
                        .toList(),
                refusal.evidence());
    }

    /** The problem for a fault of the service itself. The cause belongs in the log. */
    public static Problem internal() {
        return of(Refusal.of(
                Code.INTERNAL_ERROR, "", "The service failed through a fault of its own. Its log has the cause."));
    }
}
