package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.motquant.contract.BoundsRequest.Sides;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON body of {@code POST /v1/chains/bounds}. */
@Schema(description = "Option quotes, and a payoff to bound with them.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ChainBoundsRequest(
        @Schema(description = "The expiries that the payoff reads, earliest first, as `/v1/chains` returns them.")
        List<ExpiryQuotes> expiries,

        @Schema(description = PAYOFF, example = "max(y - x, 0)")
        String payoff,

        @Schema(description = BOUND) @Nullable Sides bound,

        @Schema(
                description = "The quotes to trade: those out of the money, or all. Default: `otm`.",
                allowableValues = {"otm", "all"})
        @Nullable
        String quotes,

        @Schema(description = DOMAIN_LOWER) @Nullable Double domainLower,
        @Schema(description = DOMAIN_UPPER) @Nullable Double domainUpper,
        @Schema(description = ASSUME_CARRY) @Nullable Boolean assumeCarry) {

    static final String PAYOFF = "What the claim pays on the last expiry, in actual prices. `s[t]` is the price on"
            + " expiry t, from 1; `x` and `y` stand for `s[1]` and `s[2]`.";
    static final String BOUND = "The ends of the price range to find. Default: `both`.";
    static final String DOMAIN_LOWER = "The lowest price that the hedge must cover, as a multiple of the forward, such"
            + " as 0.2. Default: a tenth of the lowest strike.";
    static final String DOMAIN_UPPER = "The highest price that the hedge must cover, as a multiple of the forward, such"
            + " as 3. Default: three times the highest strike.";
    static final String ASSUME_CARRY = "Whether to price across expiries although each seems to have its own future, as"
            + " those of a volatility index or a commodity do. It overrules `no-carry`. Default: false.";
}
