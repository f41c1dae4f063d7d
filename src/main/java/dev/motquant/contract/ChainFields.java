package dev.motquant.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The form fields of {@code POST /v1/chains}, besides those of every upload. */
public record ChainFields(
        @Schema(
                description = "Whether each expiry also gets a smooth `marginal` that fits its spreads, for /v1/bounds"
                        + " with a proportional drift. Default: false.")
        @Nullable
        Boolean marginals) {}
