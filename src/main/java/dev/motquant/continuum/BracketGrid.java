package dev.motquant.continuum;

import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.MixtureLaw;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Interval;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The knots that both dates share, ascending, from one end of the cores to the other. Cell k lies after knot k. */
record BracketGrid(double[] knots) {

    private static final int MOST_ATOMS = 600;
    private static final int MOST_CORNERS = 40;

    /** The share of a narrow component that lies beyond each of its two knots: too little to raise any density. */
    private static final double OUTSIDE_SPIKE = 1e-20;

    /** The knots that a grid may have beyond its cells and its atoms: the ends of the cores, and those in the tails. */
    static final int EXTRA_KNOTS = 200;

    /** The doublings of distance that get a knot, in each tail. */
    private static final int GRADES = 40;

    /** A tail gets a knot each time that its mass falls by this factor, however little the mass is. */
    private static final double TAIL_STEP = 100;

    private static final int PILOT_LEVELS = 200;

    /** The tails' knots start at this mass, and end under the least that a core leaves outside. */
    private static final double FIRST_TAIL_MASS = 1e-4;

    private static final double LAST_TAIL_MASS = 1e-33;

    /** The pilot grid's last level. Less mass than this draws no cells. */
    private static final double LAST_PILOT_MASS = 1e-11;

    /** Knots closer than this share of their own size, or this share of their cell, would only add rounding. */
    private static final double CLOSEST = 1e-9;

    private static final double CLOSEST_IN_CELL = 1e-6;

    /** Beyond this many spreads from the mean a relative width counts, or a heavy tail would take every cell. */
    private static final double BODY = 5;

    /** A cell is graded if it is wider than this share of its distance from the mean, or from zero. */
    private static final double COARSE = 0.7;

    /** A cell with less than this share of the average cell's part in the bracket's width is not halved. */
    private static final double MINOR = 0.1;

    /** About this many cells, with a density that goes as the cube root of the laws': the best for errors of second order. */
    static BracketGrid of(CoreRanges core, int cells) {
        MarginalPair laws = core.laws();
        Interval span = core.ranges().get(0).hull(core.ranges().get(1));
        double[] ends = core.ranges().stream()
                .flatMapToDouble(range -> DoubleStream.of(range.low(), range.high()))
                .toArray();
        double[] fixed = Sorted.union(ends, heavyAtoms(laws, 0, cells), heavyAtoms(laws, 1, cells));
        if (laws.isDiscrete(0) && laws.isDiscrete(1) && fixed.length == laws.knots().length) {
            return new BracketGrid(fixed);
        }
        int few = Math.min(cells / 4, MOST_CORNERS);
        double[] corners = laws.knots().length <= few ? laws.knots() : new double[0];
        double[] spikes = Stream.of(laws.law(0), laws.law(1))
                .flatMapToDouble(law -> spikeEnds(law, laws.spread() / cells))
                .limit(few - corners.length)
                .toArray();
        BracketGrid anchors = new BracketGrid(fixed).with(Sorted.union(corners, spikes));
        double[] tails = MarginalPair.between(tailKnots(laws.law(1)), span.low(), span.high());
        double[] pilot = anchors.with(Sorted.union(tails, quantiles(laws.law(0)), quantiles(laws.law(1)))).knots;
        return anchors.with(anchors.spaced(laws, pilot, cells)).withTails(tails).graded(core);
    }

    /** A law's atoms all become knots up to this many, which makes the bracket of two discrete laws exact. */
    static int mostAtoms(int cells) {
        return Math.min(MOST_ATOMS, 2 * cells);
    }

    private static double[] heavyAtoms(MarginalPair laws, int date, int cells) {
        double[] atoms = laws.atoms(date);
        return atoms.length <= mostAtoms(cells)
                ? atoms
                : Arrays.stream(atoms)
                        .filter(atom -> laws.law(date).atom(atom) * Math.min(cells, MOST_ATOMS) > 1)
                        .toArray();
    }

    /** The ends of a mixture's components that are narrower than a cell. Around them the laws can then be compared. */
    private static DoubleStream spikeEnds(LineLaw law, double cell) {
        if (law instanceof MixtureLaw mixture) {
            return mixture.components().stream().flatMapToDouble(component -> spikeEnds(component, cell));
        }
        return law.spread() < cell && !(law instanceof DiscreteLaw)
                ? DoubleStream.of(law.quantile(OUTSIDE_SPIKE), law.upperQuantile(OUTSIDE_SPIKE))
                : DoubleStream.empty();
    }

    private static double[] tailKnots(LineLaw law) {
        return Sorted.union(
                DoubleStream.iterate(FIRST_TAIL_MASS, mass -> mass > LAST_TAIL_MASS, mass -> mass / TAIL_STEP)
                        .flatMap(mass -> DoubleStream.of(law.quantile(mass), law.upperQuantile(mass)))
                        .toArray());
    }

    private static double[] quantiles(LineLaw law) {
        DoubleStream body = IntStream.rangeClosed(1, PILOT_LEVELS / 2).mapToDouble(k -> (double) k / PILOT_LEVELS);
        DoubleStream tail = DoubleStream.iterate(0.5 / PILOT_LEVELS, mass -> mass > LAST_PILOT_MASS, mass -> mass / 2);
        return DoubleStream.concat(body, tail)
                .flatMap(mass -> DoubleStream.of(law.quantile(mass), law.upperQuantile(mass)))
                .toArray();
    }

    /** Points that share out the cells evenly between these knots, by the measure (mass·width²)^⅓ on the pilot. */
    private double[] spaced(MarginalPair laws, double[] pilot, int cells) {
        double[] reached = new double[pilot.length];
        for (int k = 1; k < pilot.length; k++) {
            double mass = laws.inside(0, pilot[k - 1], pilot[k]) + laws.inside(1, pilot[k - 1], pilot[k]);
            double width = (pilot[k] - pilot[k - 1]) / laws.spread();
            double distance = Math.abs(0.5 * (pilot[k] + pilot[k - 1]) - laws.mean()) / laws.spread();
            reached[k] = reached[k - 1] + Math.cbrt(mass * width * width / (1 + distance * distance / (BODY * BODY)));
        }
        DoubleStream.Builder points = DoubleStream.builder();
        double total = reached[pilot.length - 1];
        for (int cell = 0; cell < cells() && total > 0; cell++) {
            double from = reached[Sorted.countBelow(pilot, knots[cell])];
            double to = reached[Sorted.countBelow(pilot, knots[cell + 1])];
            long parts = Math.round(cells * (to - from) / total);
            for (int part = 1; part < parts; part++) {
                double level = from + (to - from) * part / parts;
                int k = Sorted.countBelow(reached, level);
                points.add(pilot[k - 1]
                        + (pilot[k] - pilot[k - 1]) * (level - reached[k - 1]) / (reached[k] - reached[k - 1]));
            }
        }
        return points.build().toArray();
    }

    /** Adds those of the ascending points that share their cell with the next or the last one. */
    private BracketGrid withTails(double[] points) {
        int[] cell = Arrays.stream(points).mapToInt(this::cellOf).toArray();
        return with(IntStream.range(0, points.length)
                .filter(k -> k > 0 && k + 1 < points.length && (cell[k] == cell[k - 1] || cell[k] == cell[k + 1]))
                .mapToDouble(k -> points[k])
                .toArray());
    }

    /** Cuts the cells over which the distance from the mean more than doubles, or that from a pole at zero halves. */
    private BracketGrid graded(CoreRanges core) {
        MarginalPair laws = core.laws();
        DoubleStream.Builder points = DoubleStream.builder();
        for (int k = 1; k <= GRADES; k++) {
            double distance = Math.scalb(4 * laws.spread(), k);
            points.add(laws.mean() - distance).add(laws.mean() + distance);
            if (core.isCutAtZero(0) || core.isCutAtZero(1)) {
                points.add(Math.scalb(laws.mean(), -k));
            }
        }
        return with(points.build()
                .filter(point -> cellOf(point) >= 0 && cellOf(point) < cells())
                .filter(point -> knots[cellOf(point) + 1] - knots[cellOf(point)]
                        > COARSE * Math.min(Math.abs(point), Math.abs(point - laws.mean())))
                .toArray());
    }

    int cells() {
        return knots.length - 1;
    }

    /** The cell that starts at or holds x: −1 below the first knot, and {@link #cells} from the last. */
    int cellOf(double x) {
        return Sorted.countAtMost(knots, x) - 1;
    }

    /** This grid with those of the points that lie well inside a cell. */
    private BracketGrid with(double[] points) {
        DoubleStream.Builder kept = DoubleStream.builder();
        double last = Double.NEGATIVE_INFINITY;
        for (double point : Sorted.union(points)) {
            int cell = cellOf(point);
            if (cell >= 0 && cell < cells()) {
                double room = Math.min(point - Math.max(last, knots[cell]), knots[cell + 1] - point);
                if (room
                                > CLOSEST * Math.abs(point)
                                        + CLOSEST_IN_CELL * Math.min(Math.abs(point), knots[cell + 1] - knots[cell])
                        && room > Double.MIN_NORMAL) {
                    kept.add(point);
                    last = point;
                }
            }
        }
        return new BracketGrid(Sorted.union(knots, kept.build().toArray()));
    }

    /** This grid with up to {@code most} cells halved: those to which most of the bracket's width is put down. */
    BracketGrid refined(MarginalPair laws, double[] attribution, int most) {
        double threshold = MINOR * Arrays.stream(attribution).average().orElse(0);
        double[] cuts = IntStream.range(0, cells())
                .filter(cell -> attribution[cell] >= threshold && holdsMass(laws, cell))
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -attribution[cell]))
                .limit(most)
                .mapToDouble(cell -> cut(laws, knots[cell], knots[cell + 1]))
                .toArray();
        return with(cuts);
    }

    private boolean holdsMass(MarginalPair laws, int cell) {
        return laws.inside(0, knots[cell], knots[cell + 1]) + laws.inside(1, knots[cell], knots[cell + 1]) > 0;
    }

    /** Where to halve a cell: at the middle one of the laws' own knots in it, if it has any. */
    static double cut(MarginalPair laws, double a, double b) {
        double[] inner = MarginalPair.between(laws.knots(), a, b);
        return inner.length > 0 ? inner[inner.length / 2] : 0.5 * (a + b);
    }
}
