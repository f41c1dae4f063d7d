package dev.motquant.problem;

/** A claim whose price must lie in a range. Either end may be infinite. */
public record KnownPrice(Claim claim, double lower, double upper) {

    /** The least that {@code quantity} units of the claim can be worth. A quantity of 0 needs no price. */
    public double worth(double quantity) {
        return quantity == 0 ? 0 : quantity * (quantity > 0 ? lower : upper);
    }
}
