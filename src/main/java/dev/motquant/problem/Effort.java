package dev.motquant.problem;

/**
 * The work behind one bound.
 *
 * @param newtonSteps steps of the interior point method, or on a smoothed dual
 * @param rounds linear programs solved by HiGHS
 * @param iterations HiGHS's iterations over all rounds
 * @param columns the columns of the largest of those programs
 */
public record Effort(int newtonSteps, int rounds, int iterations, int columns) {

    public static final Effort NONE = new Effort(0, 0, 0, 0);

    public Effort plus(Effort other) {
        return new Effort(
                newtonSteps + other.newtonSteps,
                rounds + other.rounds,
                iterations + other.iterations,
                Math.max(columns, other.columns));
    }
}
