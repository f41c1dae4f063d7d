package dev.motquant.coupling;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.Roundoff;
import dev.motquant.measure.StandardNormal;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;
import org.apache.commons.numbers.core.Sum;

/**
 * The Bass coupling of discrete measures whose calls do not touch: xᵢ passes the gap above yⱼ with chance Φ(aᵢ − bⱼ).
 *
 * <p>With gaps uⱼ, tails Sⱼ = ν(y &gt; yⱼ) and Ψ′ = Φ, the scores minimise the convex function Σ μᵢuⱼΨ(aᵢ − bⱼ) −
 * Σ μᵢ(xᵢ − y₀)aᵢ + Σ uⱼSⱼbⱼ. Its gradient is the error in the martingale condition and in the second marginal, and its
 * Hessian is the Laplacian of a bipartite graph. Damped Newton steps solve it, after b is eliminated.
 */
final class BassSolver {

    /** The most sources² × targets, the work of one step. */
    private static final double MAX_WORK = 4e9;

    private static final double MAX_PAIRS = 2e6;
    private static final int MAX_STEPS = 400;

    /** Beyond this score Φ is 0 or 1 to rounding. */
    private static final double FAR = 9;

    /** Added to the Hessian for each unit of weight, since a shift of all the scores together changes nothing. */
    private static final double REGULARISATION = 1e-16;

    /** The total error in the marginals and the martingale condition at which the steps stop. */
    private static final double CONVERGED = 1e-14;

    /** The largest such error that is returned. It is well inside what a plan's check allows. */
    private static final double ACCEPTABLE = 1e-11;

    /** Equal variances would put the starting scores at infinity. */
    private static final double MAX_VARIANCE_RATIO = 1 - 1e-4;

    /** The range of the damping. At its top the steps have stalled. */
    private static final double MIN_DAMPING = 1e-3;

    private static final double MAX_DAMPING = 1e6;

    private final double[] mu;
    private final double[] heights;
    private final double[] gaps;
    private final double[] tails;
    private final Monitor monitor;

    /** Scores a and b, with the objective, its gradient and the graph's weights there. */
    private record State(double[] a, double[] b, double value, double[] byA, double[] byB, double[][] links) {

        double error() {
            return Arrays.stream(byA).map(Math::abs).sum()
                    + Arrays.stream(byB).map(Math::abs).sum();
        }
    }

    /** Masses are rescaled to sum to 1, and prices to run from 0 to 1. */
    private BassSolver(double[] x, double[] mu, double[] y, double[] nu, Monitor monitor) {
        this.mu = mu;
        this.monitor = monitor;
        double range = y[y.length - 1] - y[0];
        heights = Arrays.stream(x).map(point -> (point - y[0]) / range).toArray();
        gaps = new double[y.length - 1];
        tails = new double[gaps.length];
        Sum tail = Sum.create();
        for (int j = gaps.length - 1; j >= 0; j--) {
            gaps[j] = (y[j + 1] - y[j]) / range;
            tails[j] = tail.add(nu[j + 1]).getAsDouble();
        }
    }

    /** The chance that each source goes to each of the ascending targets. The two masses have one total. */
    static double[][] chances(double[] x, double[] sources, double[] y, double[] targets, Monitor monitor) {
        double pairs = (double) x.length * y.length;
        if (pairs > MAX_PAIRS || pairs * x.length > MAX_WORK) {
            throw Refusal.of(
                    Code.LIMIT_EXCEEDED,
                    "/coupling",
                    "The Bass coupling of %,d and %,d atoms is too large. Use fewer cells, or a curtain.",
                    x.length,
                    y.length);
        }
        double total = Sum.of(sources).getAsDouble();
        double[] mu = Arrays.stream(sources).map(mass -> mass / total).toArray();
        double[] nu = Arrays.stream(targets).map(mass -> mass / total).toArray();
        BassSolver solver = new BassSolver(x, mu, y, nu, monitor);
        State state = solver.minimise(solver.start(DiscreteLaw.of(x, mu), DiscreteLaw.of(y, nu), x, y), total);
        return chances(state.a, state.b);
    }

    /** The scores that would be exact if both laws were normal. */
    private State start(DiscreteLaw first, DiscreteLaw second, double[] x, double[] y) {
        double ratio = Math.min(MAX_VARIANCE_RATIO, first.variance() / second.variance());
        double stretch = 1 / Math.sqrt(1 - ratio);
        double[] a = new double[x.length];
        double[] b = new double[gaps.length];
        Arrays.setAll(a, i -> stretch * Math.sqrt(ratio) * score(first, x[i], 0.5 * first.atom(x[i])));
        Arrays.setAll(b, j -> stretch * score(second, y[j], 0));
        return at(a, b);
    }

    private static double score(DiscreteLaw law, double x, double split) {
        double below = law.cdf(x) - split;
        return below < 0.5 ? StandardNormal.quantile(below) : -StandardNormal.quantile(law.survival(x) + split);
    }

    private State minimise(State start, double total) {
        State state = start;
        double damping = 0.3;
        for (int step = 0; step < MAX_STEPS && state.error() > CONVERGED && damping < MAX_DAMPING; step++) {
            State next = newton(state, damping);
            boolean lower = next.value < state.value - rounding(state);
            if (lower || (next.value <= state.value + rounding(state) && next.error() < state.error())) {
                damping = Math.max(MIN_DAMPING, damping / 2);
                state = next;
            } else if (state.error() < 10 * CONVERGED) {
                break;
            } else {
                damping *= 4;
            }
        }
        if (!(state.error() * total <= ACCEPTABLE)) {
            throw Refusal.of(
                    Code.UNSUPPORTED,
                    "/coupling",
                    "The Bass coupling of these marginals did not converge. Use a curtain, which always exists.");
        }
        return state;
    }

    private double rounding(State state) {
        double size = 1;
        for (int i = 0; i < mu.length; i++) {
            size += mu[i] * Math.abs(state.a[i]);
        }
        for (int j = 0; j < gaps.length; j++) {
            size += gaps[j] * Math.abs(state.b[j]);
        }
        return Roundoff.ARITHMETIC * size;
    }

    private State at(double[] a, double[] b) {
        double[] byA = new double[a.length];
        double[] byB = tails.clone();
        double[][] links = new double[a.length][b.length];
        double value = 0;
        for (int i = 0; i < a.length; i++) {
            monitor.checkpoint();
            double height = 0;
            double area = 0;
            for (int j = 0; j < b.length; j++) {
                double z = a[i] - b[j];
                boolean near = Math.abs(z) < FAR;
                double chance = near ? StandardNormal.cdf(z) : z > 0 ? 1 : 0;
                double density = near ? StandardNormal.density(z) : 0;
                height += gaps[j] * chance;
                area += gaps[j] * (z * chance + density);
                byB[j] -= mu[i] * chance;
                links[i][j] = mu[i] * gaps[j] * density;
            }
            byA[i] = mu[i] * (height - heights[i]);
            value += mu[i] * (area - heights[i] * a[i]);
        }
        for (int j = 0; j < b.length; j++) {
            byB[j] *= gaps[j];
            value += gaps[j] * tails[j] * b[j];
        }
        return new State(a, b, value, byA, byB, links);
    }

    /** Each score is damped by its own gradient, so none moves by more than 1/damping, however light its atom. */
    private State newton(State state, double damping) {
        int n = mu.length;
        double[] brakes = new double[gaps.length];
        Arrays.setAll(brakes, j -> damping * Math.abs(state.byB[j]) + REGULARISATION * gaps[j]);
        double[] degrees = brakes.clone();
        for (double[] row : state.links) {
            Arrays.setAll(degrees, j -> degrees[j] + row[j]);
        }
        double[][] graph = new double[n][];
        double[] ground = new double[n];
        double[] step = new double[n];
        double[] shares = new double[gaps.length];
        for (int i = 0; i < n; i++) {
            monitor.checkpoint();
            double[] row = state.links[i];
            Arrays.setAll(shares, j -> row[j] / degrees[j]);
            ground[i] = damping * Math.abs(state.byA[i]) + REGULARISATION * mu[i] + Vectors.dot(shares, brakes);
            step[i] = state.byA[i] + Vectors.dot(shares, state.byB);
            graph[i] = new double[i];
            Arrays.setAll(graph[i], k -> Vectors.dot(shares, state.links[k]));
        }
        solveLaplacian(graph, ground, step);
        double[] a = new double[n];
        double[] b = state.byB.clone();
        for (int i = 0; i < n; i++) {
            a[i] = state.a[i] - step[i];
            for (int j = 0; j < b.length; j++) {
                b[j] += state.links[i][j] * step[i];
            }
        }
        Arrays.setAll(b, j -> state.b[j] - b[j] / degrees[j]);
        return at(a, b);
    }

    /** Solves a grounded Laplacian in place. Pivots are sums of links, never differences, so tiny masses are safe. */
    private static void solveLaplacian(double[][] graph, double[] ground, double[] right) {
        int n = right.length;
        double[] pivots = new double[n];
        for (int i = n - 1; i >= 0; i--) {
            double[] row = graph[i];
            pivots[i] = ground[i] + Arrays.stream(row).sum();
            for (int k = 0; k < i; k++) {
                double share = row[k] / pivots[i];
                ground[k] += share * ground[i];
                right[k] += share * right[i];
                double[] other = graph[k];
                for (int l = 0; l < k; l++) {
                    other[l] += share * row[l];
                }
            }
        }
        for (int i = 0; i < n; i++) {
            right[i] = (right[i] + Vectors.dot(graph[i], right)) / pivots[i];
        }
    }

    private static double[][] chances(double[] a, double[] b) {
        double[] cuts = new double[b.length + 2];
        cuts[0] = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < b.length; j++) {
            cuts[j + 1] = Math.max(cuts[j], b[j]);
        }
        cuts[b.length + 1] = Double.POSITIVE_INFINITY;
        double[][] chances = new double[a.length][b.length + 1];
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j <= b.length; j++) {
                double low = cuts[j] - a[i];
                double high = cuts[j + 1] - a[i];
                chances[i][j] = low > FAR || high < -FAR ? 0 : StandardNormal.mass(low, high);
            }
        }
        return chances;
    }
}
