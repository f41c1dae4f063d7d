package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.motquant.certificate.bracket.OptionHedge;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hedge that holds at every price, not only on a grid. */
@Schema(
        name = "ContinuousHedge",
        description = "A portfolio that ends at or below the payoff for the lower bound, and at or above it for the"
                + " upper, on every path in the marginals' supports. It pays cash + Σ options + Σ tails +"
                + " delta(x)·(y − carry·x).")
public record ContinuousHedgeJson(
        @Schema(description = "Cash plus each quantity times its price, in the payoff's units, undiscounted.")
        double cost,

        @Schema(description = "The fixed payment, in the payoff's units.")
        double cash,

        @Schema(description = "Calls and puts on each date's price.")
        List<Option> options,

        @Schema(description = "Power claims that guard the far tails. Empty where the supports are bounded.")
        List<TailClaim> tails,

        @Schema(description = "The holding from the first date to the second.")
        Delta delta) {

    /** The hedge that was checked, field for field, with dates that count from 1. */
    public static ContinuousHedgeJson of(OptionHedge hedge) {
        OptionHedge.Delta delta = hedge.delta();
        return new ContinuousHedgeJson(
                hedge.cost(),
                hedge.cash(),
                hedge.options().stream()
                        .map(o -> new Option(o.date() + 1, o.type().slug(), o.strike(), o.quantity(), o.price()))
                        .toList(),
                hedge.tails().stream()
                        .map(t -> new TailClaim(
                                t.date() + 1,
                                t.above() ? "above" : "below",
                                t.strike(),
                                t.centre(),
                                t.power(),
                                t.quantity(),
                                t.price()))
                        .toList(),
                new Delta(delta.spots(), delta.positions(), delta.inverse(), delta.carry()));
    }

    @Schema(name = "HedgeOption", description = "A position in one vanilla option.")
    public record Option(
            @Schema(description = "The date whose price it reads: 1 or 2.")
            int date,

            @Schema(
                    description = "`call` or `put`.",
                    allowableValues = {"call", "put"})
            String type,

            @Schema(description = "Its strike, in actual prices.")
            double strike,

            @Schema(description = "The units held; negative when sold.")
            double quantity,

            @Schema(description = "The mean payment of one unit under that date's marginal.")
            double price) {}

    @Schema(
            description = "A position in the claim that pays ((S − centre) / (strike − centre))^power when the price S"
                    + " ends strictly beyond the strike, and otherwise nothing.")
    public record TailClaim(
            @Schema(description = "The date whose price it reads: 1 or 2.")
            int date,

            @Schema(
                    description = "Whether it pays `above` or `below` its strike.",
                    allowableValues = {"above", "below"})
            String side,

            @Schema(description = "Where it starts to pay, in actual prices.")
            double strike,

            @Schema(description = "The price from which distances are measured.")
            double centre,

            @Schema(description = "The exponent; negative for a claim that grows as the price falls to zero.")
            double power,

            @Schema(description = "The units held; negative when sold.")
            double quantity,

            @Schema(description = "The mean payment of one unit under that date's marginal, rounded up.")
            double price) {}

    @Schema(
            name = "ContinuousDelta",
            description =
                    "Units of the contract that pays y − carry·x: linear in x between spots, and flat beyond them.")
    public record Delta(
            @Schema(description = "Prices on the first date, ascending.")
            double[] spots,

            @Schema(description = "The units held at each spot.")
            double[] positions,

            @Schema(description = "Where present, the units held below the first spot are this divided by x instead.")
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            Double inverse,

            @Schema(description = "The second forward over the first with `drift: proportional`, and otherwise 1.")
            double carry) {}
}
