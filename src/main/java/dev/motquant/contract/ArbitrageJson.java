package dev.motquant.contract;

import dev.motquant.market.Arbitrage;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@link Arbitrage} in JSON. */
@Schema(
        name = "Arbitrage",
        description = "Quotes that no martingale fits. With cash and forwards they lock in a profit.")
public record ArbitrageJson(
        @Schema(
                description = "The rule that they break.",
                allowableValues = {"bound", "parity", "vertical", "butterfly", "calendar"})
        String type,

        @Schema(description = "The sure profit today, in the strike's currency.")
        double profit,

        @Schema(description = "The quotes involved.") List<Leg> quotes) {

    /** One quote in the trade. */
    @Schema(name = "ArbitrageLeg")
    public record Leg(
            @Schema(description = "The option's expiry.") String expiry,

            @Schema(description = "Its root. Null where the file names none.") @Nullable
            String root,

            @Schema(
                    description = "Its type.",
                    allowableValues = {"call", "put"})
            String type,

            @Schema(description = "Its strike.") double strike,

            @Schema(description = "The units bought, or sold if negative.")
            double quantity,

            @Schema(description = "The ask if it is bought, and the bid if it is sold.")
            double price) {

        static Leg of(Arbitrage.Leg leg) {
            String root = leg.expiry().root();
            return new Leg(
                    leg.expiry().maturity().label(),
                    root.isEmpty() ? null : root,
                    leg.quote().type().slug(),
                    leg.quote().strike(),
                    leg.quantity(),
                    leg.price());
        }
    }

    public static ArbitrageJson of(Arbitrage trade) {
        return new ArbitrageJson(
                trade.kind().slug(),
                trade.profit(),
                trade.legs().stream().map(Leg::of).toList());
    }
}
