package dev.motquant.continuum;

import dev.motquant.certificate.bracket.InterpolatedHedge;
import dev.motquant.certificate.bracket.OptionHedge;
import dev.motquant.certificate.bracket.OptionHedgeCheck;
import dev.motquant.certificate.bracket.Unproved;
import dev.motquant.continuum.Bracket.ModelPrice;
import dev.motquant.continuum.ModelCells.Cell;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.measure.order.ConvexOrder;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Interval;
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

    /** The width that is supposed without a hedge, and the looseness that is only rounding, as shares of the payoff's size. */
    private static final double USUAL_WIDTH = 1e-4;

    private static final double LEAST_LOOSENESS = 1e-12;

    /** A staying share this near to 0 or 1 is the solver's noise, and is taken as that. */
    private static final double SHARE_NOISE = 1e-3;

    private final MarginalPair laws;
    private final Side side;
    private final ContinuousProblem problem;
    private final CarriedPayoff payoff;
    private final int largest;
    private final Monitor monitor;
    private final double size;
    private final CoreRanges core;

    private BracketGrid grid;
    private @Nullable WidthAttribution attribution;
    private @Nullable OptionHedge hedge;
    private @Nullable ModelPrice model;
    private @Nullable String noHedge;
    private @Nullable String noModel;

    BracketSearch(ContinuousProblem problem, Side side, GridSchedule schedule, Monitor monitor) {
        this.side = side;
        this.monitor = monitor;
        this.problem = problem;
        largest = schedule.mostKnots();
        laws = new MarginalPair(problem);
        payoff = new CarriedPayoff(problem.payoff().asCost(side), problem.carry());
        size = typicalSize();
        core = CoreRanges.of(laws, payoff, size);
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
        Interval first = new Interval(problem.first().lower(), problem.first().upper());
        double floor = payoff.actual().encloser().value(first, laws.support(1)).low();
        if (Double.isFinite(floor)) {
            offer(OptionReplication.cash(floor, problem, side), new double[0]);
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
                .flatMap(x -> Arrays.stream(points[1]).map(y -> Math.abs(payoff.value(x, y))))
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
        HedgeBuilder.Result built = null;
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
            built = new HedgeBuilder(core, grid, payoff, size, monitor).hedge();
            InterpolatedHedge table = built.portfolio();
            offer(
                    OptionReplication.of(table, core.tails(), problem, side),
                    table.second().knots());
        } catch (Unproved unproved) {
            noHedge = unproved.getMessage();
        }
        attribution = new WidthAttribution(grid, built == null ? null : built.portfolio());
        try {
            if (cells != null) {
                lift(cells, built, attribution);
            }
        } catch (Unproved unproved) {
            noModel = unproved.getMessage();
        }
    }

    /** No hedge is kept but through here. */
    private void offer(OptionHedge trades, double[] cuts) {
        if (hedge == null || side.sign() * (trades.cost() - hedge.cost()) > 0) {
            OptionHedgeCheck.require(problem, side, trades, cuts, monitor);
            hedge = trades;
        }
    }

    /** Tries leaving put as little as the order allows, and as much as the hedge's plan does; prices the better. */
    private void lift(ModelCells cells, HedgeBuilder.@Nullable Result built, WidthAttribution attribution) {
        ToDoubleFunction<Cell> suggested = cell -> {
            int k = grid.cellOf(cell.interval().range().low());
            return built == null ? 1 : rounded(Math.min(built.staying()[k], built.staying()[k + 1]));
        };
        boolean differs = cells.cells().stream().anyMatch(cell -> cell.isFree() && suggested.applyAsDouble(cell) > 0);
        List<ToDoubleFunction<Cell>> choices = differs ? List.of(suggested, cell -> 0) : List.of(suggested);
        int most = Math.min(largest, 3 * grid.cells() + 50);
        LiftedMartingale best = choices.stream()
                .map(share -> new LiftedMartingale(core, cells, share, payoff, most, monitor))
                .min(Comparator.comparingDouble(LiftedMartingale::estimate))
                .orElseThrow();
        double width = built == null ? USUAL_WIDTH * size : Math.abs(best.estimate() - built.cost());
        ModelPrice price = best.price(attribution, LOOSENESS * width + LEAST_LOOSENESS * size, size, monitor);
        model = model == null || price.price() < model.price() ? price : model;
    }

    private static double rounded(double share) {
        return share > 1 - SHARE_NOISE ? 1 : share < SHARE_NOISE ? 0 : share;
    }

    int cells() {
        return grid.cells();
    }

    /** The best bracket so far. */
    Bracket bracket() {
        return new Bracket(
                side,
                hedge,
                hedge == null ? noHedge : null,
                model == null ? null : new ModelPrice(side.sign() * model.price(), model.allowance(), model.staying()),
                model == null ? noModel : null,
                grid.cells(),
                null,
                null);
    }
}
