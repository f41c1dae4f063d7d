package dev.motquant.solver.repair;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Limit;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Workload;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Factored;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.ProductLaw;
import dev.motquant.measure.Wasserstein;
import dev.motquant.measure.order.ConvexOrder;
import dev.motquant.measure.order.OrderViolation;
import dev.motquant.quantisation.ConvexOrderProjection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Makes the laws of successive dates fit for a martingale, or refuses them with a witness.
 *
 * <p>Means that differ by rounding are first moved to that of the date before. The order is then settled from the last
 * date backwards, so a repair leaves the last law as it is and moves each earlier one under its successor.
 */
public final class OrderReconciler {

    /** A difference under this share of the unit of length cannot reach the digits of a bound. */
    private static final double NEGLIGIBLE = 1e-12;

    /** The most rows of the linear programme of a repair in several dimensions. */
    private static final long MAX_REPAIR_ROWS = 4_000;

    /** That programme's time grows about as the square of its rows, and this many columns of a bound match each unit. */
    private static final long COLUMNS_PER_SQUARE = 5;

    private static final long BYTES_PER_REPAIR_ROW = 40_000;

    /** The laws in order, and how far each was moved to put it there. */
    public record Reconciled(List<Law> laws, double[] distances) {}

    private final List<? extends Law> given;
    private final double[] distances;
    private final boolean repair;
    private final Monitor monitor;
    private final List<String> warnings;

    private OrderReconciler(List<? extends Law> given, boolean repair, Monitor monitor, List<String> warnings) {
        this.given = given;
        distances = new double[given.size()];
        this.repair = repair;
        this.monitor = monitor;
        this.warnings = warnings;
    }

    /**
     * The laws with their means matched and their order checked or repaired; one that needs no change is returned as
     * the same object. Each change adds a warning, and refusals point into {@code /marginals}. Without {@code repair},
     * dependent assets are checked only as far as {@link ConvexOrder#disprove} goes.
     */
    public static Reconciled reconcile(
            List<? extends Law> given, boolean repair, Monitor monitor, List<String> warnings) {
        OrderReconciler reconciler = new OrderReconciler(given, repair, monitor, warnings);
        List<Law> laws = new ArrayList<>(given);
        for (int t = 1; t < laws.size(); t++) {
            laws.set(t, reconciler.matchMeans(laws.get(t - 1), laws.get(t), t));
        }
        for (int t = laws.size() - 1; t > 0; t--) {
            reconciler.monitor.checkpoint();
            laws.set(t - 1, reconciler.order(laws.get(t - 1), laws.get(t), t));
        }
        return new Reconciled(laws, reconciler.distances);
    }

    /** The later law, whose index is t, with the earlier one's means if only rounding parts them. */
    private Law matchMeans(Law earlier, Law later, int t) {
        Optional<OrderViolation> unequal = ConvexOrder.unequalMeans(earlier, later);
        if (unequal.isPresent()) {
            if (repair) {
                return later;
            }
            throw unequal.get().refusal(pointer(t));
        }
        double[] means = earlier.means();
        double[] shifts = later.means().clone();
        Arrays.setAll(shifts, k -> means[k] - shifts[k]);
        boolean matters = false;
        boolean visible = false;
        for (int k = 0; k < means.length; k++) {
            double unit = shifts[k] == 0 ? 0 : ConvexOrder.unit(earlier.margin(k), later.margin(k));
            matters |= Math.abs(shifts[k]) > 2 * Math.ulp(Math.abs(means[k]) + unit);
            visible |= Math.abs(shifts[k]) > NEGLIGIBLE * (Math.abs(means[k]) + unit);
        }
        if (visible) {
            warnings.add("The means of dates " + t + " and " + (t + 1) + " differ by rounding. Date " + (t + 1)
                    + " was given a shift of " + show(shifts) + " to match them.");
        }
        return matters ? later.withMeans(means) : later;
    }

    /** The earlier law, put below the later one, whose index is t. */
    private Law order(Law earlier, Law later, int t) {
        if (earlier instanceof LineLaw first && later instanceof LineLaw second) {
            return orderOnLine(first, second, t, 0).orElseThrow(() -> refusal(earlier, later, t));
        }
        Optional<List<LineLaw>> own = separate(earlier);
        if (own.isPresent() && separate(later).isPresent()) {
            List<LineLaw> factors = new ArrayList<>();
            for (LineLaw factor : own.get()) {
                int k = factors.size();
                factors.add(orderOnLine(factor, later.margin(k), t, k).orElseThrow(() -> refusal(earlier, later, t)));
            }
            if (factors.equals(own.get())) {
                return earlier;
            }
            return earlier instanceof Factored factored ? factored.withFactors(factors) : new ProductLaw(factors);
        }
        return orderJointly(earlier, later, t);
    }

    private Law orderJointly(Law earlier, Law later, int t) {
        if (repair && needsProgramme(earlier, later)) {
            JointRepair projection =
                    repairJointly(Laws.enumerate(earlier), Laws.enumerate(later), t, monitor, warnings);
            distances[t - 1] = projection.distance();
            return projection.distance() == 0 ? earlier : projection.measure();
        }
        Law moved = repair ? withMeansOf(earlier, later, t) : earlier;
        ConvexOrder.disprove(moved, later).ifPresent(disproof -> {
            throw repair
                    ? disproof.refusal(
                            pointer(t),
                            "With several dependent assets, repair needs discrete laws. Give"
                                    + " samples, or correct the parameters.")
                    : disproof.refusal(pointer(t));
        });
        return moved;
    }

    /** Projects the measure of date t, counted from 1, under that of the next, and warns if it moves. */
    public static JointRepair repairJointly(
            DiscreteMeasure first, DiscreteMeasure second, int t, Monitor monitor, List<String> warnings) {
        JointRepair projection = JointRepair.project(first, second, monitor);
        if (projection.distance() > 0) {
            warnings.add("Date " + t + " was out of convex order with date " + (t + 1) + ". The repair moved it by "
                    + show(projection.distance()) + " in W2 distance; no ordered law is nearer than "
                    + show(projection.least()) + ".");
        }
        return projection;
    }

    /** The work of the repairs that need a linear programme. One past the limit is refused. */
    public static Workload repairWorkload(List<Law> laws) {
        return IntStream.range(1, laws.size())
                .filter(t -> needsProgramme(laws.get(t - 1), laws.get(t)))
                .mapToObj(t -> jointRepair(laws.get(t - 1), laws.get(t)))
                .reduce(new Workload(0, 0), Workload::plus);
    }

    /** The work of one such repair, between discrete laws. */
    public static Workload jointRepair(Law earlier, Law later) {
        long rows = (long) ((1 + 2 * earlier.dimension()) * Laws.atomCount(earlier) + Laws.atomCount(later));
        Limit.require(
                "/repair",
                "conditions in a repair of several assets",
                rows,
                MAX_REPAIR_ROWS,
                "An earlier atom makes one and two more for each asset, and a later atom makes one. Use fewer points,"
                        + " give them as samples, or relax the martingale.");
        return new Workload(COLUMNS_PER_SQUARE * rows * rows, BYTES_PER_REPAIR_ROW * rows);
    }

    private static boolean needsProgramme(Law earlier, Law later) {
        return earlier.dimension() > 1
                && (separate(earlier).isEmpty() || separate(later).isEmpty())
                && Double.isFinite(Laws.atomCount(earlier) * Laws.atomCount(later));
    }

    private Law withMeansOf(Law earlier, Law later, int t) {
        boolean positive = IntStream.range(0, later.dimension())
                .allMatch(k -> later.means()[k] > 0 || earlier.margin(k).lower() < 0);
        if (!positive || ConvexOrder.unequalMeans(earlier, later).isEmpty()) {
            return earlier;
        }
        warnings.add("The repair moved the means of date " + t + " from " + show(earlier.means()) + " to "
                + show(later.means()) + ".");
        Law moved = earlier.withMeans(later.means());
        for (int k = 0; k < moved.dimension(); k++) {
            note(earlier.margin(k), moved.margin(k), t);
        }
        return moved;
    }

    /** Adds one asset's move to that of date t, counted from 1, and returns it. */
    private double note(LineLaw from, LineLaw to, int t) {
        double distance = Wasserstein.distance(from, to, power(from));
        distances[t - 1] = Math.hypot(distances[t - 1], distance);
        return distance;
    }

    private static int power(LineLaw law) {
        return law.hasMoment(2) ? 2 : 1;
    }

    /** The first law, moved if need be and if allowed; empty if it is out of order and may not move. */
    private Optional<LineLaw> orderOnLine(LineLaw first, LineLaw second, int t, int asset) {
        String name = given.get(t).dimension() == 1 ? "Date " + t : "Asset " + (asset + 1) + " on date " + t;
        Optional<OrderViolation> found = ConvexOrder.disprove(first, second);
        if (found.isEmpty()) {
            return Optional.of(first);
        }
        OrderViolation disproof = found.get();
        Double strike = disproof.strike();
        if (strike != null && disproof.excess() <= NEGLIGIBLE * ConvexOrder.unit(first, second)) {
            warnings.add(name + " is out of convex order with date " + (t + 1) + " far in a tail, by "
                    + show(disproof.excess()) + " at strike " + show(strike) + ". That is too little to matter.");
            return Optional.of(first);
        }
        double meanGap = given.get(t).means()[asset] - given.get(t - 1).means()[asset];
        boolean rounding = ConvexOrder.isRounding(disproof, first, meanGap);
        if (!repair && !rounding) {
            return Optional.empty();
        }
        LineLaw moved = ConvexOrderProjection.project(first, second);
        boolean quantised = moved instanceof DiscreteLaw && !(first instanceof DiscreteLaw);
        warnings.add(name + " was out of convex order with date " + (t + 1) + (rounding ? " by rounding" : "")
                + ". The repair moved it by " + show(note(first, moved, t)) + " in W" + power(first)
                + " distance"
                + (disproof.code() == Code.UNEQUAL_MEANS
                        ? ", and its mean from " + show(first.mean()) + " to " + show(second.mean())
                        : "")
                + (quantised ? ", to a law of " + ConvexOrderProjection.FINE_ATOMS + " atoms." : "."));
        return Optional.of(moved);
    }

    /** The laws of the assets, if the order can be settled for each by itself. */
    private static Optional<List<LineLaw>> separate(Law law) {
        return law instanceof Factored factored ? Optional.of(factored.factors()) : Laws.independentFactors(law);
    }

    private static Refusal refusal(Law earlier, Law later, int t) {
        return ConvexOrder.disprove(earlier, later).orElseThrow().refusal(pointer(t));
    }

    private static String pointer(int t) {
        return "/marginals/" + t;
    }
}
