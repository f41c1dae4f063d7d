package dev.motquant.certificate;

/**
 * What the certificate measured.
 *
 * @param distance on fixed laws, between the model's price and the hedge's cost, plus a bound on the rounding of that
 *     cost; on quotes, by how much the model overshoots the hedge
 * @param scale the size that the distance is measured against
 * @param mostGap the limit on the distance over the scale
 * @param residual what the model misses, from {@link ModelCheck}, and of the other known prices relative to their size
 * @param turnover the mean size of what the hedge pays and holds, before anything cancels
 * @param unresolved the distance if it is visible beside the bound itself, whatever the scale; otherwise 0
 * @param misplaced how much of the bound may hang on atoms so light that the model is free to misplace them
 */
public record Check(
        double distance,
        double scale,
        double mostGap,
        double residual,
        double mostResidual,
        double turnover,
        double unresolved,
        double misplaced) {

    public double gap() {
        return distance / scale;
    }

    /** False too where anything is not a number. */
    public boolean passes() {
        return gap() <= mostGap && isFeasible();
    }

    /** Whether the bound holds, but light atoms may keep it far from the tightest. */
    public boolean hangsOnLightAtoms() {
        return passes() && misplaced > Tolerances.NEGLIGIBLE_MISPLACEMENT * scale;
    }

    /**
     * The same for a bound that is tiny beside the scale. That is worth a second look, but no warning.
     *
     * @param size the mean of the payoff's absolute value in the model
     */
    public boolean mayHangOnLightAtoms(double size) {
        return passes() && misplaced > Math.max(Tolerances.NEGLIGIBLE_MISPLACEMENT * size, mostGap * scale);
    }

    /** Whether the model is feasible, and agrees with the hedge as closely as the hedge's own rounding allows. */
    public boolean withinRounding() {
        return isFeasible() && distance <= Tolerances.ROUNDING * turnover;
    }

    /** Whether this passes, or else comes closer to it than another. A feasible model counts for most. */
    boolean beats(Check other) {
        if (passes() || other.passes()) {
            return passes();
        }
        return other.isFeasible() ? isFeasible() && distance < other.distance : !(residual >= other.residual);
    }

    private boolean isFeasible() {
        return residual <= mostResidual;
    }
}
