package dev.motquant.problem;

/**
 * How closely a plan must be a martingale: Σᵢ ‖Σⱼ pᵢⱼ(yⱼ − xᵢ)‖₁ ≤ tolerance.
 *
 * @param tolerance in the units of the prices; 0 is a true martingale, and infinity is classic transport
 */
public record Martingale(double tolerance) {

    public static final Martingale EXACT = new Martingale(0);
    public static final Martingale NONE = new Martingale(Double.POSITIVE_INFINITY);

    public boolean applies() {
        return tolerance < Double.POSITIVE_INFINITY;
    }

    public boolean relaxed() {
        return tolerance > 0 && applies();
    }
}
