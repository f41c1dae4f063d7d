package dev.motquant.measure.piecewise;

/** A density that runs straight from the value {@code left} to the value {@code right}. */
record LinearPiece(double from, double to, double left, double right) implements Piece {

    @Override
    public double density(double x) {
        return left * ((to - x) / (to - from)) + right * ((x - from) / (to - from));
    }

    @Override
    public double mass(double a, double b) {
        return 0.5 * (b - a) * (density(a) + density(b));
    }

    @Override
    public double excess(double a, double b) {
        return (b - a) * (density(a) + 2 * density(b)) * (b - a) / 6;
    }

    @Override
    public double shortfall(double a, double b) {
        return (b - a) * (2 * density(a) + density(b)) * (b - a) / 6;
    }

    @Override
    public double variance() {
        double share = left / (left + right);
        return (to - from) * (to - from) * (1 + 2 * share * (1 - share)) / 18;
    }

    @Override
    public double withMassBelow(double mass) {
        return from + reach(mass, left, right);
    }

    @Override
    public double withMassAbove(double mass) {
        return to - reach(mass, right, left);
    }

    /** How far the mass extends from the end whose value is {@code near}: the stable root of a quadratic. */
    private double reach(double mass, double near, double far) {
        double share = mass / mass();
        double start = near / (near + far);
        double end = Math.sqrt(Math.max(0, start * start + (1 - 2 * start) * share));
        return share > 0 ? (to - from) * share / (start + end) : 0;
    }
}
