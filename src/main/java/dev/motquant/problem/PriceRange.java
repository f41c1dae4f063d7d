package dev.motquant.problem;

/** The prices at which something can be sold and bought. They may be equal, and either may be infinite. */
public record PriceRange(double lower, double upper) {

    public static PriceRange exactly(double price) {
        return new PriceRange(price, price);
    }

    /** The least that {@code quantity} units can be worth. A quantity of 0 needs no price. */
    public double worth(double quantity) {
        return quantity == 0 ? 0 : quantity * (quantity > 0 ? lower : upper);
    }

    /** This range in a larger unit. */
    public PriceRange over(double unit) {
        return new PriceRange(lower / unit, upper / unit);
    }

    /** How far a price lies outside. */
    public double miss(double price) {
        return Math.max(0, Math.max(lower - price, price - upper));
    }
}
