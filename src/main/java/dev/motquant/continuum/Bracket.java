package dev.motquant.continuum;

import dev.motquant.certificate.bracket.OptionHedge;
import dev.motquant.core.Side;
import org.jspecify.annotations.Nullable;

/**
 * A range that holds one side's bound for the laws themselves. Its outer end is a hedge's cost, and its inner end a
 * model's price.
 *
 * @param noHedge with {@code noModel}, why that end is missing; null if it is there
 * @param reached whether the width is within the tolerance; null without one, and until the narrowing has ended
 * @param limit what stopped the narrowing short of the tolerance
 */
public record Bracket(
        Side side,
        @Nullable OptionHedge hedge,
        @Nullable String noHedge,
        @Nullable ModelPrice model,
        @Nullable String noModel,
        int cells,
        @Nullable Boolean reached,
        @Nullable String limit) {

    /**
     * The inner end.
     *
     * @param price the payoff's mean under a model, bounded on the safe side
     * @param allowance the part of that which is an estimate of numerical error
     * @param staying the probability that the price stays put by construction
     */
    public record ModelPrice(double price, double allowance, double staying) {}

    @Nullable
    Double outer() {
        return hedge == null ? null : hedge.cost();
    }

    @Nullable
    Double inner() {
        return model == null ? null : model.price;
    }

    public @Nullable Double low() {
        return side == Side.LOWER ? outer() : inner();
    }

    public @Nullable Double high() {
        return side == Side.LOWER ? inner() : outer();
    }

    public @Nullable String lowReason() {
        return side == Side.LOWER ? noHedge : noModel;
    }

    public @Nullable String highReason() {
        return side == Side.LOWER ? noModel : noHedge;
    }

    /** The distance between the ends; infinite if one is missing. */
    public double width() {
        return hedge == null || model == null ? Double.POSITIVE_INFINITY : side.sign() * (model.price - hedge.cost());
    }

    /** This bracket at the end of a narrowing, which reached its tolerance unless a limit stopped it. */
    Bracket stoppedBy(@Nullable String limit) {
        return new Bracket(side, hedge, noHedge, model, noModel, cells, limit == null, limit);
    }
}
