package dev.motquant.solver.twodate;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Vectors;
import dev.motquant.solver.search.Box;
import org.jspecify.annotations.Nullable;

/**
 * Follows the maximiser of the {@linkplain SmoothedDual smoothed dual} as ε falls, until few enough entries are in doubt
 * for a linear program to settle them.
 *
 * <p>While ε is large, every row matters to every atom but no single atom matters, so the path starts on a thinned
 * table. Where ties keep the doubt from falling, it goes on under a {@link TieBreak}.
 */
final class Continuation {

    /** How many times smaller ε gets at each stage. */
    private static final double SHRINK = 3;

    /** The first ε, as a share of the size of the reduced costs. */
    private static final double START = 0.2;

    /** The entries in doubt, for each unknown, that a linear program settles faster than more stages would. */
    private static final double FEW = 6;

    /** The doubt at which a thinned table stops looking like the whole one. */
    private static final double REFINE = 60;

    /** The radius of a box, in ε. */
    private static final double RADIUS = 30;

    /** The path ends at this ε, as a share of the scale. It is the gap that the certificate allows. */
    private static final double LAST = 1e-8;

    /** An ε under this share of the scale is fine enough even for a bound near 0. */
    private static final double RESOLVED = 1e-3;

    /** A narrower box, as a share of the scale, would take many rounds to widen. */
    private static final double LEAST_RADIUS = 1e-5;

    /** The gain, in ε, at which a stage ends while its steps are dear. */
    private static final double CROWDED_AIM = 2e-3;

    /** The same for an early stage, which only has to start the next. */
    private static final double EARLY_AIM = 3e-4;

    /** The same for a late stage, which places the box. */
    private static final double LATE_AIM = 1e-5;

    /**
     * Where the path was left.
     *
     * @param sweep the costs that were followed last, with any tie-break
     * @param box holds the optimal dual for those costs
     * @param trueBox holds it for the true costs
     */
    record End(Sweep sweep, SmoothedDual point, Box box, Box trueBox, int steps) {}

    private final CostTable table;
    private final DampedNewton newton;
    private Sweep sweep;
    private double scale;
    private double epsilon;
    private int entries;
    private double doubt = Double.POSITIVE_INFINITY;
    private @Nullable Box beforeTieBreak;

    private Continuation(Sweep whole, double remainder, Monitor monitor) {
        table = whole.table;
        newton = new DampedNewton(monitor);
        sweep = CoarseTable.of(table).map(whole::on).orElse(whole);
        scale = remainder;
        epsilon = START * remainder;
    }

    /** @param remainder the size of the reduced costs at the start */
    static End follow(Sweep sweep, double[] start, double remainder, Monitor monitor) {
        Continuation path = new Continuation(sweep, remainder, monitor);
        double[] dual = Vectors.plus(start, path.epsilon, LocalVarianceStart.of(sweep.table));
        for (int i = 0; i < sweep.table.n; i++) {
            dual[i] += path.epsilon * Math.log(sweep.table.a[i]); // So that each row starts with about its own mass.
        }
        return path.descend(dual);
    }

    private End descend(double[] start) {
        double[] dual = start;
        while (true) {
            DampedNewton.Summit summit = newton.maximise(sweep, dual, epsilon, tolerance());
            SmoothedDual point = summit.point();
            dual = point.dual();
            entries = point.shares().entries();
            double[] tangent = summit.curvature().tangent();
            double before = doubt;
            doubt = new AmbiguousEntries(sweep.table, point.shares()).entriesAbove(8) / table.unknowns();
            boolean tied = doubt > FEW && doubt > 0.97 * before && epsilon < 0.01 * scale;
            boolean done = tied || doubt <= FEW && resolves(point) || epsilon < LAST * scale;

            if (tied && beforeTieBreak == null) {
                beforeTieBreak = box(point, tangent);
                sweep = sweep.breakingTies(3 * epsilon);
                scale = epsilon / START;
                doubt = Double.POSITIVE_INFINITY;
            } else if (sweep.table.m < table.m && (done || doubt < REFINE)) {
                sweep = sweep.on(table);
                doubt = Double.POSITIVE_INFINITY;
            } else if (done) {
                Box box = box(point, tangent);
                return new End(sweep, point, box, beforeTieBreak == null ? box : beforeTieBreak, newton.steps());
            } else {
                dual = Vectors.plus(dual, epsilon - epsilon / SHRINK, tangent);
                epsilon /= SHRINK;
            }
        }
    }

    /** Only the last stages have to be accurate, and while the entries are many the steps are dear. */
    private double tolerance() {
        boolean crowded = entries > 400_000 && sweep.table.m == table.m;
        return crowded ? CROWDED_AIM : epsilon > 0.03 * scale ? EARLY_AIM : LATE_AIM;
    }

    /** A few remote costs can set the scale, and ε must then fall further before it says anything of the rest. */
    private boolean resolves(SmoothedDual point) {
        return epsilon <= Math.max(0.1 * Math.abs(point.value()), RESOLVED * scale);
    }

    /** Around the dual extrapolated to ε = 0, unless that is worse than the point itself. */
    private Box box(SmoothedDual point, double[] tangent) {
        double[] limit = Vectors.plus(point.dual(), epsilon, tangent);
        double[] centre = sweep.value(limit) > sweep.value(point.dual()) ? limit : point.dual();
        return Box.around(table.centred(centre), table.n, Math.max(RADIUS * epsilon, LEAST_RADIUS * scale));
    }
}
