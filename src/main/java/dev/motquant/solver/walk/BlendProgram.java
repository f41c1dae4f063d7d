package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.PanelCholesky;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.PriceRange;
import dev.motquant.solver.search.PrimalDual;
import dev.motquant.solver.search.StandardForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The cheapest mixture of some {@link Blend}s that meets the {@link QuoteRows} and the known prices. Its duals are a static
 * hedge. Each row may be missed at a price, which holds its dual in a box around a given centre.
 *
 * <p>The rows are the mass, the drift, the known prices, the knots, and last one for each slack with an upper limit. The
 * columns are the blends, the slacks, and last the rest of each limited slack.
 */
final class BlendProgram implements StandardForm, StandardForm.Equations {

    static final int FIRST_KNOWN = 2;

    private static final double RIDGE = 1e-14;
    private static final double LEAST_GAP = 1e-6;

    /** So many blends are added to the equations at a time, which keeps them in the cache. */
    private static final int PANEL = 48;

    /** A column with a few entries from one row on, whose unknown is at most {@code limit}. */
    private record Slack(int row, double[] entries, double cost, double limit) {

        double dot(double[] duals) {
            return Vectors.dot(entries, 0, duals, row, entries.length);
        }

        void addTo(double[] rows, double amount) {
            for (int k = 0; k < entries.length; k++) {
                rows[row + k] += amount * entries[k];
            }
        }
    }

    private final int core;
    private final double[][] blends;
    private final double[] centre;
    private final double[] box;

    /** The limited ones come first. */
    private final List<Slack> slacks = new ArrayList<>();

    private final int limited;
    private final double[] costs;
    private final double[] targets;
    private final PanelCholesky factor;
    private double[] weights = {};

    /**
     * @param sign 1 for a minimum and −1 for a maximum
     * @param ranges those of the known prices, each finite and in its claim's scale
     * @param centre the duals of the rows up to the knots'. Those of the mass and the drift only start the search.
     * @param box how far each of the others may move
     */
    BlendProgram(
            List<Blend> pool, double sign, QuoteRows quotes, List<PriceRange> ranges, double[] centre, double[] box) {
        this.centre = centre;
        this.box = box;
        core = centre.length;
        blends = pool.stream().map(blend -> column(blend, quotes)).toArray(double[][]::new);
        double[] sides = new double[core];
        sides[0] = 1;
        for (int c = 0; c < ranges.size(); c++) {
            PriceRange range = ranges.get(c);
            sides[FIRST_KNOWN + c] = range.lower();
            if (range.upper() > range.lower()) {
                slacks.add(new Slack(FIRST_KNOWN + c, new double[] {-1}, 0, range.upper() - range.lower()));
            }
        }
        int first = FIRST_KNOWN + ranges.size();
        for (QuoteRows.Listed date : quotes.dates) {
            addFit(date.rows, first, sides);
            first += date.indices.length;
        }
        for (int row = FIRST_KNOWN; row < core; row++) {
            for (int way = -1; way <= 1; way += 2) {
                slacks.add(new Slack(row, new double[] {way}, way * centre[row] + box[row], Double.POSITIVE_INFINITY));
            }
        }
        slacks.sort(Comparator.comparing(slack -> Double.isInfinite(slack.limit)));
        double[] limits = slacks.stream()
                .mapToDouble(Slack::limit)
                .filter(Double::isFinite)
                .toArray();
        limited = limits.length;
        targets =
                DoubleStream.concat(Arrays.stream(sides), Arrays.stream(limits)).toArray();
        costs = Arrays.copyOf(
                DoubleStream.concat(
                                pool.stream().mapToDouble(blend -> sign * blend.paid[0]),
                                slacks.stream().mapToDouble(Slack::cost))
                        .toArray(),
                blends.length + slacks.size() + limited);
        factor = new PanelCholesky(core);
    }

    private double[] column(Blend blend, QuoteRows quotes) {
        double[] column = new double[core];
        column[0] = 1;
        column[1] = blend.drift;
        System.arraycopy(blend.paid, 1, column, FIRST_KNOWN, blend.paid.length - 1);
        quotes.spread(blend.laws, column, FIRST_KNOWN + blend.paid.length - 1);
        return column;
    }

    private void addFit(LawFit fit, int first, double[] sides) {
        System.arraycopy(fit.masses(), 0, sides, first, fit.knots().length);
        for (int k = 1; k < fit.knots().length - 1; k++) {
            Slack rise = new Slack(first + k - 1, Vectors.times(-1, fit.bend(k)), 0, fit.most()[k] - fit.least()[k]);
            rise.addTo(sides, -fit.least()[k]);
            slacks.add(rise);
        }
    }

    /** The multiplications in one step of the interior point method, at most. */
    double work() {
        return core * (double) core * (blends.length / 2.0 + core / 6.0);
    }

    /** A point with the centre's duals and equal products. They add up to what an even mixture's misses cost. */
    PrimalDual<BlendProgram> start() {
        PrimalDual<BlendProgram> point = new PrimalDual<>(this);
        Arrays.fill(point.masses, 0, blends.length, 1.0 / blends.length);
        IntStream.range(0, limited).forEach(s -> point.masses[blends.length + s] = slacks.get(s).limit / 2);
        double[] rows = new double[targets.length];
        times(point.masses, rows);
        double missed = IntStream.range(FIRST_KNOWN, core)
                .mapToDouble(row -> box[row] * Math.abs(rows[row] - targets[row]))
                .sum();
        double product = Math.max(LEAST_GAP, missed) / costs.length;
        System.arraycopy(centre, 0, point.duals, 0, core);
        double least = Double.POSITIVE_INFINITY;
        for (int b = 0; b < blends.length; b++) {
            least = Math.min(least, costs[b] - Vectors.dot(blends[b], centre));
        }
        point.duals[0] += least - product * blends.length;
        for (int s = 0; s < limited; s++) {
            // The slack and its rest then add up to the limit.
            double half = -slacks.get(s).dot(centre) / 2;
            double even = product / slacks.get(s).limit;
            point.duals[core + s] = half - even - Math.hypot(half, even);
        }
        transposedTimes(point.duals, point.slacks);
        for (int j = 0; j < costs.length; j++) {
            point.slacks[j] =
                    Math.max(costs[j] - point.slacks[j], j < blends.length + limited ? Double.MIN_NORMAL : product);
            point.masses[j] = product / point.slacks[j];
        }
        return point;
    }

    @Override
    public double[] costs() {
        return costs;
    }

    @Override
    public double[] targets() {
        return targets;
    }

    @Override
    public void times(double[] p, double[] rows) {
        Arrays.fill(rows, 0);
        for (int b = 0; b < blends.length; b++) {
            Vectors.add(rows, p[b], blends[b], core);
        }
        for (int s = 0; s < slacks.size(); s++) {
            slacks.get(s).addTo(rows, p[blends.length + s]);
        }
        for (int s = 0; s < limited; s++) {
            rows[core + s] = p[blends.length + s] + p[rest(s)];
        }
    }

    @Override
    public void transposedTimes(double[] y, double[] columns) {
        for (int b = 0; b < blends.length; b++) {
            columns[b] = Vectors.dot(blends[b], y);
        }
        for (int s = 0; s < slacks.size(); s++) {
            columns[blends.length + s] = slacks.get(s).dot(y) + (s < limited ? y[core + s] : 0);
        }
        System.arraycopy(y, core, columns, rest(0), limited);
    }

    @Override
    public Equations equations() {
        return this;
    }

    @Override
    public void factorise(double[] weights, Monitor monitor) {
        this.weights = weights;
        factor.clear();
        for (int from = 0; from < blends.length; from += PANEL) {
            addBlends(from, Math.min(blends.length, from + PANEL));
        }
        for (int s = 0; s < slacks.size(); s++) {
            Slack slack = slacks.get(s);
            double weight = s < limited ? share(s) * weights[rest(s)] : weights[blends.length + s];
            for (int i = 0; i < slack.entries.length; i++) {
                for (int j = 0; j <= i; j++) {
                    factor.rows[slack.row + i][slack.row + j] += weight * slack.entries[i] * slack.entries[j];
                }
            }
        }
        Arrays.setAll(factor.sizes, row -> factor.rows[row][row]);
        factor.factorise(RIDGE, monitor);
    }

    private void addBlends(int from, int to) {
        double[] factors = new double[PANEL + 3];
        double[][] columns = new double[PANEL + 3][];
        Arrays.fill(columns, blends[from]);
        for (int row = 0; row < core; row++) {
            int count = 0;
            for (int b = from; b < to; b++) {
                if (blends[b][row] != 0) {
                    factors[count] = -weights[b] * blends[b][row];
                    columns[count++] = blends[b];
                }
            }
            Arrays.fill(factors, count, count + 3, 0);
            for (int k = 0; k < count; k += 4) {
                Vectors.subtractFour(factor.rows[row], 0, factors, columns, k);
            }
        }
    }

    /** The rows of the limits are eliminated first. */
    @Override
    public void solve(double[] rows) {
        for (int s = 0; s < limited; s++) {
            slacks.get(s).addTo(rows, -share(s) * rows[core + s]);
        }
        factor.solve(rows);
        for (int s = 0; s < limited; s++) {
            double both = weights[blends.length + s] + weights[rest(s)];
            rows[core + s] = rows[core + s] / both - share(s) * slacks.get(s).dot(rows);
        }
    }

    private double share(int slack) {
        return weights[blends.length + slack] / (weights[blends.length + slack] + weights[rest(slack)]);
    }

    private int rest(int slack) {
        return blends.length + slacks.size() + slack;
    }
}
