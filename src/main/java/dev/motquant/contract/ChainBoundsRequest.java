package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.motquant.contract.BoundsRequest.Constraint;
import dev.motquant.contract.BoundsRequest.Sides;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON body of {@code POST /v1/chains/bounds}. */
@Schema(description = "Option quotes, and a payoff to bound with them.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ChainBoundsRequest(
        @Schema(
                description =
                        "The expiries, earliest first, as `/v1/chains` returns them. With `dates`, those on either side of each"
                                + " fixing are used.")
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
        @Schema(description = ASSUME_CARRY) @Nullable Boolean assumeCarry,
        @Schema(description = DATES) @Nullable List<ScheduleItem> dates,
        @Schema(description = FIXINGS) @Nullable List<Double> fixings,
        @Schema(description = EXERCISE) @Nullable List<ScheduleItem> exercise,
        @Schema(description = CONSTRAINTS) @Nullable List<Constraint> constraints,
        @Schema(description = INCLUDE) @Nullable List<Extra> include,

        @Schema(description = "Today's price, which is `s[0]`. Default: the one that the forwards imply.") @Nullable
        Double spot,

        @Schema(
                description =
                        "The day of the quotes, which tells past `dates` from those to come. Default: the first expiry"
                                + " less its `years`.",
                example = "2026-01-30")
        @Nullable
        String quoteDate) {

    /** The optional parts of a response. */
    public enum Extra {
        @JsonProperty("plan")
        PLAN
    }

    static final String DATES =
            "The fixing dates that `s[1]`, `s[2]`, … mean, earliest first, listed or not: ISO dates,"
                    + " tenors such as 6M, or years. `2026-02-02..2026-12-18/daily` stands for every weekday, and likewise"
                    + " `/weekly`, `/monthly`, `/quarterly`, `/semiannual` and `/yearly`. Default: the expiries.";
    static final String FIXINGS = "The prices of those `dates` that are past, in order. Default: none is past.";
    static final String EXERCISE = "The numbers of the dates on which the holder may exercise, once, or ranges such as"
            + " `1..12` or `3..T/3`. The payoff is then what exercise on date `t` pays at once. Default: no exercise.";
    static final String CONSTRAINTS =
            "Today's prices of other claims on the same dates, which narrow the bounds and which"
                    + " the hedges may trade. Default: none.";
    static final String INCLUDE = "`plan` adds the model behind each `attained`. Default: nothing more.";

    static final String PAYOFF =
            "What the claim pays on its last date, in actual prices. `s[t]` is the price on date t, from 1,"
                    + " and `s[0]` today's; `x` and `y` stand for `s[1]` and `s[2]`. `pay(t, amount)` is paid on date t.";
    static final String BOUND = "The ends of the price range to find. Default: `both`.";
    static final String DOMAIN_LOWER = "The lowest price that the hedge must cover, as a multiple of the forward, such"
            + " as 0.2. Default: a tenth of the lowest strike.";
    static final String DOMAIN_UPPER = "The highest price that the hedge must cover, as a multiple of the forward, such"
            + " as 3. Default: three times the highest strike.";
    static final String ASSUME_CARRY = "Whether to price across expiries although each seems to have its own future, as"
            + " those of a volatility index or a commodity do. It overrules `no-carry`. Default: false.";
}
