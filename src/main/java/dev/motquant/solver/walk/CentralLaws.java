package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The laws of a martingale that lies well inside the quotes. They show how few prices a model can do with, and how far the
 * spreads can be narrowed, without leaving no model at all.
 */
final class CentralLaws {

    /** Quotes are widened by this share of the forward, so that those with no spread leave an interior. */
    private static final double ROOM = 1e-9;

    /** Each spread is narrowed by this share towards these laws, so that a model that just misses still fits the quotes. */
    private static final double MARGIN = 2e-4;

    private final List<QuotedOptions> timeline;

    /** The martingale, which stays put on the dates that are not listed. */
    final Model model;

    /** By date, over the forward; null where no option expires. */
    private final Polyline[] timeValues;

    CentralLaws(BoundsProblem problem, Monitor monitor) {
        timeline = problem.timeline();
        WalkProgram program = new WalkProgram(layers(), new double[] {1}, List.of(), monitor);
        InteriorPath path = program.path();
        path.follow(1e-4, 1e-5, monitor);
        model = WalkModel.fitting(problem, program, path, monitor);
        timeValues = new Polyline[timeline.size()];
        Arrays.setAll(
                timeValues, t -> timeline.get(t).expiry.isListed() ? timeValues(model.on(t), timeline.get(t)) : null);
    }

    private List<WalkLayer> layers() {
        WalkLayer[] layers = new WalkLayer[timeline.size()];
        double[] later = {1};
        for (int t = layers.length - 1; t >= 0; t--) {
            QuotedOptions slice = timeline.get(t);
            if (slice.expiry.isListed()) {
                DateGrid grid = DateGrid.of(slice.knots, Vectors.times(slice.forward, later), slice.forward);
                List<Walk.Exit> exits = IntStream.range(0, grid.prices().length)
                        .mapToObj(j -> new Walk.Exit(grid.knotOf()[j], grid.prices()[j], false, new double[1], 0))
                        .toList();
                Walk walk = new Walk(grid.knots(), t == 0 ? 1 : Double.NaN, exits, 0);
                layers[t] = new WalkLayer(slice.forward, slice.width(), List.of(walk), fit(t, 0, ROOM));
                later = grid.knots();
            } else {
                Walk.Exit still = new Walk.Exit(0, slice.forward, false, new double[1], 0);
                Walk walk = t == 0 ? new Walk(new double[] {1}, 1, List.of(still), 0) : Walk.passing(0);
                layers[t] = new WalkLayer(slice.forward, 0, List.of(walk), null);
            }
        }
        return List.of(layers);
    }

    /** The quotes of a listed date, as they are. */
    LawFit quoted(int date) {
        return fit(date, 0, 0);
    }

    /** What a model must meet on a listed date. */
    LawFit fit(int date) {
        return fit(date, MARGIN, ROOM);
    }

    private LawFit fit(int date, double margin, double room) {
        QuotedOptions slice = timeline.get(date);
        double[] knots = Arrays.stream(slice.knots).map(k -> k / slice.forward).toArray();
        double[] least = new double[knots.length];
        double[] most = new double[knots.length];
        for (int k = 1; k < knots.length - 1; k++) {
            double central = margin > 0 ? timeValues[date].values[k] : 0;
            least[k] = (1 - margin) * Math.min(slice.bid(k), slice.ask(k)) + margin * central - room;
            most[k] = (1 - margin) * slice.ask(k) + margin * central + room;
        }
        return LawFit.between(knots, least, most);
    }

    /**
     * Few knots of a listed date, with the ends of its domain. Spreading the law on them raises the options in between.
     *
     * @param share of each one's distance to its ask, the most that it is raised by
     */
    int[] strikes(int date, double share) {
        QuotedOptions slice = timeline.get(date);
        double[] knots = slice.knots;
        double[] calls = new double[knots.length];
        Arrays.setAll(calls, k -> timeValues[date].values[k] + Math.max(0, 1 - knots[k] / slice.forward));
        IntStream.Builder kept = IntStream.builder().add(0);
        for (int from = 0, to = 1; from < knots.length - 1; from = to++) {
            double steepest = Double.POSITIVE_INFINITY;
            // The outermost strikes stay, since they alone price the tails.
            for (; from > 0 && to + 2 < knots.length; to++) {
                double room = share * (slice.ask(to) - timeValues[date].values[to]);
                steepest = Math.min(steepest, (calls[to] + room - calls[from]) / (knots[to] - knots[from]));
                if ((calls[to + 1] - calls[from]) / (knots[to + 1] - knots[from]) > steepest) {
                    break;
                }
            }
            kept.add(to);
        }
        return kept.build().toArray();
    }

    private static Polyline timeValues(Model.Moves moves, QuotedOptions slice) {
        double[] prices = moves.prices()[0];
        double[] masses = moves.law().weights();
        return Polyline.of(slice.knots, strike -> {
            double sum = 0;
            for (int j = 0; j < prices.length; j++) {
                sum += masses[j] * Math.max(0, strike < slice.forward ? strike - prices[j] : prices[j] - strike);
            }
            return sum / slice.forward;
        });
    }
}
