package dev.motquant.contract;

import io.swagger.v3.oas.annotations.media.Schema;

/** A request to {@code POST /v1/chains}, gathered from its multipart form. */
public record ChainRequest(
        @Schema(description = "The files and how to read them.")
        ChainUpload upload,

        @Schema(description = "What to return beside the quotes.")
        ChainFields fields) {

    public boolean wantsMarginals() {
        return Boolean.TRUE.equals(fields.marginals());
    }
}
