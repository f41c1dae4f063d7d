package dev.motquant.accuracy;

import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * Evenly spaced prices, or logarithms of prices, for knots to lie on.
 *
 * @param origins one point of each date's lattice
 */
record KnotLattice(boolean logarithmic, double unit, double[] origins) {

    /** Multiples of a short binary fraction. Their sums are exact, so paths with equal sums share a state. */
    static KnotLattice forSums(double spacing, int dates) {
        double grain = Math.scalb(1.0, Math.getExponent(spacing) - 3);
        return new KnotLattice(false, Math.rint(spacing / grain) * grain, new double[dates]);
    }

    /** The nearest point. A price with no logarithm stays. */
    double nearest(int date, double price) {
        return logarithmic && price <= 0 ? price : point(date, Math.rint(index(date, price)));
    }

    /** The first point at or beyond a price, going up or down. */
    double beyond(int date, double price, boolean up) {
        double index = index(date, price);
        return logarithmic && price <= 0 ? price : point(date, up ? Math.ceil(index) : Math.floor(index));
    }

    DoubleStream between(int date, double from, double to) {
        return LongStream.rangeClosed((long) Math.ceil(index(date, from)), (long) Math.floor(index(date, to)))
                .mapToDouble(index -> point(date, (double) index));
    }

    private double index(int date, double price) {
        return ((logarithmic ? Math.log(price) : price) - origins[date]) / unit;
    }

    private double point(int date, double index) {
        double position = origins[date] + index * unit;
        return logarithmic ? Math.exp(position) : position;
    }
}
