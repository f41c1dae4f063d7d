package dev.motquant.coupling;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.LineLaw;
import dev.motquant.numerics.Sorted;
import dev.motquant.partition.Intervals;
import dev.motquant.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Convolution or scaling on the line.
 *
 * <p>The law of the price on each path of cells is carried as weights on Gauss nodes. The noise's density takes them
 * to the nodes of the next date (Nyström's method), and its exact tails take them to the cells of the last.
 */
public final class NoiseChain implements Coupling {

    private static final int MAX_NODES = 500_000;
    private static final double MAX_KINK_WORK = 2e8;

    private final List<LineLaw> laws;
    private final List<NoiseStep> steps;
    private final NoiseKind kind;

    private NoiseChain(List<LineLaw> laws, List<LineLaw> noises, NoiseKind kind) {
        this.laws = laws;
        this.kind = kind;
        steps = noises.stream().map(noise -> new NoiseStep(noise, kind)).toList();
    }

    /** The chain from the first law through the noise of each step. The later laws only place the nodes. */
    public static Coupling of(List<LineLaw> laws, List<LineLaw> noises, NoiseKind kind) {
        if (noises.stream().allMatch(DiscreteLaw.class::isInstance)) {
            return new KernelChain(
                    laws.get(0),
                    noises.stream()
                            .map(noise -> branches((DiscreteLaw) noise, kind))
                            .toList());
        }
        if (!supports(noises)) {
            throw Refusal.of(
                    Code.UNSUPPORTED,
                    "/coupling",
                    "Over more than two dates, the noise must be discrete in every step or smooth in every step."
                            + " Leave the coupling out, or use a curtain.");
        }
        if (kind == NoiseKind.MULTIPLICATIVE
                && (laws.get(0).lower() < 0 || noises.get(0).lower() < 0)) {
            throw Refusal.of(
                    Code.UNSUPPORTED,
                    "/coupling",
                    "Scaling by a continuous factor needs prices and factors that are never negative. Leave the"
                            + " coupling out, or use a curtain.");
        }
        return new NoiseChain(laws, noises, kind);
    }

    /** Whether these steps can be integrated: a single one, all discrete, or all with smooth densities. */
    public static boolean supports(List<LineLaw> noises) {
        return noises.size() == 1
                || noises.stream().allMatch(DiscreteLaw.class::isInstance)
                || noises.stream().allMatch(NoiseChain::isSmooth);
    }

    private static boolean isSmooth(LineLaw noise) {
        return Arrays.stream(noise.knots()).allMatch(z -> noise.atom(z) == 0 && noise.density(z) == 0 && z == 0);
    }

    private static List<Branch> branches(DiscreteLaw noise, NoiseKind kind) {
        return IntStream.range(0, noise.points().length)
                .mapToObj(k -> kind.branch(noise.weights()[k], noise.points()[k]))
                .toList();
    }

    @Override
    public CellIntegrals integrate(List<Partition> partitions, Monitor monitor) {
        return new Integral(partitions, monitor).tree();
    }

    @Override
    public Sampler sampler(Monitor monitor) {
        return (uniforms, path) -> {
            path[0][0] = laws.get(0).quantile(uniforms.getAsDouble());
            for (int t = 1; t < path.length; t++) {
                path[t][0] = kind.apply(path[t - 1][0], steps.get(t - 1).law().quantile(uniforms.getAsDouble()));
            }
        };
    }

    /** One date's nodes, cell by cell. A weight is a mass on the first date, and a length on later ones. */
    private record Nodes(double[] points, double[] weights, int[] cellStarts) {}

    private final class Integral {

        private final Intervals[] intervals;
        private final Monitor monitor;
        private final int last;
        private final List<Nodes> nodes = new ArrayList<>();
        private final CellIntegrals.Builder tree;
        private final int[] cells;

        Integral(List<Partition> partitions, Monitor monitor) {
            this.monitor = monitor;
            intervals = partitions.toArray(Intervals[]::new);
            last = intervals.length - 1;
            tree = new CellIntegrals.Builder(partitions, 1);
            cells = new int[intervals.length];
        }

        CellIntegrals tree() {
            for (int t = 0; t < last; t++) {
                nodes.add(nodes(t));
            }
            split(0, nodes.get(0).weights());
            return tree.build();
        }

        private Nodes nodes(int date) {
            NoiseStep out = steps.get(date);
            DoubleBinaryOperator smoothOver = (a, b) -> Math.min(
                    date == 0 ? Double.POSITIVE_INFINITY : steps.get(date - 1).grain(a),
                    date + 1 == last ? out.smoothOver(a, b, intervals[last]) : out.grain(a));
            Intervals next = intervals[date + 1];
            requireWork((double) out.law().knots().length * next.size() * next.size() <= MAX_KINK_WORK);
            Intervals pieces = Intervals.at(Sorted.union(intervals[date].edges(), out.kinks(next)));
            GaussNodes panels = new GaussNodes(laws.get(date));
            DoubleStream.Builder points = DoubleStream.builder();
            DoubleStream.Builder weights = DoubleStream.builder();
            int[] starts = new int[intervals[date].size() + 1];
            int[] count = {0};
            for (int k = 0; k < pieces.size(); k++) {
                panels.visit(pieces.lower(k), pieces.upper(k), smoothOver, (x, mass, length) -> {
                    if (date == 0 || length > 0) {
                        requireWork(++count[0] <= MAX_NODES + laws.get(0).knots().length);
                        points.add(x);
                        weights.add(date == 0 ? mass : length);
                    }
                });
                starts[intervals[date].cell(pieces.upper(k)) + 1] = count[0];
            }
            return new Nodes(points.build().toArray(), weights.build().toArray(), starts);
        }

        private void requireWork(boolean affordable) {
            if (!affordable) {
                throw Refusal.of(
                        Code.LIMIT_EXCEEDED,
                        "/coupling",
                        "The noise is too narrow or has too many knots to integrate over these cells. Use fewer cells,"
                                + " or the left-curtain coupling.");
            }
        }

        /** Goes on from each cell of a date, given the mass that the cells before it send to each of its nodes. */
        private void split(int date, double[] mass) {
            int[] starts = nodes.get(date).cellStarts();
            for (int cell = 0; cell < intervals[date].size(); cell++) {
                cells[date] = cell;
                if (Arrays.stream(mass, starts[cell], starts[cell + 1]).anyMatch(weight -> weight > 0)) {
                    if (date + 1 == last) {
                        finish(mass, starts[cell], starts[cell + 1]);
                    } else {
                        split(date + 1, carried(date, mass, starts[cell], starts[cell + 1]));
                    }
                }
            }
        }

        private double[] carried(int date, double[] mass, int from, int to) {
            NoiseStep noise = steps.get(date);
            double[] y = nodes.get(date + 1).points();
            double[] lengths = nodes.get(date + 1).weights();
            double[] carried = new double[y.length];
            for (int i = from; i < to; i++) {
                monitor.checkpoint();
                double x = nodes.get(date).points()[i];
                int end = mass[i] > 0 ? Sorted.countBelow(y, noise.highestFrom(x)) : 0;
                for (int j = Sorted.countBelow(y, noise.lowestFrom(x)); j < end; j++) {
                    carried[j] += mass[i] * noise.density(x, y[j]) * lengths[j];
                }
            }
            return carried;
        }

        private void finish(double[] mass, int from, int to) {
            double[] cellMass = new double[intervals[last].size()];
            double[] cellMoment = new double[cellMass.length];
            for (int i = from; i < to; i++) {
                monitor.checkpoint();
                if (mass[i] > 0) {
                    steps.get(last - 1)
                            .spread(nodes.get(last - 1).points()[i], mass[i], intervals[last], cellMass, cellMoment);
                }
            }
            for (int j = 0; j < cellMass.length; j++) {
                cells[last] = j;
                tree.add(cells, cellMass[j], intervals[last].clamp(j, cellMoment[j] / cellMass[j]));
            }
        }
    }
}
