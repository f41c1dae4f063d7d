package dev.motquant.problem;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Vectors;
import dev.motquant.payoff.AffineForm;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.MemoryMachine;
import dev.motquant.payoff.Mode;
import dev.motquant.payoff.ModeEncloser;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.Switches.Switch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The payoff and the claims of known price of a problem with quoted dates, as one {@link MemoryMachine}, with the
 * values that its memory can take inside the domain. Money is that of the timeline's last date. Immutable.
 */
public final class MemoryClaim {

    private static final int PROBES = 200;

    /** The weight of the log price in the scale of {@link #prices}. */
    private static final double EVEN = 0.6;

    private static final int MOST_SHARED_ATOMS = 16;

    /** No price is so many scales from 0, since a scale is at least a share of what the claim can pay. */
    private static final double REMOTE = 1e7;

    /** An amount under this share of another counts as nearly nothing beside it. */
    private static final double SMALL = 1e-2;

    /** A constant in a payoff counts for this share of itself, which covers its rounding. */
    private static final double OF_CONSTANT = 1e-4;

    /** A scale is at least this share of what the payoff can pay anywhere in the domain. */
    private static final double LEAST_OF_REMOTE = 1e-6;

    public final BoundsProblem problem;
    public final List<QuotedOptions> timeline;
    public final MemoryMachine machine;

    /** Roughly the standard deviation of each date's log price. */
    public final double[] widths;

    /** For the payoff and then each claim of known price, how much it varies over likely paths. */
    public final double[] scales;

    private final Axis[][][] axes;
    private final List<List<Switch>> switches = new ArrayList<>();

    public MemoryClaim(BoundsProblem problem, Monitor monitor) {
        this.problem = problem;
        timeline = problem.timeline();
        machine = machine(problem, monitor);
        widths = widths(timeline);
        Scenarios scenarios = new Scenarios(timeline, widths, machine);
        axes = new Axis[dates() + 1][][];
        axes[0] = new Axis[1][0];
        axes[dates()] = new Axis[1][0];
        double[] remote = new double[problem.claims().size()];
        for (int t = 0; t < dates(); t++) {
            monitor.checkpoint();
            double[] probes = grid(t, PROBES);
            switches.add(machine.modes(t).stream()
                    .flatMap(mode -> mode.fixedSwitches(probes).stream())
                    .distinct()
                    .toList());
            enclose(t, probes, scenarios, remote);
        }
        shareAtoms();
        scales = IntStream.range(0, remote.length)
                .mapToDouble(c -> scale(problem.claims().get(c).payoff(), scenarios, remote[c]))
                .toArray();
    }

    /** The machine alone, which is quick to find. A memory that is too large is refused. */
    public static MemoryMachine machine(BoundsProblem problem, Monitor monitor) {
        return new MemoryMachine(
                problem.claims().stream().map(PayoffClaim::payoff).toList(), monitor);
    }

    public int dates() {
        return timeline.size();
    }

    /** Today's price of 1 paid on the last date. */
    public double discount() {
        return timeline.get(dates() - 1).discount;
    }

    /** What to measure an error in this price against: itself, unless it is mostly a constant or nearly nothing. */
    public double size(double price) {
        return Math.max(Math.min(Math.abs(price), 10 * scales[0]), SMALL * scales[0]);
    }

    /** The range of each known price, in its claim's scale. An end that is out of all reach is brought nearer. */
    public List<PriceRange> scaledRanges() {
        return IntStream.range(1, scales.length)
                .mapToObj(c -> problem.knownPrices().get(c - 1).range().over(scales[c]))
                .map(range -> new PriceRange(nearer(range.lower()), nearer(range.upper())))
                .toList();
    }

    /** Whether so many units of a claim of known price can be valued at an end of its range that is within reach. */
    public boolean canHold(int known, double units) {
        return Math.abs(scaledRanges().get(known).worth(Math.signum(units))) < REMOTE;
    }

    private static double nearer(double end) {
        return Double.isInfinite(end) ? end : Math.max(-REMOTE, Math.min(REMOTE, end));
    }

    /** The axes of a mode's numbers just before a date. After the last date there is one mode, with none. */
    public Axis[] axes(int date, int mode) {
        return axes[date][mode];
    }

    /**
     * Whether most of the memories with numbers hold an earlier price as it was. Such a claim usually reads a return, whose
     * kinks lie anywhere.
     */
    public boolean remembersPrices() {
        return IntStream.range(0, dates())
                        .flatMap(t -> machine.modes(t).stream()
                                .filter(mode -> mode.numbers() > 0)
                                .mapToInt(mode -> mode.held(mode.numbers() - 1) >= 0 ? 1 : -1))
                        .sum()
                > 0;
    }

    /** Prices of the last date from end to end, closest together at the forward, that suit all the dates. */
    public double[] prices(int intervals) {
        QuotedOptions last = timeline.get(dates() - 1);
        double width = widths[(dates() - 1) / 2];
        if (!remembersPrices()) {
            return last.grid(intervals, width);
        }
        // A return is as large in the tails as anywhere, so the steps there must not grow without end.
        double[] fine = last.grid(4 * intervals, width);
        double[] places = Arrays.stream(fine)
                .map(price -> last.place(price, width) + EVEN * Math.log(price))
                .toArray();
        Polyline priceAt = new Polyline(places, fine);
        double[] prices = new double[intervals + 1];
        Arrays.setAll(prices, i -> priceAt.at(places[0] + (places[fine.length - 1] - places[0]) * i / intervals));
        prices[0] = last.lower;
        prices[intervals] = last.upper;
        return prices;
    }

    /** The kinks and jumps of a date that no remembered number moves. */
    public List<Switch> switches(int date) {
        return switches.get(date);
    }

    /** The refusal for a price near which the claims have no finite value. */
    public Refusal notFinite(int date, double price) {
        return Refusal.of(
                Code.PAYOFF_NOT_FINITE,
                "/payoff",
                "The payoff%s is not finite, or has no bound, near the price %s on %s. Guard or cap it with if, max or"
                        + " min, or narrow the domain.",
                problem.knownPrices().isEmpty() ? "" : ", or that of a constraint,",
                Numbers.show(price),
                timeline.get(date).expiry.name());
    }

    private double[] grid(int t, int intervals) {
        return timeline.get(t).grid(intervals, widths[t]);
    }

    /** The variance of a date with no quotes is interpolated by its place, which is near enough for a grid. */
    private static double[] widths(List<QuotedOptions> timeline) {
        double[] variances = new double[timeline.size()];
        for (int t = 0, known = -1; t < variances.length; t++) {
            if (timeline.get(t).expiry.isListed() || t + 1 == variances.length) {
                double from = known < 0 ? 0 : variances[known];
                double to = Math.max(from, Math.pow(timeline.get(t).width(), 2));
                for (int u = known + 1; u <= t; u++) {
                    variances[u] = from + (to - from) * (u - known) / (t - known);
                }
                known = t;
            }
        }
        double[] widths = Arrays.stream(variances).map(Math::sqrt).toArray();
        Arrays.parallelPrefix(widths, Math::max);
        return widths;
    }

    /** Finds the axes after a date, and raises {@code remote} to what each claim can pay on it, where that is known. */
    private void enclose(int t, double[] probes, Scenarios scenarios, double[] remote) {
        int later = t + 1 < dates() ? machine.modes(t + 1).size() : 1;
        double[][] lows = new double[later][MemoryMachine.MOST_NUMBERS];
        double[][] highs = new double[later][MemoryMachine.MOST_NUMBERS];
        Arrays.stream(lows).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        Arrays.stream(highs).forEach(row -> Arrays.fill(row, Double.NEGATIVE_INFINITY));
        for (int m = 0; m < axes[t].length; m++) {
            Mode mode = machine.modes(t).get(m);
            ModeEncloser box = new ModeEncloser(mode);
            double[] low = Arrays.stream(axes[t][m]).mapToDouble(Axis::low).toArray();
            double[] high = Arrays.stream(axes[t][m]).mapToDouble(Axis::high).toArray();
            for (int cell = 0; cell < PROBES * (mode.decides() ? 2 : 1); cell++) {
                box.enclose(low, high, probes[cell % PROBES], probes[cell % PROBES + 1], cell >= PROBES);
                for (int branch = 0; branch < mode.branches(); branch++) {
                    int next = mode.next(branch);
                    for (int c = 0; c < remote.length && box.allows(branch); c++) {
                        AffineForm paid = box.paid(branch, c);
                        remote[c] = paid.isFinite() ? Math.max(remote[c], Math.max(paid.high, -paid.low)) : remote[c];
                    }
                    // A mode that the domain never reaches needs an axis too.
                    for (int k = 0; k < numbers(t + 1, next); k++) {
                        AffineForm number = box.remembered(branch, k);
                        if (box.allows(branch) && !number.isFinite()) {
                            throw notFinite(t, probes[cell % PROBES]);
                        }
                        if (box.allows(branch)) {
                            lows[next][k] = Math.min(lows[next][k], number.low);
                            highs[next][k] = Math.max(highs[next][k], number.high);
                        }
                    }
                }
            }
        }
        axes[t + 1] = new Axis[later][];
        for (int m = 0; m < later; m++) {
            axes[t + 1][m] = new Axis[numbers(t + 1, m)];
            for (int k = 0; k < axes[t + 1][m].length; k++) {
                boolean reached = lows[m][k] <= highs[m][k];
                double any = timeline.get(t).forward;
                axes[t + 1][m][k] =
                        axis(scenarios, t + 1, m, k, reached ? lows[m][k] : any, reached ? highs[m][k] : any);
            }
        }
    }

    /** A number that often stays as it is keeps its nodes, or each date would round it again. */
    private Axis axis(Scenarios scenarios, int date, int mode, int number, double low, double high) {
        int[] source = scenarios.source(date, mode, number);
        Axis own = Axis.of(low, high, scenarios.samples(date, mode, number));
        Axis inherited = source == null ? own : axes[date - 1][source[0]][source[1]].within(low, high);
        return inherited.spread() > own.spread() / 2 ? inherited : own;
    }

    /** A value that is common on one date, such as a sum of caps, is where the claim's worth bends on the others. */
    private void shareAtoms() {
        double[] atoms = Arrays.stream(axes)
                .flatMap(Arrays::stream)
                .flatMap(Arrays::stream)
                .flatMapToDouble(axis -> Arrays.stream(axis.atoms()))
                .distinct()
                .limit(MOST_SHARED_ATOMS)
                .toArray();
        Arrays.stream(axes).flatMap(Arrays::stream).forEach(own -> Arrays.setAll(own, k -> own[k].with(atoms)));
    }

    private int numbers(int date, int mode) {
        return date == dates() ? 0 : machine.modes(date).get(mode).numbers();
    }

    /** The mean absolute deviation over the scenarios, each with its own date of exercise. */
    private double scale(Payoff payoff, Scenarios scenarios, double remote) {
        Evaluator evaluator = payoff.evaluator();
        double[][] path = new double[dates()][2];
        double[] values = IntStream.range(0, Scenarios.COUNT)
                .mapToDouble(p -> {
                    for (int t = 0; t < path.length; t++) {
                        path[t][0] = scenarios.prices[t][p];
                        path[t][1] = t >= p % path.length ? 1 : 0;
                    }
                    return evaluator.value(path);
                })
                .filter(Double::isFinite)
                .toArray();
        double mean = DoubleStream.of(values).average().orElse(0);
        double deviation =
                Vectors.norm(DoubleStream.of(values).map(v -> v - mean).toArray()) / Scenarios.COUNT;
        double likely = Math.max(deviation, OF_CONSTANT * Math.abs(mean));
        if (!(Math.max(likely, remote) < 1e100)) {
            throw Refusal.of(
                    Code.PAYOFF_NOT_FINITE,
                    "/payoff",
                    "The payoff passes 1e100 inside the domain. Cap it with min or max, or narrow the domain.");
        }
        return likely > 0 ? Math.max(likely, LEAST_OF_REMOTE * remote) : remote > 0 ? SMALL * remote : 1;
    }
}
