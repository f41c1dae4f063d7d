package dev.motquant.measure.piecewise;

/** A density f on one interval. The arguments a ≤ b and x lie within it. */
public sealed interface Piece permits LinearPiece, ExponentialPiece {

    double from();

    /** The upper end, which may be infinite. */
    double to();

    double density(double x);

    /** The integral of f from a to b. */
    double mass(double a, double b);

    /** The integral of (x − a)·f from a to b. */
    double excess(double a, double b);

    /** The integral of (b − x)·f from a to a finite b. */
    double shortfall(double a, double b);

    /** The variance of a point drawn from this piece alone. */
    double variance();

    /** The point that has this much of the piece's mass below it. */
    double withMassBelow(double mass);

    /** The point that has this much of the piece's mass above it. */
    double withMassAbove(double mass);

    default double mass() {
        return mass(from(), to());
    }
}
