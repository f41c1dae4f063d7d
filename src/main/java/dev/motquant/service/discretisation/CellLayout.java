package dev.motquant.service.discretisation;

import static dev.motquant.core.Numbers.show;

import dev.motquant.contract.PartitionSpec;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.coupling.SingleDate;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.partition.Grid;
import dev.motquant.partition.Intervals;
import dev.motquant.partition.Partition;
import dev.motquant.partition.Voronoi;
import dev.motquant.quantisation.QuantileLevels;
import dev.motquant.quantisation.UQuantisation;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One date's partition, checked and counted but not yet built.
 *
 * @param counts the cells on each axis, or their total alone where they are not boxes
 */
record CellLayout(String type, int[] counts, Builder builder) {

    static final String GIVEN = "given";
    static final String QUANTILE = "quantile";
    static final String SAME = "same";
    static final String VORONOI = "voronoi";

    /** Levels for U-quantisation that shorten in the tails. */
    static final String TAILS = "tail-levels";

    /** The draws for each centre, and in all, on which Voronoi cells are placed in several dimensions. */
    private static final int DRAWS_PER_CENTRE = 64;

    private static final int FEWEST_DRAWS = 4096;
    private static final int MOST_DRAWS = 1 << 17;

    /** A refusal suggests a grid's end that leaves this much mass beyond it. */
    private static final double SUGGESTED_TAIL = 1e-4;

    interface Builder {

        /** The cells for a law in deflated prices, which are the request's times {@code deflators}. */
        Partition build(Law law, double[] deflators, Monitor monitor);
    }

    /** The cells in all, or the largest long if there are more. */
    long size() {
        return (long) Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    boolean is(String name) {
        return type.equals(name);
    }

    /** The same cells under another name. */
    CellLayout named(String name) {
        return new CellLayout(name, counts, builder);
    }

    /** A cell for each atom of a discrete law. */
    static CellLayout given(Law law) {
        int[] counts = Laws.atoms(law)
                .map(atoms -> new int[] {atoms.size()})
                .orElseGet(() -> Laws.margins(law).stream()
                        .mapToInt(factor -> ((DiscreteLaw) factor).measure().size())
                        .toArray());
        return new CellLayout(GIVEN, counts, (deflated, deflators, monitor) -> {
            if (deflated instanceof DiscreteMeasure atoms) {
                return new Voronoi(
                        IntStream.range(0, atoms.size()).mapToObj(atoms::point).toArray(double[][]::new));
            }
            return grid(law, k -> Intervals.around(deflated.margin(k).knots()));
        });
    }

    /** The default: at most this many cells in all, placed for the least squared error on each independent axis. */
    static CellLayout standard(Law law, int cells) {
        List<LineLaw> factors = Laws.independentFactors(law).orElse(null);
        if (factors == null) {
            return optimal(cells);
        }
        int[] counts = shared(cells, factors.size());
        if (factors.stream().anyMatch(CellLayout::isHeavyTailed)) {
            return quantile(counts);
        }
        return new CellLayout(
                VORONOI,
                counts,
                (deflated, deflators, monitor) ->
                        grid(law, k -> Intervals.optimal(deflated.margin(k), counts[k], monitor)));
    }

    /** Whether least squares would spend most cells far out in a tail, as for a lognormal with σ√T above 1.2. */
    private static boolean isHeavyTailed(LineLaw law) {
        return !(law.hasMoment(3) && law.variance() <= 4 * law.spread() * law.spread());
    }

    static CellLayout tailLevels(int cells) {
        return new CellLayout(TAILS, new int[] {cells}, (law, deflators, monitor) -> {
            double[] edges = UQuantisation.edges((LineLaw) law, QuantileLevels.denseInTails(cells));
            return Intervals.at(Arrays.copyOfRange(edges, 1, cells));
        });
    }

    /** Counts for the axes that differ by one at most, with the largest product up to {@code cells}. */
    private static int[] shared(int cells, int axes) {
        int[] counts = new int[axes];
        Arrays.fill(counts, (int) Math.pow(cells + 0.5, 1.0 / axes));
        double product = Math.pow(counts[0], axes);
        for (int k = 0; k < axes && product / counts[k] * (counts[k] + 1) <= cells; k++) {
            product = product / counts[k] * (counts[k] + 1);
            counts[k]++;
        }
        return counts;
    }

    static CellLayout quantile(int[] counts) {
        return new CellLayout(
                QUANTILE,
                counts,
                (law, deflators, monitor) -> grid(law, k -> Intervals.quantile(law.margin(k), counts[k])));
    }

    /**
     * Reads a partition other than {@code same}. Refusals point into its description.
     *
     * @param cells the count for a description that gives none
     */
    static CellLayout read(PartitionSpec spec, Law law, int cells) {
        int assets = law.dimension();
        if (spec instanceof PartitionSpec.Uniform uniform) {
            return uniform(uniform, law, perAxis(uniform.cells(), cells, assets));
        } else if (spec instanceof PartitionSpec.Quantile quantile) {
            return quantile(perAxis(quantile.cells(), cells, assets));
        } else if (spec instanceof PartitionSpec.Voronoi voronoi) {
            return voronoi(voronoi, law, cells);
        }
        double[][] cuts = ((PartitionSpec.Breakpoints) spec).cutsOf(assets);
        return fixed("breakpoints", grid(law, k -> Intervals.at(cuts[k])));
    }

    private static int[] perAxis(@Nullable Integer own, int cells, int assets) {
        return own == null
                ? shared(cells, assets)
                : IntStream.generate(() -> count(own)).limit(assets).toArray();
    }

    static int count(int cells) {
        if (cells < 1) {
            throw Refusal.of(Code.INVALID_VALUE, "/cells", "There are %d cells. Give 1 or more.", cells);
        }
        return cells;
    }

    private static CellLayout uniform(PartitionSpec.Uniform spec, Law law, int[] counts) {
        List<LineLaw> margins = Laws.margins(law);
        double[] lower =
                spec.lowerOr(margins.stream().mapToDouble(LineLaw::lower).toArray());
        double[] upper =
                spec.upperOr(margins.stream().mapToDouble(LineLaw::upper).toArray());
        for (int k = 0; k < counts.length; k++) {
            requireEnd(lower[k], "lower", margins.get(k));
            requireEnd(upper[k], "upper", margins.get(k));
            if (!(lower[k] < upper[k]) && (spec.lower() != null || spec.upper() != null)) {
                throw Refusal.of(
                        Code.INVALID_VALUE,
                        spec.upper() == null ? "/lower" : "/upper",
                        "The grid runs from %s to %s. Give a lower end that is below the upper.",
                        show(lower[k]),
                        show(upper[k]));
            }
        }
        return new CellLayout(
                "uniform",
                counts,
                (deflated, deflators, monitor) -> grid(law, k -> Intervals.uniform(lower[k], upper[k], counts[k]))
                        .scaled(deflators));
    }

    private static void requireEnd(double end, String name, LineLaw law) {
        if (Double.isInfinite(end)) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/" + name,
                    "The law has no %s end, so equal widths need `%s`. Give one, such as %s, or use quantile or"
                            + " voronoi cells.",
                    name,
                    name,
                    show(end < 0 ? law.quantile(SUGGESTED_TAIL) : law.upperQuantile(SUGGESTED_TAIL)));
        }
    }

    private static CellLayout voronoi(PartitionSpec.Voronoi spec, Law law, int cells) {
        if (spec.centres() == null) {
            if (!Laws.margins(law).stream().allMatch(margin -> Double.isFinite(margin.variance()))) {
                throw Refusal.of(
                        Code.UNSUPPORTED,
                        "/type",
                        "The law's variance is infinite, so no cells are L2-optimal. Use quantile cells, or centres.");
            }
            return optimal(spec.cells() == null ? cells : count(spec.cells()));
        }
        if (spec.cells() != null) {
            throw Refusal.of(
                    Code.INVALID_VALUE, "/cells", "The centres fix the cells. Give cells or centres, not both.");
        }
        double[][] centres = spec.centresOf(law.dimension());
        return fixed(
                VORONOI,
                law.dimension() == 1
                        ? Intervals.around(Arrays.stream(centres)
                                .mapToDouble(centre -> centre[0])
                                .toArray())
                        : new Voronoi(centres));
    }

    private static CellLayout optimal(int cells) {
        int draws = (int) Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, (long) DRAWS_PER_CENTRE * cells));
        return new CellLayout(
                VORONOI,
                new int[] {cells},
                (law, deflators, monitor) -> law instanceof LineLaw line
                        ? Intervals.optimal(line, cells, monitor)
                        : Voronoi.optimal(SingleDate.sample(law, draws, monitor), cells, monitor));
    }

    private static CellLayout fixed(String type, Partition partition) {
        int[] counts = partition.axes().isEmpty()
                ? new int[] {partition.size()}
                : partition.axes().stream().mapToInt(Intervals::size).toArray();
        return new CellLayout(type, counts, (law, deflators, monitor) -> partition.scaled(deflators));
    }

    private static Partition grid(Law law, IntFunction<Intervals> axis) {
        return Grid.of(IntStream.range(0, law.dimension()).mapToObj(axis).toList());
    }
}
