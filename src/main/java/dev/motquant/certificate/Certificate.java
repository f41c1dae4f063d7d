package dev.motquant.certificate;

import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Bound;
import dev.motquant.problem.Check;
import dev.motquant.solver.twodate.Candidate;
import dev.motquant.solver.twodate.Hedge;
import dev.motquant.solver.twodate.PlanResidual;
import dev.motquant.solver.twodate.TwoDates;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;

/**
 * The last pass, which trusts nothing that a solver computed. It reads the original measures and evaluates the payoff
 * afresh on every pair of atoms.
 *
 * <p>It sets ψⱼ = minᵢ [cᵢⱼ − φᵢ − hᵢ·(yⱼ − xᵢ)], so the hedge holds on every column, and whatever the solver's dual
 * got wrong shows in its cost. That cost is a bound on every martingale's price. If the plan is feasible and prices
 * the payoff at the same figure, both are optimal.
 */
public final class Certificate {

    /** The largest relative distance between the plan's price and the hedge's cost. */
    public static final double GAP = 1e-8;

    /** The largest {@linkplain Residual residual} of a plan. */
    public static final double RESIDUAL = 1e-9;

    private static final int MOST_BANDS = 4;

    private final TwoDates problem;
    private final Monitor monitor;
    private final List<Claim> claims;
    private final double[] rowMagnitudes;

    private Certificate(TwoDates problem, Map<Side, Candidate> candidates, Monitor monitor) {
        this.problem = problem;
        this.monitor = monitor;
        claims = candidates.entrySet().stream()
                .map(entry -> new Claim(entry.getKey(), entry.getValue()))
                .toList();
        rowMagnitudes = new double[problem.first().size()];
    }

    /**
     * What a gap is relative to: the bound itself, or for a bound near zero a thousandth of the payoff's mean size.
     *
     * @param magnitude the mean of |c| when the dates are independent
     */
    public static double scale(double value, double magnitude) {
        return Math.max(Math.max(Math.abs(value), 1e-3 * magnitude), Double.MIN_NORMAL);
    }

    /** Completes each hedge, and measures it. The caller must {@linkplain Check#require require} that it passes. */
    public static Map<Side, Bound> examine(TwoDates problem, Map<Side, Candidate> candidates, Monitor monitor) {
        return new Certificate(problem, candidates, monitor).bounds();
    }

    private Map<Side, Bound> bounds() {
        double[] a = problem.first().weights();
        int[] rows = IntStream.range(0, a.length).filter(i -> a[i] > 0).toArray();
        int bands = (int)
                Math.min(MOST_BANDS, 1 + (long) rows.length * problem.second().size() / 20_000);
        Parallel.forEach(bands, band -> scan(rows, rows.length * band / bands, rows.length * (band + 1) / bands));

        double[] cost = new double[problem.second().size()];
        for (int i = 0; i < a.length; i++) {
            if (a[i] == 0) {
                monitor.checkpoint();
                problem.cost().fill(i, cost);
                for (Claim claim : claims) {
                    claim.coverEmptyRow(i, cost);
                }
            }
        }
        double magnitude = problem.first().expectation(rowMagnitudes);
        Map<Side, Bound> bounds = new EnumMap<>(Side.class);
        claims.forEach(claim -> bounds.put(claim.side, claim.bound(magnitude)));
        return bounds;
    }

    private void scan(int[] rows, int from, int to) {
        double[] b = problem.second().weights();
        double[] cost = new double[b.length];
        double[] slack = new double[b.length];
        double[][] least = new double[claims.size()][];
        Arrays.setAll(least, c -> infinities(b.length));
        for (int r = from; r < to; r++) {
            monitor.checkpoint();
            int i = rows[r];
            problem.cost().fill(i, cost);
            double magnitude = 0;
            for (int j = 0; j < b.length; j++) {
                magnitude += b[j] * Math.abs(cost[j]);
            }
            rowMagnitudes[i] = magnitude;
            for (int c = 0; c < least.length; c++) {
                claims.get(c).readRow(i, cost, slack);
                Vectors.lower(least[c], slack, slack.length);
            }
        }
        for (int c = 0; c < least.length; c++) {
            claims.get(c).merge(least[c]);
        }
    }

    private static double[] infinities(int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.POSITIVE_INFINITY);
        return values;
    }

    /** One side's plan and hedge while they are being checked. */
    private final class Claim {
        private final Side side;
        private final Candidate candidate;
        private final double[] phi;
        private final double[] psi = infinities(problem.second().size());
        private final double[] pathCosts;
        private final int[] firstPath = new int[problem.first().size()];
        private final int[] nextPath;

        Claim(Side side, Candidate candidate) {
            this.side = side;
            this.candidate = candidate;
            phi = candidate.phi().clone();
            pathCosts = new double[candidate.plan().size()];
            nextPath = new int[pathCosts.length];
            Arrays.fill(firstPath, -1);
            for (int p = 0; p < nextPath.length; p++) {
                int i = candidate.plan().atoms()[0][p];
                nextPath[p] = firstPath[i];
                firstPath[i] = p;
            }
        }

        /** Notes the payoff on the plan's paths from xᵢ, and writes cᵢⱼ − φᵢ − hᵢ·(yⱼ − xᵢ) to {@code slack}. */
        void readRow(int i, double[] cost, double[] slack) {
            for (int p = firstPath[i]; p >= 0; p = nextPath[p]) {
                pathCosts[p] = cost[candidate.plan().atoms()[1][p]];
            }
            double sign = side.sign();
            double payment = phi[i];
            for (int j = 0; j < slack.length; j++) {
                slack[j] = sign * cost[j] - payment;
            }
            double[] position = candidate.positions()[i];
            for (int k = 0; k < position.length; k++) {
                double[] y = problem.second().axes()[k];
                double x = problem.first().axes()[k][i];
                double h = position[k];
                for (int j = 0; j < slack.length; j++) {
                    slack[j] -= h * (y[j] - x);
                }
            }
        }

        synchronized void merge(double[] least) {
            Vectors.lower(psi, least, least.length);
        }

        /** An atom of no mass costs nothing, so its payment is simply as low as the hedge needs. */
        void coverEmptyRow(int i, double[] cost) {
            double[] slack = new double[cost.length];
            phi[i] = 0;
            readRow(i, cost, slack);
            phi[i] = IntStream.range(0, slack.length)
                    .mapToDouble(j -> slack[j] - psi[j])
                    .min()
                    .orElseThrow();
        }

        Bound bound(double magnitude) {
            DiscreteMeasure first = problem.first();
            DiscreteMeasure second = problem.second();
            Plan plan = candidate.plan();
            double charge = problem.martingale().relaxed()
                    ? -problem.martingale().tolerance() * largest(candidate.positions())
                    : 0;
            double value = signed(first.expectation(phi) + second.expectation(psi) + charge);
            double price = Sum.ofProducts(plan.mass(), pathCosts).getAsDouble();
            // Large payments that cancel would hide their rounding errors from the comparison.
            double size = meanSize(first, phi) + meanSize(second, psi);
            Check check = new Check(
                    Math.abs(price - value) + Math.ulp(1.0) * size,
                    scale(value, magnitude),
                    PlanResidual.of(problem, plan),
                    size + held());

            double[][] positions =
                    Arrays.stream(candidate.positions()).map(this::signed).toArray(double[][]::new);
            List<Hedge.Holding> holdings =
                    problem.martingale().applies() ? List.of(new Hedge.Holding(new int[] {1}, positions)) : List.of();
            Hedge hedge = new Hedge(new double[][] {signed(phi), signed(psi)}, holdings, signed(charge));
            return new Bound(value, check, plan, hedge, candidate.effort());
        }

        /** The mean worth of the positions in the assets. */
        private double held() {
            DiscreteMeasure first = problem.first();
            double held = 0;
            for (int i = 0; i < first.size(); i++) {
                double[] position = candidate.positions()[i];
                for (int k = 0; k < position.length; k++) {
                    held += first.weights()[i] * Math.abs(position[k] * first.axes()[k][i]);
                }
            }
            return held;
        }

        private double[] signed(double[] values) {
            double[] signed = new double[values.length];
            Arrays.setAll(signed, i -> signed(values[i]));
            return signed;
        }

        private double signed(double value) {
            return side.sign() * value + 0.0; // The sum turns −0 into 0.
        }
    }

    private static double meanSize(DiscreteMeasure measure, double[] values) {
        return measure.expectation(Arrays.stream(values).map(Math::abs).toArray());
    }

    public static double largest(double[][] positions) {
        return Arrays.stream(positions)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}
