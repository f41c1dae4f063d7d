package dev.motquant.pricing.bracket;

import dev.motquant.contract.BracketJson;
import dev.motquant.contract.ContinuousHedgeJson;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.order.ConvexOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One side's bracket, narrowed round by round. It keeps the best end that any round has found. For one thread. */
final class Bracketer {

    private static final int SIZE_SAMPLES = 32;

    /** The model's price is bounded to within this share of the bracket's width. */
    private static final double LOOSENESS = 0.01;

    /** A breach of the convex order under this share of the spread is put down to rounding. */
    private static final double DISORDER = 1e-11;

    private final Marginals laws;
    private final Side side;
    private final double carry;
    private final Claim claim;
    private final int mostCells;
    private final Monitor monitor;
    private final double size;
    private final Core core;

    private Grid grid;
    private double[] blame = new double[0];
    private @Nullable ContinuousHedgeJson hedge;
    private Lift.@Nullable Price model;
    private @Nullable String noHedge;
    private @Nullable String noModel;

    Bracketer(ContinuousProblem problem, Side side, Schedule schedule, Monitor monitor) {
        this.side = side;
        this.monitor = monitor;
        carry = problem.carry();
        mostCells = schedule.mostCells() + Grid.EXTRA_KNOTS;
        laws = problem.carried();
        claim = new Claim(problem.payoff(), side, carry);
        size = typicalSize();
        core = Core.of(laws, claim, size);
        grid = Grid.of(core, schedule.cells());
    }

    /**
     * Finds the first bracket.
     *
     * @return false if there is none to find
     */
    boolean start() {
        if (ConvexOrder.disprove(laws.law(0), laws.law(1))
                .filter(disproof -> disproof.excess() > DISORDER * laws.spread())
                .isPresent()) {
            noHedge =
                    "The marginals themselves are not in convex order, so no martingale joins them. Set repair to true.";
            noModel = noHedge;
            return false;
        }
        round();
        return true;
    }

    /** The mean of |c| over a few quantiles, against which errors are judged. */
    private double typicalSize() {
        double[][] points = new double[2][];
        Arrays.setAll(
                points,
                date -> IntStream.range(0, SIZE_SAMPLES)
                        .mapToDouble(k -> laws.law(date).quantile((k + 0.5) / SIZE_SAMPLES))
                        .toArray());
        double mean = Arrays.stream(points[0])
                .flatMap(x -> Arrays.stream(points[1]).map(y -> Math.abs(claim.value(x, y))))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        return mean > 0 ? mean : Math.max(laws.spread(), Double.MIN_NORMAL);
    }

    /**
     * Halves up to {@code more} cells, where the bracket is widest, and solves again.
     *
     * @return false if no cell could be halved
     */
    boolean refine(int more) {
        Grid finer = blame.length == 0 ? grid : grid.refined(laws, blame, more);
        if (finer.cells() == grid.cells()) {
            return false;
        }
        grid = finer;
        round();
        return true;
    }

    private void round() {
        Cells cells = null;
        Hedger.Result proved = null;
        try {
            cells = Cells.of(laws, grid, mostCells, monitor);
            grid = cells.grid();
        } catch (Unproved unproved) {
            noModel = unproved.getMessage();
        }
        try {
            proved = new Hedger(core, grid, claim, size, monitor).hedge();
            ContinuousHedgeJson trades = Trades.of(proved.portfolio(), core, side, carry);
            hedge = hedge == null || side.sign() * (trades.cost() - hedge.cost()) > 0 ? trades : hedge;
        } catch (Unproved unproved) {
            noHedge = unproved.getMessage();
        }
        blame = new double[grid.cells()];
        try {
            if (cells != null) {
                lift(cells, proved);
            }
        } catch (Unproved unproved) {
            noModel = unproved.getMessage();
        }
    }

    /** Tries leaving put as little as the order allows, and as much as the hedge's plan does; prices the better. */
    private void lift(Cells cells, Hedger.@Nullable Result proved) {
        IntToDoubleFunction suggested =
                cell -> proved == null ? 1 : rounded(Math.min(proved.staying()[cell], proved.staying()[cell + 1]));
        boolean differs = IntStream.range(0, grid.cells())
                .anyMatch(cell -> !cells.cells().get(cell).pinned() && suggested.applyAsDouble(cell) > 0);
        List<IntToDoubleFunction> choices = differs ? List.of(suggested, cell -> 0) : List.of(suggested);
        Lift best = choices.stream()
                .map(share -> new Lift(laws, cells, share, claim, monitor))
                .min(Comparator.comparingDouble(Lift::estimate))
                .orElseThrow();
        Portfolio portfolio = proved == null ? null : proved.portfolio();
        double width = portfolio == null ? 1e-4 * size : Math.abs(best.estimate() - portfolio.cost());
        Lift.Price price = best.price(portfolio, LOOSENESS * width + 1e-12 * size, size, monitor);
        blame = price.blame();
        model = model == null || price.price() < model.price() ? price : model;
    }

    private static double rounded(double share) {
        return share > 0.999 ? 1 : share < 0.001 ? 0 : share;
    }

    int cells() {
        return grid.cells();
    }

    /** The best bracket so far. */
    BracketJson bracket() {
        BracketJson.Model priced = model == null
                ? null
                : new BracketJson.Model(side.sign() * model.price(), model.quadrature(), model.staying());
        return BracketJson.of(side, hedge, noHedge, priced, noModel, grid.cells());
    }
}
