package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.motquant.market.Quote;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer of {@code POST /v1/chains/bounds}. */
@Schema(description = "The prices of a payoff that the quotes allow, with the trades that enforce each end.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ChainBoundsResponse(
        @Schema(description = "The answer in brief. Absent only in a result that an earlier release stored.") @Nullable
        Summary summary,

        @Schema(description = "The payoff, as it was given.")
        String payoff,

        @Schema(description = "What was chosen or left out, and what to bear in mind, the most important first.")
        List<String> warnings,

        @Schema(description = "One model's price, to compare with. Absent where the quotes imply no such model.")
        @Nullable
        BlackScholes blackScholes,

        @Schema(description = "For each expiry, the prices at which the hedges are proved to hold.")
        List<Range> domain,

        @Schema(description = "The least price. Absent when only the upper bound was asked for.") @Nullable
        QuotedBound lower,

        @Schema(description = "The greatest price. Absent when only the lower bound was asked for.") @Nullable
        QuotedBound upper,

        @Schema(
                description =
                        "The quotes left out because no martingale fits them with the rest. No hedge trades them.")
        List<DroppedQuote> dropped,

        @Schema(description = "The expiries, each with just the quotes that were used.")
        List<ExpiryQuotes> expiries) {

    @Schema(name = "ChainBoundsSummary")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Summary(
            @Schema(description = "The answer in a sentence or two.")
            String text,

            @Schema(description = "The least price, where it was asked for.") @Nullable
            Double lower,

            @Schema(description = "The greatest price, where it was asked for.") @Nullable
            Double upper,

            @Schema(description = "The names of the uploaded files.") @Nullable
            List<String> files,

            @Schema(description = "The underlying, where the files name it.") @Nullable
            String underlying,

            @Schema(description = "The day of the quotes, where it is known.", example = "2026-01-30") @Nullable
            String quoteDate) {}

    @Schema(name = "PriceRange")
    public record Range(
            @Schema(description = "The lowest price covered.")
            double lower,

            @Schema(description = "The highest price covered.")
            double upper) {}

    @Schema(description = "One end of the price range. Money is today's, in the payoff's units.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record QuotedBound(
            @Schema(description = "The bound: the hedge's cash, plus quantity × price over its trades.")
            double value,

            @Schema(
                    description = "The payoff's price in a martingale model that fits every quote used. The best"
                            + " possible bound lies between this and `value`.")
            double attained,

            @Schema(
                    description =
                            "The most by which that model misses a quote or drifts, over the forward; at most 1e-8.")
            double residual,

            @Schema(description = "Whether the domain sets this bound, which would move if the domain were wider.")
            boolean setByDomain,

            @Schema(
                    description = "The yearly volatility between the two expiries at which Black–Scholes gives `value`."
                            + " Present for a forward-start call or put.")
            @Nullable
            Double impliedForwardVolatility,

            @Schema(description = "The portfolio that ends under the payoff (`lower`) or over it (`upper`).")
            Portfolio hedge) {}

    @Schema(description = "The Black–Scholes model that fits each expiry at the money.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record BlackScholes(
            @Schema(description = "The payoff's price today in that model.")
            double price,

            @Schema(
                    description =
                            "The yearly volatility up to the first expiry. Absent where the quote date is unknown.")
            @Nullable
            Double volatility,

            @Schema(description = "The yearly volatility from each expiry to the next.")
            List<Double> forwardVolatilities,

            @Schema(description = "Why the price is no guide. Present where it lies outside the bounds.") @Nullable
            String caveat) {

        public BlackScholes with(String doubt) {
            return new BlackScholes(price, volatility, forwardVolatilities, doubt);
        }
    }

    public record DroppedQuote(
            @Schema(description = "The option's expiry.") String expiry,

            @Schema(
                    description = "Its type.",
                    allowableValues = {"call", "put"})
            String type,

            @Schema(description = "Its strike.") double strike,
            @Schema(description = "Its bid.") double bid,
            @Schema(description = "Its ask.") double ask,

            @Schema(description = "A price for it that agrees with the quotes that are kept.")
            double fitted) {

        public static DroppedQuote of(String expiry, Quote quote, double fitted) {
            return new DroppedQuote(expiry, quote.type().slug(), quote.strike(), quote.bid(), quote.ask(), fitted);
        }
    }
}
