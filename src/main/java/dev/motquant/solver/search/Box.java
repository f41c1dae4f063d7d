package dev.motquant.solver.search;

import dev.motquant.numerics.Vectors;
import java.util.Arrays;

/**
 * A trust region for a dual.
 *
 * @param radii how far each entry may lie from the centre. If they are fewer than the entries, they repeat.
 */
public record Box(double[] centre, double[] radii) {

    public static Box around(double[] centre, int radii, double radius) {
        double[] all = new double[radii];
        Arrays.fill(all, radius);
        return new Box(centre, all);
    }

    public double narrowest() {
        return Arrays.stream(radii).min().orElseThrow();
    }

    public double widest() {
        return Vectors.largest(radii);
    }

    /**
     * The costs of the elastic columns that hold a program's dual in this box: for each entry, one that adds to its row
     * and one that takes from it. They are reduced by {@code origin}, and divided by {@code unit}.
     */
    public double[] elasticCosts(double[] origin, double unit) {
        double[] costs = new double[2 * centre.length];
        for (int index = 0; index < centre.length; index++) {
            double shift = centre[index] - origin[index];
            costs[2 * index] = (radii[index % radii.length] + shift) / unit;
            costs[2 * index + 1] = (radii[index % radii.length] - shift) / unit;
        }
        return costs;
    }

    /** The mass on those columns for each radius, when they come first in a solution. It is 0 where the box is slack. */
    public double[] stretch(double[] primal, double massScale) {
        double[] stretch = new double[radii.length];
        for (int column = 0; column < 2 * centre.length; column++) {
            stretch[column / 2 % radii.length] += primal[column] / massScale;
        }
        return stretch;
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
     * Widens most where the box binds. The other entries follow slowly: they may have to move along, but a dual that is
     * free to roam ends in a corner, and large entries cost accuracy.
     */
    Box widened(double[] stretch, double negligible) {
        double[] wider = new double[radii.length];
        Arrays.setAll(wider, i -> radii[i] * (stretch[i] > negligible ? 6 : 2));
        return new Box(centre, wider);
    }
}
