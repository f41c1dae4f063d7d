package dev.motquant.coupling;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.measure.Covariances;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Roundoff;
import dev.motquant.numerics.Sorted;
import dev.motquant.partition.Intervals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Checks one step of a supplied coupling against the martingale condition and the later marginal. It starts from the
 * earlier marginal by construction.
 *
 * @param date the later date, from 0
 */
public record CouplingCheck(List<Law> laws, int date, Monitor monitor) {

    /** The error put down to numbers typed to six digits or so. */
    private static final double TYPED_DIGITS = 2e-6;

    /** The prices at which a kernel is tried, and the strikes at which marginals are compared. */
    private static final int PROBES = 257;

    private static final int STRIKES = 32;
    private static final int MOST_KNOTS = 256;

    /** Parameters that add up to within this share need no further check. Others are checked by integration. */
    private static final double CLOSED_FORM_FIT = 1e-9;

    /** The tail probabilities at which a kernel is tried as well. Calls are compared at the first. */
    private static final double[] TAILS = {1e-3, 1e-4, 1e-6};

    /** The noise with exactly the mean that a martingale needs, if rounding is all that parts them. */
    public static Law centred(Law noise, NoiseKind kind, String pointer) {
        double[] means = noise.means();
        for (int k = 0; k < means.length; k++) {
            if (!(Math.abs(means[k] - kind.neutral())
                    <= TYPED_DIGITS * (kind.neutral() + noise.margin(k).spread()))) {
                throw Refusal.of(
                        Code.INVALID_COUPLING,
                        pointer,
                        "The coupling is not a martingale: this law has mean %s, where a martingale needs %s. Correct it.",
                        show(means),
                        show(kind.neutral()));
            }
        }
        double[] neutral = new double[means.length];
        Arrays.fill(neutral, kind.neutral());
        return Arrays.equals(means, neutral) ? noise : noise.withMeans(neutral);
    }

    /** The probabilities, and the mean move, at prices across the earlier law. */
    public void kernel(List<Branch> branches, int asset, boolean martingale) {
        LineLaw from = laws.get(date - 1).margin(asset);
        double unit = laws.get(date).margin(asset).spread();
        for (double x : probes(from)) {
            monitor.checkpoint();
            double total = 0;
            double drift = 0;
            for (int k = 0; k < branches.size(); k++) {
                double probability = branches.get(k).probability().applyAsDouble(x);
                require(
                        probability >= -Roundoff.COMPUTED && probability <= 1 + TYPED_DIGITS,
                        k,
                        "probability",
                        x,
                        probability);
                double to = probability > 0 ? branches.get(k).to().applyAsDouble(x) : x;
                require(Double.isFinite(to), k, "to", x, to);
                total += probability;
                drift += probability * (to - x);
            }
            if (Math.abs(total - 1) > TYPED_DIGITS) {
                throw Refusal.of(
                        Code.INVALID_COUPLING,
                        "/coupling/branches",
                        "At x = %s the probabilities sum to %s, not 1. Correct them, or add the missing branch.",
                        show(x),
                        show(total));
            }
            if (martingale && Math.abs(drift) > TYPED_DIGITS * (unit + Math.abs(x - from.mean())) + 16 * Math.ulp(x)) {
                throw Refusal.of(
                        Code.INVALID_COUPLING,
                        "/coupling/branches",
                        "The kernel is not a martingale: from x = %s the mean of the next price is %s. Correct the"
                                + " branches so that the sum of probability × to is x.",
                        show(x),
                        show(x + drift));
            }
        }
    }

    /** Every atom of a discrete law; otherwise quantiles from the median outwards, so that a fault is shown plainly. */
    private static double[] probes(LineLaw law) {
        if (law instanceof DiscreteLaw atoms) {
            return atoms.points();
        }
        return DoubleStream.concat(
                        IntStream.range(0, PROBES).mapToDouble(i -> ((i + PROBES / 2) % PROBES + 0.5) / PROBES),
                        DoubleStream.concat(
                                Arrays.stream(TAILS), Arrays.stream(TAILS).map(tail -> 1 - tail)))
                .map(law::quantile)
                .toArray();
    }

    private static void require(boolean valid, int branch, String field, double x, double value) {
        if (!valid) {
            throw Refusal.of(
                    Code.INVALID_COUPLING,
                    "/coupling/branches/" + branch + "/" + field,
                    "At x = %s this is %s, which is not %s. Correct it, or guard it with if or max.",
                    show(x),
                    show(value),
                    field.equals("to") ? "a price" : "a probability");
        }
    }

    /** Each asset's own law, and the covariance of each pair. */
    public void noise(Law noise, NoiseKind kind) {
        Law from = laws.get(date - 1);
        Law to = laws.get(date);
        for (int k = 0; k < to.dimension(); k++) {
            if (!addsUp(from.margin(k), noise.margin(k), to.margin(k), kind)) {
                marginal(NoiseChain.of(List.of(from.margin(k), to.margin(k)), List.of(noise.margin(k)), kind), k);
            }
            for (int l = 0; l < k; l++) {
                covariance(noise, kind, k, l);
            }
        }
    }

    /** Whether three normal or lognormal laws fit, which needs no integral. */
    private static boolean addsUp(LineLaw from, LineLaw noise, LineLaw to, NoiseKind kind) {
        double made = Math.hypot(GaussianIncrements.deviation(from, kind), GaussianIncrements.deviation(noise, kind));
        return Math.abs(made - GaussianIncrements.deviation(to, kind)) <= CLOSED_FORM_FIT * made
                && Math.abs(kind.apply(from.mean(), noise.mean()) - to.mean()) <= CLOSED_FORM_FIT * to.spread();
    }

    private void covariance(Law noise, NoiseKind kind, int k, int l) {
        Law from = laws.get(date - 1);
        Law to = laws.get(date);
        double x = Covariances.entry(from, k, l);
        double z = Covariances.entry(noise, k, l);
        double made = kind == NoiseKind.ADDITIVE
                ? x + z
                : x * z + x * noise.means()[k] * noise.means()[l] + z * from.means()[k] * from.means()[l];
        double wanted = Covariances.entry(to, k, l);
        if (Math.abs(made - wanted)
                > TYPED_DIGITS
                        * Math.sqrt(to.margin(k).variance() * to.margin(l).variance())) {
            throw misfit("the covariance of assets " + (l + 1) + " and " + (k + 1), made, wanted);
        }
    }

    /** Compares the law that one step on the line leads to with the later marginal, by their means and calls. */
    public void marginal(Coupling step, int asset) {
        LineLaw wanted = laws.get(date).margin(asset);
        double[] strikes = Sorted.union(
                Intervals.quantile(wanted, STRIKES).edges(),
                wanted.knots().length <= MOST_KNOTS ? wanted.knots() : new double[0],
                new double[] {wanted.quantile(TAILS[0]), wanted.upperQuantile(TAILS[0])});
        LineLaw made = new DiscreteLaw(step.integrate(List.of(Intervals.at(), new Intervals(strikes)), monitor)
                .last());
        String of = laws.get(date).dimension() == 1 ? "" : " of asset " + (asset + 1);
        double shift = Math.abs(made.mean() - wanted.mean());
        if (shift > TYPED_DIGITS * (Math.abs(wanted.mean()) + wanted.spread())) {
            throw misfit("the mean" + of, made.mean(), wanted.mean());
        }
        double worst = strikes[0];
        for (double k : strikes) {
            worst = Math.abs(made.call(k) - wanted.call(k)) > Math.abs(made.call(worst) - wanted.call(worst))
                    ? k
                    : worst;
        }
        double tolerance = TYPED_DIGITS * wanted.spread() + 2 * shift + 64 * Math.ulp(wanted.mean());
        if (Math.abs(made.call(worst) - wanted.call(worst)) > tolerance) {
            throw misfit("the call" + of + " at strike " + show(worst), made.call(worst), wanted.call(worst));
        }
    }

    /** Compares the mass of each cell, which shows dependence that covariances miss. Sampled cells are too rough. */
    public void cells(CellIntegrals tree) {
        if (tree.samplingError() != null) {
            return;
        }
        CellIntegrals own =
                SingleDate.of(laws.get(date)).integrate(tree.partitions().subList(date, date + 1), monitor);
        double[] made = tree.cellMasses(date);
        double[] wanted = own.cellMasses(0);
        for (int j = 0; j < made.length && own.samplingError() == null; j++) {
            if (Math.abs(made[j] - wanted[j]) > TYPED_DIGITS) {
                throw misfit("the mass of cell " + j, made[j], wanted[j]);
            }
        }
    }

    private Refusal misfit(String what, double made, double wanted) {
        return Refusal.of(
                Code.INVALID_COUPLING,
                "/coupling",
                "The coupling does not lead to the marginal of date %d: %s is %s under the coupling and %s under the"
                        + " marginal. Correct one of them, or leave the coupling out.",
                date + 1,
                what,
                show(made),
                show(wanted));
    }
}
