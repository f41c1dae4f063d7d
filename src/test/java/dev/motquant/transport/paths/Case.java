package dev.motquant.transport.paths;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.payoff.Payoff;
import dev.motquant.pricing.paths.PayoffClaim;
import dev.motquant.transport.Martingale;
import dev.motquant.transport.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** A problem with its payoffs as text, so that each solver can read them in its own way. */
public record Case(List<Grid> grids, double[][] forwards, Martingale martingale, String payoff, List<Known> known) {

    public record Known(String payoff, double lower, double upper) {}

    public static Case of(List<Grid> grids, String payoff) {
        double[][] forwards = new double[grids.size()][grids.get(0).atoms().dimension()];
        Arrays.stream(forwards).forEach(row -> Arrays.fill(row, 1));
        return new Case(grids, forwards, Martingale.EXACT, payoff, List.of());
    }

    /** Mean-1 lognormals with volatility 0.25, a fixed number of years apart. */
    public static Case lognormals(int dates, double years, int atoms, String payoff) {
        return of(
                IntStream.rangeClosed(1, dates)
                        .mapToObj(t -> Grid.joint(lognormal(0.25 * Math.sqrt(t * years), atoms)))
                        .toList(),
                payoff);
    }

    /** Assets whose own laws are mean-1 lognormals, with volatilities 0.2, 0.3 and so on, a year apart. */
    public static Case margins(int dates, int assets, int atoms, String payoff) {
        return of(
                IntStream.rangeClosed(1, dates)
                        .mapToObj(t -> new Grid(IntStream.range(0, assets)
                                .mapToObj(k -> lognormal((0.2 + 0.1 * k) * Math.sqrt(t), atoms))
                                .toList()))
                        .toList(),
                payoff);
    }

    /** The means of equal quantile ranges of a mean-1 lognormal. */
    public static DiscreteMeasure lognormal(double deviation, int atoms) {
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double[] below = new double[atoms + 1];
        Arrays.setAll(
                below,
                i -> normal.cumulativeProbability(normal.inverseCumulativeProbability((double) i / atoms) - deviation));
        double[] points = new double[atoms];
        double[] weights = new double[atoms];
        Arrays.setAll(points, i -> atoms * (below[i + 1] - below[i]));
        Arrays.fill(weights, 1.0 / atoms);
        return DiscreteMeasure.onLine(points, weights);
    }

    public Case given(String claim, double lower, double upper) {
        List<Known> more = new ArrayList<>(known);
        more.add(new Known(claim, lower, upper));
        return new Case(grids, forwards, martingale, payoff, more);
    }

    public Case under(Martingale other) {
        return new Case(grids, forwards, other, payoff, known);
    }

    public Case paying(String other) {
        return new Case(grids, forwards, martingale, other, known);
    }

    public PathProblem problem(Solver solver) {
        List<Constraint> constraints = known.stream()
                .map(price -> new Constraint(claim(price.payoff(), solver), price.lower(), price.upper()))
                .toList();
        return new PathProblem(grids, forwards, martingale, claim(payoff, solver), constraints, List.of());
    }

    public PathSolution solve(Solver solver) {
        return PathTransport.solve(problem(solver), EnumSet.allOf(Side.class), solver, Monitor.NONE);
    }

    public Payoff parse(String text) {
        return Payoff.parse(text, grids.size(), grids.get(0).atoms().dimension());
    }

    private Claim claim(String text, Solver solver) {
        return solver == Solver.DENSE
                ? PayoffClaim.wholePast(parse(text), grids, "/payoff")
                : PayoffClaim.of(parse(text), grids, "/payoff", Monitor.NONE);
    }
}
