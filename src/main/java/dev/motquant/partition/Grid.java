package dev.motquant.partition;

import java.util.List;
import java.util.stream.IntStream;

/** The boxes made by intervals on each of several axes, numbered in row-major order. */
public record Grid(List<Intervals> axes) implements Partition {

    /** The boxes of these axes, which on the line are the intervals themselves. */
    public static Partition of(List<Intervals> axes) {
        return axes.size() == 1 ? axes.get(0) : new Grid(List.copyOf(axes));
    }

    @Override
    public int size() {
        return axes.stream().mapToInt(Intervals::size).reduce(1, Math::multiplyExact);
    }

    @Override
    public int cell(double[] point) {
        int cell = 0;
        for (int k = 0; k < point.length; k++) {
            cell = cell * axes.get(k).size() + axes.get(k).cell(point[k]);
        }
        return cell;
    }

    @Override
    public double[] diameters(double[] lower, double[] upper) {
        double[] diagonals = {0};
        for (int k = 0; k < axes.size(); k++) {
            double[] widths = axes.get(k).diameters(new double[] {lower[k]}, new double[] {upper[k]});
            double[] longer = new double[diagonals.length * widths.length];
            for (int cell = 0; cell < longer.length; cell++) {
                longer[cell] = Math.hypot(diagonals[cell / widths.length], widths[cell % widths.length]);
            }
            diagonals = longer;
        }
        return diagonals;
    }

    @Override
    public Partition scaled(double[] factors) {
        return of(IntStream.range(0, axes.size())
                .mapToObj(k -> axes.get(k).scaled(new double[] {factors[k]}))
                .toList());
    }
}
