package dev.motquant.report;

import dev.motquant.measure.DiscreteLaw;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Mass in the plane, added up in equal bins, so that its size does not depend on the number of paths.
 *
 * @param cells each bin that holds mass, as its column, its row and that mass
 * @param outside the mass in the far tails, which is in no bin
 */
record HeatMap(Bins x, Bins y, List<List<Number>> cells, double outside) {

    static final int MOST_BINS = 100;

    private static final int FEWEST_BINS = 32;
    private static final MathContext DIGITS = new MathContext(4);

    /** Values closer than this share of the window differ by rounding, and are one point of a lattice. */
    private static final double SAME_VALUE = 1e-9;

    /** Bin i has its middle at {@code first + i × width}. */
    record Bins(String title, double first, double width, int count) {

        /** Values on a lattice get a bin each, or a whole number to a bin: any other width would draw stripes. */
        static Bins of(String title, double[] values, double[] mass) {
            DiscreteLaw law = DiscreteLaw.of(values, mass);
            PlotRange window = PlotRange.of(List.of(law));
            double[] points = Arrays.stream(law.points()).filter(window::holds).toArray();
            double noise = SAME_VALUE * window.width();
            double[] gaps = IntStream.range(1, points.length)
                    .mapToDouble(i -> points[i] - points[i - 1])
                    .filter(gap -> gap > noise)
                    .sorted()
                    .toArray();
            if (gaps.length == 0) {
                PlotRange room = window.padded();
                return new Bins(title, room.low(), room.width() / FEWEST_BINS, FEWEST_BINS + 1);
            }
            double steps = Math.max(1, Math.rint(window.width() / gaps[gaps.length / 4]));
            double gap = window.width() / steps;
            if (steps < MOST_BINS) {
                // Wide bins would misplace values that are few, or off the lattice.
                boolean lattice = steps > 4
                        && Arrays.stream(points)
                                .allMatch(point -> Math.abs(Math.IEEEremainder(point - window.low(), gap)) < gap / 8);
                int split = lattice ? 1 : (int) Math.ceil(FEWEST_BINS / steps);
                return new Bins(title, window.low(), gap / split, (int) (steps * split) + 1);
            }
            double merged = Math.ceil((steps + 1) / MOST_BINS);
            return new Bins(
                    title, window.low() + (merged - 1) * gap / 2, merged * gap, (int) Math.ceil((steps + 1) / merged));
        }

        /** The bin of a value, or −1. */
        int find(double value) {
            double bin = Math.rint((value - first) / width);
            return bin >= 0 && bin < count ? (int) bin : -1;
        }
    }

    static HeatMap of(String xTitle, double[] xs, String yTitle, double[] ys, double[] mass) {
        Bins x = Bins.of(xTitle, xs, mass);
        Bins y = Bins.of(yTitle, ys, mass);
        double[][] grid = new double[x.count][y.count];
        double outside = 0;
        for (int p = 0; p < mass.length; p++) {
            int i = x.find(xs[p]);
            int j = y.find(ys[p]);
            if (i < 0 || j < 0) {
                outside += mass[p];
            } else {
                grid[i][j] += mass[p];
            }
        }
        List<List<Number>> cells = new ArrayList<>();
        for (int i = 0; i < x.count; i++) {
            for (int j = 0; j < y.count; j++) {
                if (grid[i][j] > 0) {
                    cells.add(List.of(i, j, new BigDecimal(grid[i][j], DIGITS).doubleValue()));
                }
            }
        }
        return new HeatMap(x, y, cells, outside);
    }

    Html figure(String title, String caption) {
        String tails = outside > 0 ? " Far tails with " + Format.rough(100 * outside) + "% of it are cut off." : "";
        return Chart.figure("figure.square", title, caption + " Colour is probability." + tails, this);
    }
}
