package dev.motquant.coupling;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.measure.LineLaw;
import dev.motquant.numerics.Sorted;
import dev.motquant.partition.Intervals;
import dev.motquant.partition.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A chain on the line in which each price moves along one of a few branches.
 *
 * <p>Once a branch is fixed for every step, the whole path is a function of the first price. The first price's range is
 * cut wherever that path changes cell, jumps or bends, and each piece is integrated by Gauss's rule.
 */
public final class KernelChain implements Coupling {

    /** The most routes times cells, which is a few seconds' work. */
    private static final double MAX_WORK = 2e6;

    /** The most cuts of one route. A kernel that needs more is too wild to integrate. */
    private static final int MAX_CUTS = 200_000;

    private static final double[] EIGHTH_DIFFERENCE = {1, -8, 28, -56, 70, -56, 28, -8, 1};

    /** A route whose eighth difference on a stretch is under this has no kink or jump there. */
    private static final double SMOOTH = 1e-8;

    /** Near zero, doubles are far denser than a cut needs. It is found as finely as at this share of the price. */
    private static final double NEAR_ZERO = 1e-3;

    private final LineLaw first;
    private final List<List<Branch>> steps;
    private final GaussNodes panels;

    /** Takes the branches of each step. Their probabilities sum to 1. */
    public KernelChain(LineLaw first, List<List<Branch>> steps) {
        this.first = first;
        this.steps = steps;
        panels = new GaussNodes(first);
    }

    @Override
    public CellIntegrals integrate(List<Partition> partitions, Monitor monitor) {
        List<List<Branch>> used = steps.subList(0, partitions.size() - 1);
        double routes = used.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        double cells = partitions.stream().mapToDouble(Partition::size).sum() + first.knots().length / 50.0;
        if (routes * (cells + panels.bounds().length) > MAX_WORK) {
            throw Refusal.of(
                    Code.LIMIT_EXCEEDED,
                    "/coupling",
                    "The coupling has %s routes through its branches, too many to integrate over these cells. Use"
                            + " fewer branches or cells, or leave the coupling out.",
                    Numbers.show(routes));
        }
        CellIntegrals.Builder tree = new CellIntegrals.Builder(partitions, 1);
        for (int index = 0; index < routes; index++) {
            Branch[] branches = new Branch[used.size()];
            for (int t = 0, rest = index;
                    t < branches.length;
                    rest /= used.get(t).size(), t++) {
                branches[t] = used.get(t).get(rest % used.get(t).size());
            }
            new Route(branches, partitions, monitor).addTo(tree);
        }
        return tree.build();
    }

    @Override
    public Sampler sampler(Monitor monitor) {
        return (uniforms, path) -> {
            path[0][0] = first.quantile(uniforms.getAsDouble());
            for (int t = 1; t < path.length; t++) {
                path[t][0] = move(steps.get(t - 1), path[t - 1][0], uniforms.getAsDouble());
            }
        };
    }

    private static double move(List<Branch> branches, double x, double level) {
        double to = x;
        double sum = 0;
        for (int k = 0; k < branches.size() && sum < level; k++) {
            double probability = branches.get(k).probability().applyAsDouble(x);
            if (probability > 0) {
                sum += probability;
                to = branches.get(k).to().applyAsDouble(x);
            }
        }
        return to;
    }

    /** One branch for each step. */
    private final class Route {

        private final Branch[] branches;
        private final Intervals[] intervals;
        private final Monitor monitor;
        private final boolean affine;
        private final double unit = first.spread() + Math.abs(first.mean());
        private final DoubleStream.Builder cuts = DoubleStream.builder();
        private int cutCount;

        /** Where the latest walk went. */
        private final int[] cells;

        private double probability;
        private double end;

        Route(Branch[] branches, List<Partition> partitions, Monitor monitor) {
            this.branches = branches;
            this.monitor = monitor;
            intervals = partitions.toArray(Intervals[]::new);
            affine = Arrays.stream(branches).allMatch(Branch::affine);
            cells = new int[intervals.length];
        }

        void addTo(CellIntegrals.Builder tree) {
            double[] fixed = Sorted.union(panels.bounds(), intervals[0].edges());
            for (int k = 1; k < fixed.length && panels.bounds().length > 0; k++) {
                monitor.checkpoint();
                if (first.mass(fixed[k - 1], fixed[k]) > 0) {
                    scan(fixed[k - 1], fixed[k]);
                }
            }
            Intervals pieces = Intervals.at(Sorted.union(fixed, clearOf(fixed)));
            for (int k = 0; k < pieces.size(); k++) {
                monitor.checkpoint();
                panels.visit(
                        pieces.lower(k),
                        pieces.upper(k),
                        (a, b) -> affine ? Double.POSITIVE_INFINITY : b - a,
                        (x, mass, length) -> add(tree, x, mass));
            }
        }

        private void add(CellIntegrals.Builder tree, double x, double mass) {
            walk(x);
            if (probability != 0 && !Double.isFinite(probability * end)) {
                throw Refusal.of(
                        Code.INVALID_COUPLING,
                        "/coupling",
                        "The kernel is not finite from x = %s. Guard its expressions with if or max.",
                        Numbers.show(x));
            }
            cells[0] = intervals[0].cell(x);
            tree.add(cells, mass * probability, end);
        }

        /** Follows the route from x, and returns a hash of the later cells that it passes. */
        private long walk(double x) {
            long hash = 0;
            probability = 1;
            end = x;
            for (int t = 0; t < branches.length; t++) {
                probability *= branches[t].probability().applyAsDouble(end);
                if (probability == 0) {
                    return -1;
                }
                end = branches[t].to().applyAsDouble(end);
                cells[t + 1] = intervals[t + 1].cell(end);
                hash = hash * 1_000_003 + cells[t + 1];
            }
            return hash;
        }

        /** Halves a stretch until the route is smooth on it, and then looks for changes of cell. */
        private void scan(double a, double b) {
            int parts = affine ? 1 : EIGHTH_DIFFERENCE.length - 1;
            double[] points = new double[parts + 1];
            long[] hashes = new long[parts + 1];
            double roughness = 0;
            for (int k = 0; k <= parts; k++) {
                points[k] = k == parts ? b : a + (b - a) * k / parts;
                hashes[k] = walk(points[k]);
                roughness += EIGHTH_DIFFERENCE[k] * probability * (Math.PI + end / (unit + Math.abs(a) + Math.abs(b)));
            }
            if (!affine && Math.abs(roughness) > SMOOTH && b - a > 4 * sliver(a)) {
                cut(points[parts / 2]);
                scan(a, points[parts / 2]);
                scan(points[parts / 2], b);
                return;
            }
            for (int k = 1; k <= parts; k++) {
                bisect(points[k - 1], hashes[k - 1], points[k], hashes[k]);
            }
        }

        private void bisect(double a, long atA, double b, long atB) {
            if (atA == atB) {
                return;
            }
            double middle = 0.5 * (a + b);
            if (b - a <= Math.ulp(Math.abs(a) + Math.abs(b) + NEAR_ZERO * unit)) {
                cut(middle);
                return;
            }
            long atMiddle = walk(middle);
            bisect(a, atA, middle, atMiddle);
            bisect(middle, atMiddle, b, atB);
        }

        private void cut(double x) {
            if (++cutCount > MAX_CUTS) {
                throw Refusal.of(
                        Code.LIMIT_EXCEEDED,
                        "/coupling",
                        "The kernel jumps or changes cell more than %,d times. Give a smoother one, or fewer cells.",
                        MAX_CUTS);
            }
            cuts.add(x);
        }

        /** The cuts, less those that only rounding parts from another. They would leave cells that should be empty. */
        private double[] clearOf(double[] fixed) {
            DoubleStream.Builder kept = DoubleStream.builder();
            double previous = Double.NEGATIVE_INFINITY;
            for (double x : Sorted.union(cuts.build().toArray())) {
                double sliver = sliver(x);
                if (x - previous > sliver
                        && Sorted.countBelow(fixed, x - sliver) == Sorted.countAtMost(fixed, x + sliver)) {
                    kept.add(x);
                    previous = x;
                }
            }
            return kept.build().toArray();
        }

        private double sliver(double x) {
            return 16 * Math.ulp(Math.abs(x) + unit);
        }
    }
}
