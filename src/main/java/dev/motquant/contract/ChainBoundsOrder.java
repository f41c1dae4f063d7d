package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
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
        String quotes,

        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Schema(description = "The spot, where the request was JSON.")
        @Nullable
        Double spot,

        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Schema(description = "The quote date, where the request was JSON.")
        @Nullable
        String quoteDate) {

    public static ChainBoundsOrder of(ChainBoundsFields fields, ChainUpload upload) {
        return new ChainBoundsOrder(fields, upload, List.of(), null, null, null);
    }

    public static ChainBoundsOrder of(ChainBoundsRequest request) {
        ChainBoundsFields fields = new ChainBoundsFields(
                null,
                request.payoff(),
                request.bound(),
                request.domainLower(),
                request.domainUpper(),
                request.assumeCarry(),
                request.dates(),
                request.fixings(),
                request.exercise(),
                request.constraints(),
                request.include());
        return new ChainBoundsOrder(
                fields, null, request.expiries(), request.quotes(), request.spot(), request.quoteDate());
    }
}
