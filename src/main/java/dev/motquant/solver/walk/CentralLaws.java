package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.problem.Model;
import java.util.ArrayList;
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

    /** By date, over the forward; null where no option expires. */
    private final Polyline[] timeValues;

    CentralLaws(List<QuotedOptions> timeline, Monitor monitor) {
        this.timeline = timeline;
        timeValues = new Polyline[timeline.size()];
        int[] listed = IntStream.range(0, timeline.size())
                .filter(t -> timeline.get(t).expiry.isListed())
                .toArray();
        List<WalkLayer> layers = new ArrayList<>();
        DateGrid later = null;
        for (int i = listed.length - 1; i >= 0; i--) {
            QuotedOptions slice = timeline.get(listed[i]);
            DateGrid grid = DateGrid.of(
                    slice.knots,
                    later == null ? new double[] {slice.forward} : later.carried(slice.forward),
                    slice.forward);
            int[] onward = new int[later == null ? 0 : 1];
            List<Walk.Exit> exits = IntStream.range(0, grid.prices().length)
                    .mapToObj(j -> new Walk.Exit(grid.knotOf()[j], j, new double[1], onward, new double[] {1}))
                    .toList();
            Walk walk = new Walk(grid.knots(), i == 0 ? 1 : Double.NaN, exits, 0);
            layers.add(
                    0,
                    new WalkLayer(
                            slice.forward,
                            slice.width(),
                            new double[][] {grid.prices()},
                            List.of(walk),
                            fit(listed[i], 0)));
            later = grid;
        }
        WalkProgram program = new WalkProgram(layers, new double[] {1}, List.of(), monitor);
        InteriorPath path = program.path();
        path.follow(1e-4, 1e-5, monitor);
        Model model = WalkModel.of(program, path.point.masses, monitor);
        for (int i = 0; i < listed.length; i++) {
            timeValues[listed[i]] = timeValues(model.on(i), timeline.get(listed[i]));
        }
    }

    /** What a model must meet on a listed date. */
    LawFit fit(int date) {
        return fit(date, MARGIN);
    }

    private LawFit fit(int date, double margin) {
        QuotedOptions slice = timeline.get(date);
        double[] knots = Arrays.stream(slice.knots).map(k -> k / slice.forward).toArray();
        double[] masses = new double[knots.length];
        int atForward = Polyline.segment(knots, 1);
        masses[atForward + 1] = Polyline.share(knots, atForward, 1);
        masses[atForward] = 1 - masses[atForward + 1];
        double[] least = new double[knots.length];
        double[] most = new double[knots.length];
        for (int k = 1; k < knots.length - 1; k++) {
            double central = margin > 0 ? timeValues[date].values[k] : 0;
            least[k] = (1 - margin) * Math.min(slice.bid(k), slice.ask(k)) + margin * central - ROOM;
            most[k] = (1 - margin) * slice.ask(k) + margin * central + ROOM;
        }
        return new LawFit(knots, masses, least, most);
    }

    /**
     * Few strikes of a listed date, with the ends of its domain. Spreading the law on them raises the options in between.
     *
     * @param share of each one's distance to its ask, the most that it is raised by
     * @param widest the greatest distance between two, on the scale of {@link QuotedOptions#place}, where strikes allow
     */
    double[] strikes(int date, double share, double widest, double width) {
        QuotedOptions slice = timeline.get(date);
        double[] knots = slice.knots;
        double[] calls = new double[knots.length];
        Arrays.setAll(calls, k -> timeValues[date].values[k] + Math.max(0, 1 - knots[k] / slice.forward));
        List<Double> kept = new ArrayList<>(List.of(knots[0]));
        for (int from = 0, to = 1; from < knots.length - 1; from = to++) {
            double steepest = Double.POSITIVE_INFINITY;
            // The outermost strikes stay, since they alone price the tails.
            for (; from > 0 && to + 2 < knots.length; to++) {
                double room = share * (slice.ask(to) - timeValues[date].values[to]);
                steepest = Math.min(steepest, (calls[to] + room - calls[from]) / (knots[to] - knots[from]));
                boolean fits = (calls[to + 1] - calls[from]) / (knots[to + 1] - knots[from]) <= steepest;
                if (!fits || slice.place(knots[to + 1], width) - slice.place(knots[from], width) > widest) {
                    break;
                }
            }
            kept.add(knots[to]);
        }
        return kept.stream().mapToDouble(Double::doubleValue).toArray();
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
