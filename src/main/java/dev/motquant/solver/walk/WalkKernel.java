package dev.motquant.solver.walk;

import dev.motquant.numerics.Polyline;
import java.util.Arrays;

/**
 * The martingale step that a solution takes in one {@link Walk}. Only the solution's proportions are used, so the step is
 * exact for whatever mass enters, and all of the solution's error ends up in how the dates' laws fit.
 */
final class WalkKernel {

    private final Walk walk;
    private final double[] knots;
    private final double[] solution;
    private final int firstColumn;

    /** The solution's mass that stops at each knot. */
    private final double[] stopped;

    WalkKernel(Walk walk, double[] solution, int firstColumn) {
        this.walk = walk;
        this.solution = solution;
        this.firstColumn = firstColumn;
        knots = walk.knots();
        stopped = new double[knots.length];
        for (int e = 0; e < walk.exits().size(); e++) {
            stopped[walk.exits().get(e).knot()] += solution[firstColumn + e];
        }
    }

    /** The share of an exit in the mass that stops at its knot. */
    double share(int exit) {
        return solution[firstColumn + exit] / stopped[walk.exits().get(exit).knot()];
    }

    /** Moves the masses that enter at these prices. */
    void move(double[] prices, double[] masses, Shadows.Sink sink) {
        if (!walk.hasOneStart()) {
            Shadows.couple(prices, masses, knots, walked(prices, masses), sink);
            return;
        }
        double[] chances = tilted();
        for (int entry = 0; entry < masses.length; entry++) {
            for (int j = 0; j < knots.length; j++) {
                sink.move(entry, j, masses[entry] * chances[j]);
            }
        }
    }

    /** The law of the stops from one start, with the side that pulls harder thinned until the mean is right. */
    private double[] tilted() {
        double[] pulls = new double[2];
        for (int j = 0; j < knots.length; j++) {
            pulls[knots[j] > walk.start() ? 1 : 0] += stopped[j] * Math.abs(knots[j] - walk.start());
        }
        double pull = Math.min(pulls[0], pulls[1]);
        double[] chances = new double[knots.length];
        Arrays.setAll(
                chances,
                j -> knots[j] == walk.start()
                        ? stopped[j]
                        : stopped[j] * pull / pulls[knots[j] > walk.start() ? 1 : 0]);
        double total = Arrays.stream(chances).sum();
        if (!(total > 0)) {
            // Rounding has put the start just outside the knots.
            Arrays.fill(chances, 0);
            chances[walk.start() < knots[knots.length - 1] ? 0 : knots.length - 1] = 1;
            return chances;
        }
        return Arrays.stream(chances).map(chance -> chance / total).toArray();
    }

    /** Where the mass stops. This elimination of the tridiagonal system subtracts nothing, so tiny masses keep their digits. */
    private double[] walked(double[] prices, double[] masses) {
        int n = knots.length;
        double[] entering = new double[n];
        for (int entry = 0; entry < prices.length; entry++) {
            int k = Polyline.segment(knots, prices[entry]);
            double share = Polyline.share(knots, k, prices[entry]);
            entering[k] += (1 - share) * masses[entry];
            entering[k + 1] += share * masses[entry];
        }
        double[] up = new double[n];
        double[] down = new double[n];
        double[] leaving = new double[n];
        double lost = stopped[0];
        leaving[0] = lost;
        for (int j = 1; j < n; j++) {
            double stepping = j < n - 1 ? solution[firstColumn + walk.exits().size() + j - 1] : 0;
            double chance = j < n - 1 ? WalkProgram.upward(knots, j) : 0;
            up[j] = stepping * chance;
            down[j] = stepping * (1 - chance);
            lost = stopped[j] + down[j] * lost / leaving[j - 1];
            leaving[j] = lost + up[j];
            entering[j] += entering[j - 1] * up[j - 1] / leaving[j - 1];
        }
        double[] stops = new double[n];
        double returning = 0;
        for (int j = n - 1; j >= 0; j--) {
            double factor = (entering[j] + returning) / leaving[j];
            stops[j] = factor * stopped[j];
            returning = factor * down[j];
        }
        return stops;
    }
}
