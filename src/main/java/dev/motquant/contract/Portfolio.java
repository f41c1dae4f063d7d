package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hedge in listed options, in JSON. */
@Schema(
        description = "Cash, listed options, a forward and deltas. Money received early grows to the last expiry at the"
                + " rate of the discount factors.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Portfolio(
        @Schema(description = "Cash held today.") double cash,

        @Schema(description = "Units of the contract that pays S₁ − F₁ on the first date of the timeline.")
        double forward,

        @Schema(description = "The options, held to their expiries.")
        List<Trade> trades,

        @Schema(
                description =
                        "The holding from the first expiry to the second. Absent with one expiry, or with `resolution`.")
        @Nullable
        Delta delta,

        @Schema(
                description =
                        "The holdings from the second expiry to the third, and so on. Absent with fewer than three.")
        @Nullable
        List<Delta> laterDeltas,

        @Schema(description = "What is held of each constraint's claim, at today's prices.") @Nullable
        List<HedgeJson.Claim> constraints,

        @Schema(
                description =
                        "Present where the deltas are not listed, since they depend on the path or a fixing is no expiry."
                                + " `/v1/holdings` then works them out, on a grid that this number fixes.")
        @Nullable
        Integer resolution) {

    public record Trade(
            @Schema(description = "The option's expiry.") String expiry,

            @Schema(
                    description = "Its type.",
                    allowableValues = {"call", "put"})
            String type,

            @Schema(description = "Its strike.") double strike,

            @Schema(description = "The units in the portfolio, each on one unit of the underlying; negative if short.")
            double quantity,

            @Schema(
                    description = "The side of the spread that is worse for the bound: the price dealt when the upper"
                            + " portfolio is bought, or the lower one is sold.")
            double price) {}

    @Schema(
            description =
                    "Units of the contract that pays Sₜ₊₁ − Sₜ Fₜ₊₁ / Fₜ on the next expiry, linear in Sₜ between spots.")
    public record Delta(
            @Schema(description = "Increasing prices Sₜ, from one end of that expiry's domain to the other.")
            List<Double> spots,

            @Schema(description = "The units to hold at each.")
            List<Double> positions) {}
}
