package dev.motquant.report;

import dev.motquant.measure.LineLaw;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The prices worth drawing: a far tail with next to no mass would squash all the rest. */
record PlotRange(double low, double high) {

    private static final double TAIL = 1e-3;
    private static final int STEPS = 160;

    /** All but a thousandth of each law at either end. A tail that adds little to the width is kept. */
    static PlotRange of(List<? extends LineLaw> laws) {
        double low = laws.stream().mapToDouble(law -> law.quantile(TAIL)).min().orElseThrow();
        double high =
                laws.stream().mapToDouble(law -> law.upperQuantile(TAIL)).max().orElseThrow();
        double least = laws.stream().mapToDouble(LineLaw::lower).min().orElseThrow();
        double most = laws.stream().mapToDouble(LineLaw::upper).max().orElseThrow();
        double slack = high > low ? (high - low) / 10 : Double.MAX_VALUE;
        return new PlotRange(low - least <= slack ? least : low, most - high <= slack ? most : high);
    }

    double width() {
        return high - low;
    }

    /** A little wider, so that an atom on an end can be seen. A single price gets some room too. */
    PlotRange padded() {
        double pad = (high > low ? width() : low == 0 ? 1 : Math.abs(low)) / 40;
        return new PlotRange(low - pad, high + pad);
    }

    boolean holds(double price) {
        return price >= low && price <= high;
    }

    double step() {
        return width() / STEPS;
    }

    List<double[]> graph(DoubleUnaryOperator function) {
        return IntStream.rangeClosed(0, STEPS)
                .mapToDouble(i -> low + i * step())
                .mapToObj(price -> new double[] {price, function.applyAsDouble(price)})
                .toList();
    }
}
