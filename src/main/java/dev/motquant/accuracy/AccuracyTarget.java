package dev.motquant.accuracy;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.core.Workload;
import org.jspecify.annotations.Nullable;

/**
 * The accuracy that a request asks for, and the work that may go into it. The default gets what a direct request can
 * do in some seconds, and a finer accuracy gets more in proportion. None of it depends on the node or its load, so a
 * request has one answer everywhere.
 */
public record AccuracyTarget(double accuracy) {

    static final double DEFAULT_ACCURACY = 0.005;

    /** An answer means nothing if its error is more than this share of the scale. */
    public static final double MEANINGLESS = 0.2;

    /** The columns of one level. Those of as many rows as columns take far longer each than the others. */
    private static final double COLUMNS = 8_000_000;

    private static final double SQUARE_COLUMNS = 1_700_000;

    private static final double PIVOTING = 3e7;

    private static final int TIES = 4;

    /** The heap of one level, and as much again inside HiGHS. A node with 512 MB of heap answers that without a job. */
    private static final double BYTES = 96 << 20;

    private static final double MOST_BYTES = 224 << 20;

    /** The most work, as a multiple of the default's. */
    private static final double MOST_EFFORT = 25;

    public static AccuracyTarget of(@Nullable Double accuracy) {
        if (accuracy != null && !(accuracy > 0 && accuracy <= MEANINGLESS)) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/accuracy",
                    "The accuracy is a share of the bound, such as 0.005 for half a percent. Give a number above 0, and"
                            + " at most %s.",
                    MEANINGLESS);
        }
        return new AccuracyTarget(accuracy == null ? DEFAULT_ACCURACY : accuracy);
    }

    /** What an error is a share of. */
    public static double scale(double value, double payoffSize) {
        return Math.max(Math.abs(value), payoffSize / 10);
    }

    /** The error to aim for where more costs little: it leaves room for the scale itself to be a little off. */
    public double aim(double value, double payoffSize) {
        return 0.7 * accuracy * scale(value, payoffSize);
    }

    public Workload work(boolean square) {
        long bytes = (long) Math.min(MOST_BYTES, BYTES * effort());
        return new Workload((long) ((square ? SQUARE_COLUMNS : COLUMNS) * effort()), 2 * bytes, bytes);
    }

    /** The same for a payoff that jumps along a moving line. It ties whole regions of paths, which slows the solver. */
    public Workload tiedWork() {
        Workload whole = work(true);
        return new Workload(whole.columns() / TIES, whole.bytes(), whole.nativeBytes());
    }

    /** HiGHS's iterations on one level, times the atoms of a date. The default's take some tens of seconds at worst. */
    public double pivoting() {
        return PIVOTING * effort();
    }

    /** The points of a quasi-Monte Carlo mean, each of which takes about as long as two columns. */
    long points() {
        return (long) (COLUMNS / 1.9 * effort());
    }

    /** What a user can do for a smaller error, as a sentence after another. */
    public String advice() {
        return effort() < MOST_EFFORT ? " A finer `accuracy` is allowed more work, as a job if need be." : "";
    }

    private double effort() {
        return Math.max(1, Math.min(MOST_EFFORT, DEFAULT_ACCURACY / accuracy));
    }
}
