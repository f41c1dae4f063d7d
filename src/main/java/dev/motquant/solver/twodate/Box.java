package dev.motquant.solver.twodate;

import java.util.Arrays;

/**
 * A trust region for the dual.
 *
 * @param radii how far φᵢ and each axis of hᵢ may lie from the centre, by row
 */
record Box(double[] centre, double[] radii) {

    static Box around(CostTable table, double[] centre, double radius) {
        double[] radii = new double[table.n];
        Arrays.fill(radii, radius);
        return new Box(centre, radii);
    }

    double radius(int index) {
        return radii[index % radii.length];
    }

    double narrowest() {
        return Arrays.stream(radii).min().orElseThrow();
    }

    double widest() {
        return Arrays.stream(radii).max().orElseThrow();
    }

    /** With no radius less than the widest over {@code ratio}. */
    Box evened(double ratio) {
        double least = widest() / ratio;
        return new Box(
                centre,
                Arrays.stream(radii).map(radius -> Math.max(radius, least)).toArray());
    }

    Box movedTo(double[] dual) {
        return new Box(dual, radii);
    }

    /**
     * Widens most where the box binds. The other rows follow slowly: they may have to move along, but a dual that is
     * free to roam ends in a corner, and large entries cost accuracy.
     */
    Box widened(double[] stretch, double negligible) {
        double[] wider = new double[radii.length];
        Arrays.setAll(wider, i -> radii[i] * (stretch[i] > negligible ? 6 : 2));
        return new Box(centre, wider);
    }
}
