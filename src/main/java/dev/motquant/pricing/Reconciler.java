package dev.motquant.pricing;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.Factored;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.ProductLaw;
import dev.motquant.measure.Wasserstein;
import dev.motquant.measure.order.ConvexOrder;
import dev.motquant.measure.order.Disproof;
import dev.motquant.quantisation.LineRepair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Makes the laws of successive dates fit for a martingale, or refuses them with a witness.
 *
 * <p>Means that differ by rounding are first moved to that of the date before. The order is then settled from the last
 * date backwards, so a repair leaves the last law as it is and moves each earlier one under its successor.
 */
public final class Reconciler {

    /** A difference under this share of the unit of length cannot reach the digits of a bound. */
    private static final double NEGLIGIBLE = 1e-12;

    /** The share of an option's price, and of its strike, that single-precision inputs can get wrong. */
    private static final double SINGLE_PRECISION = 2e-7;

    private final boolean repair;
    private final Monitor monitor;
    private final List<String> warnings;

    private Reconciler(boolean repair, Monitor monitor, List<String> warnings) {
        this.repair = repair;
        this.monitor = monitor;
        this.warnings = warnings;
    }

    /**
     * The laws with their means matched and their order checked or repaired; one that needs no change is returned as
     * the same object. Each change adds a warning, and refusals point into {@code /marginals}. Without {@code repair},
     * dependent assets are checked only as far as {@link ConvexOrder#disprove} goes.
     */
    public static List<Law> reconcile(
            List<? extends Law> given, boolean repair, Monitor monitor, List<String> warnings) {
        Reconciler reconciler = new Reconciler(repair, monitor, warnings);
        List<Law> laws = new ArrayList<>(given);
        for (int t = 1; t < laws.size(); t++) {
            laws.set(t, reconciler.matchMeans(laws.get(t - 1), laws.get(t), t));
        }
        for (int t = laws.size() - 1; t > 0; t--) {
            reconciler.monitor.checkpoint();
            laws.set(t - 1, reconciler.order(laws.get(t - 1), laws.get(t), t));
        }
        return laws;
    }

    /** The later law, whose index is t, with the earlier one's means if only rounding parts them. */
    private Law matchMeans(Law earlier, Law later, int t) {
        Optional<Disproof> unequal = ConvexOrder.unequalMeans(earlier, later);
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
            return orderOnLine(first, second, t, "Date " + t).orElseThrow(() -> refusal(earlier, later, t));
        }
        Optional<List<LineLaw>> own = separate(earlier);
        if (own.isPresent() && separate(later).isPresent()) {
            List<LineLaw> factors = new ArrayList<>();
            for (LineLaw factor : own.get()) {
                int k = factors.size();
                factors.add(orderOnLine(factor, later.margin(k), t, "Asset " + (k + 1) + " on date " + t)
                        .orElseThrow(() -> refusal(earlier, later, t)));
            }
            if (factors.equals(own.get())) {
                return earlier;
            }
            return earlier instanceof Factored factored ? factored.withFactors(factors) : new ProductLaw(factors);
        }
        return orderJointly(earlier, later, t);
    }

    private Law orderJointly(Law earlier, Law later, int t) {
        ConvexOrder.require(earlier, later, pointer(t));
        return earlier;
    }

    /** The first law, moved if need be and if allowed; empty if it is out of order and may not move. */
    private Optional<LineLaw> orderOnLine(LineLaw first, LineLaw second, int t, String name) {
        Optional<Disproof> found = ConvexOrder.disprove(first, second);
        if (found.isEmpty()) {
            return Optional.of(first);
        }
        Disproof disproof = found.get();
        Double strike = disproof.strike();
        if (strike != null && disproof.excess() <= NEGLIGIBLE * ConvexOrder.unit(first, second)) {
            warnings.add(name + " is out of convex order with date " + (t + 1) + " far in a tail, by "
                    + show(disproof.excess()) + " at strike " + show(strike) + ". That is too little to matter.");
            return Optional.of(first);
        }
        boolean rounding = strike != null && first instanceof DiscreteLaw && isRounding(first, disproof, strike);
        if (!repair && !rounding) {
            return Optional.empty();
        }
        LineLaw moved = LineRepair.project(first, second);
        boolean quantised = moved instanceof DiscreteLaw && !(first instanceof DiscreteLaw);
        warnings.add(name + " was out of convex order with date " + (t + 1) + (rounding ? " by rounding" : "")
                + ". The repair moved it by " + show(Wasserstein.distance(first, moved, 2)) + " in W2 distance"
                + (disproof.code() == Code.UNEQUAL_MEANS
                        ? ", and its mean from " + show(first.mean()) + " to " + show(second.mean())
                        : "")
                + (quantised ? ", to a law of " + LineRepair.FINE_ATOMS + " atoms." : "."));
        return Optional.of(moved);
    }

    /** Whether single-precision weights and points explain the gap, as they do where two calls should touch. */
    private static boolean isRounding(LineLaw first, Disproof disproof, double strike) {
        double tail = Math.min(first.cdf(strike), first.survival(Math.nextDown(strike)));
        double price = Math.min(first.call(strike), first.put(strike));
        return disproof.excess() <= SINGLE_PRECISION * (price + tail * (Math.abs(strike) + first.spread()));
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
