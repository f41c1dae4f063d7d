package dev.motquant.continuum;

import dev.motquant.continuum.ModelCells.Cell;
import dev.motquant.contract.BracketJson;
import dev.motquant.contract.ContinuousHedgeJson;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.order.ConvexOrder;
import dev.motquant.numerics.Sorted;
import dev.motquant.problem.ContinuousProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One side's bracket, narrowed round by round. It keeps the best end that any round has found. For one thread. */
final class BracketSearch {

    private static final int SIZE_SAMPLES = 32;

    /** The model's price is bounded to within this share of the bracket's width. */
    private static final double LOOSENESS = 0.01;

    /** A breach of the convex order under this share of the spread is put down to rounding. */
    private static final double DISORDER = 1e-11;

    private final MarginalPair laws;
    private final Side side;
    private final double carry;
    private final SignedPayoff claim;
    private final int largest;
    private final Monitor monitor;
    private final double size;
    private final TailHedge guards;
    private final CoreRanges core;

    private BracketGrid grid;
    private @Nullable WidthAttribution attribution;
    private @Nullable ContinuousHedgeJson hedge;
    private LiftedMartingale.@Nullable Price model;
    private @Nullable String noHedge;
    private @Nullable String noModel;

    BracketSearch(ContinuousProblem problem, Side side, GridSchedule schedule, Monitor monitor) {
        this.side = side;
        this.monitor = monitor;
        carry = problem.carry();
        largest = schedule.mostKnots();
        laws = MarginalPair.carried(problem);
        claim = new SignedPayoff(problem.payoff(), side, carry);
        size = typicalSize();
        guards = TailHedge.of(laws, claim, size);
        core = guards.core();
        grid = BracketGrid.of(core, schedule.cells());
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
        double floor = claim.range(laws.support(0), laws.support(1)).low();
        if (Double.isFinite(floor)) {
            offer(OptionReplication.cash(floor, laws, side, carry));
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
        BracketGrid finer = attribution == null ? grid : grid.refined(laws, attribution.byCell(), more);
        if (finer.cells() == grid.cells()) {
            return false;
        }
        grid = finer;
        round();
        return true;
    }

    private void round() {
        ModelCells cells = null;
        HedgeBuilder.Result proved = null;
        try {
            cells = ModelCells.of(core, grid, monitor);
            // The hedge gains from knots where the call prices touch, unless there are very many.
            BracketGrid both =
                    new BracketGrid(Sorted.union(grid.knots(), cells.grid().knots()));
            grid = both.cells() <= Math.min(largest, 1.5 * grid.cells() + 50) ? both : grid;
        } catch (Unproved unproved) {
            noModel = unproved.getMessage();
        }
        try {
            proved = new HedgeBuilder(core, grid, claim, size, monitor).hedge();
            offer(OptionReplication.of(proved.portfolio(), guards, side, carry));
        } catch (Unproved unproved) {
            noHedge = unproved.getMessage();
        }
        attribution = new WidthAttribution(grid, proved == null ? null : proved.portfolio());
        try {
            if (cells != null) {
                lift(cells, proved, attribution);
            }
        } catch (Unproved unproved) {
            noModel = unproved.getMessage();
        }
    }

    private void offer(ContinuousHedgeJson trades) {
        hedge = hedge == null || side.sign() * (trades.cost() - hedge.cost()) > 0 ? trades : hedge;
    }

    /** Tries leaving put as little as the order allows, and as much as the hedge's plan does; prices the better. */
    private void lift(ModelCells cells, HedgeBuilder.@Nullable Result proved, WidthAttribution attribution) {
        ToDoubleFunction<Cell> suggested = cell -> {
            int k = grid.cellOf(cell.interval().range().low());
            return proved == null ? 1 : rounded(Math.min(proved.staying()[k], proved.staying()[k + 1]));
        };
        boolean differs = cells.cells().stream().anyMatch(cell -> cell.isFree() && suggested.applyAsDouble(cell) > 0);
        List<ToDoubleFunction<Cell>> choices = differs ? List.of(suggested, cell -> 0) : List.of(suggested);
        int most = Math.min(largest, 3 * grid.cells() + 50);
        LiftedMartingale best = choices.stream()
                .map(share -> new LiftedMartingale(core, cells, share, claim, most, monitor))
                .min(Comparator.comparingDouble(LiftedMartingale::estimate))
                .orElseThrow();
        double width = proved == null
                ? 1e-4 * size
                : Math.abs(best.estimate() - proved.portfolio().cost());
        LiftedMartingale.Price price = best.price(attribution, LOOSENESS * width + 1e-12 * size, size, monitor);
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
                : new BracketJson.Model(side.sign() * model.price(), model.allowance(), model.staying());
        return BracketJson.of(side, hedge, noHedge, priced, noModel, grid.cells());
    }
}
