package dev.motquant.payoff;

/** A rectangle of prices, by its centre (x, y) and its half sides. */
public record PriceBox(double x, double y, double halfWidth, double halfHeight) {

    static PriceBox of(double left, double right, double bottom, double top) {
        double x = (left + right) / 2;
        double y = (bottom + top) / 2;
        return new PriceBox(x, y, Math.max(x - left, right - x), Math.max(y - bottom, top - y));
    }
}
