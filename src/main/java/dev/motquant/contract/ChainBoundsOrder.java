package dev.motquant.contract;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Either form of {@code POST /v1/chains/bounds}, as a job stores it. */
public record ChainBoundsOrder(
        @Schema(description = "What to price.") ChainBoundsFields fields,

        @Schema(description = "The files, where the request was a form.") @Nullable
        ChainUpload upload,

        @Schema(description = "The quotes, where the request was JSON.")
        List<ExpiryQuotes> expiries,

        @Schema(description = "Which of those quotes to trade.") @Nullable
        String quotes) {

    public static ChainBoundsOrder of(ChainBoundsFields fields, ChainUpload upload) {
        return new ChainBoundsOrder(fields, upload, List.of(), null);
    }

    public static ChainBoundsOrder of(ChainBoundsRequest request) {
        ChainBoundsFields fields = new ChainBoundsFields(
                null,
                request.payoff(),
                request.bound(),
                request.domainLower(),
                request.domainUpper(),
                request.assumeCarry());
        return new ChainBoundsOrder(fields, null, request.expiries(), request.quotes());
    }
}
