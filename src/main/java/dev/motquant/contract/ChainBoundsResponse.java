package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.motquant.market.Quote;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The answer of {@code POST /v1/chains/bounds}. */
@Schema(description = "The prices of a payoff that the quotes allow, with the trades that enforce each end.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ChainBoundsResponse(
        @Schema(description = "The answer in brief. Absent only in a result that an earlier release stored.") @Nullable
        Summary summary,

        @Schema(description = "The payoff, as it was given.")
        String payoff,

        @Schema(
                description =
                        "The fixing dates, with schedules written out. It may be absent where they are the expiries.")
        @Nullable
        List<String> dates,

        @Schema(description = "The prices of the dates that are past. Absent where none is.") @Nullable
        List<Double> fixings,

        @Schema(description = "Today's price. Present where the answer depends on it.") @Nullable
        Double spot,

        @Schema(description = "The numbers of the dates of exercise, from 1. Absent where there are none.") @Nullable
        List<Integer> exercise,

        @Schema(description = "The known prices, as they were given.") @Nullable
        List<BoundsRequest.Constraint> constraints,

        @Schema(description = "What was chosen or left out, and what to bear in mind, the most important first.")
        List<String> warnings,

        @Schema(description = "One model's price, to compare with. Absent where the quotes imply no such model.")
        @Nullable
        BlackScholes blackScholes,

        @Schema(
                description =
                        "The fixings to come and the expiries used, in order. Absent only in a result that an earlier"
                                + " release stored, where it is the expiries.")
        @Nullable
        List<TimelineDate> timeline,

        @Schema(description = "For each date of the timeline, the prices at which the hedges are proved to hold.")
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

    /** The timeline, also of a result that has none. */
    public List<TimelineDate> timelineOrExpiries() {
        return timeline != null
                ? timeline
                : expiries.stream()
                        .map(expiry -> new TimelineDate(
                                String.valueOf(expiry.expiry()),
                                Objects.requireNonNullElse(expiry.forward(), Double.NaN),
                                Objects.requireNonNullElse(expiry.discount(), Double.NaN),
                                true))
                        .toList();
    }

    @Schema(description = "A fixing to come, an expiry whose options are used, or both.")
    public record TimelineDate(
            @Schema(description = "An ISO date, or the time in years where the chain has no dates.")
            String date,

            @Schema(description = "The forward price. Between expiries its logarithm is interpolated.")
            double forward,

            @Schema(description = "Today's price of 1 paid on this date, interpolated likewise.")
            double discount,

            @Schema(description = "Whether it is one of the claim's dates.")
            boolean fixing) {}

    @Schema(name = "ExerciseRule", description = "How the holder must exercise for the lower bound's hedge to hold.")
    public record Rule(
            @Schema(description = "The rule in words.") String text,

            @Schema(description = "The number of the first date to consider, as `exercise` counts.")
            int from,

            @Schema(
                    description =
                            "Exercise at the first chance that pays more than this, or at the last if it pays more than 0.")
            double threshold) {}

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
            @Schema(description = "The bound: the hedge's cash, plus quantity × price over its trades and constraints.")
            double value,

            @Schema(
                    description = "The payoff's price in a martingale model that fits every quote used. The best"
                            + " possible bound lies between this and `value`.")
            double attained,

            @Schema(
                    description =
                            "The most by which that model misses a quote or drifts, over the forward; at most 1e-8.")
            double residual,

            @Schema(
                    description =
                            "Whether the domain sets this bound, which would move if the domain were wider. A warning says how that is known.")
            boolean setByDomain,

            @Schema(
                    description = "The yearly volatility between the two expiries at which Black–Scholes gives `value`."
                            + " Present for a forward-start call or put.")
            @Nullable
            Double impliedForwardVolatility,

            @Schema(
                    description =
                            "For the lower bound of a claim with exercise, the best of the rules that were tried. `value` and"
                                    + " `attained` are for a holder who follows it, so the bound may not be the best possible.")
            @Nullable
            Rule exerciseRule,

            @Schema(description = "Today's price of each constraint's claim in that model.") @Nullable
            List<Double> constraintPrices,

            @Schema(description = "The portfolio that ends under the payoff (`lower`) or over it (`upper`).")
            Portfolio hedge,

            @Schema(description = "The model behind `attained`, where `include` asks for it.") @Nullable
            QuotedPlan plan) {}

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
