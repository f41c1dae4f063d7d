package dev.motquant.coupling;

import dev.motquant.measure.LineLaw;
import dev.motquant.measure.LognormalLaw;
import dev.motquant.measure.NormalLaw;
import dev.motquant.measure.StandardNormal;
import dev.motquant.numerics.Sorted;
import dev.motquant.partition.Intervals;
import java.util.Arrays;

/** One step on the line by independent noise Z that is not discrete: x + Z, or x·Z for a price that is not negative. */
final class NoiseStep {

    /** Only panels with more mass than this tell how fast the density varies where it matters. */
    private static final double BULK = 1e-4;

    private final LineLaw law;
    private final NoiseKind kind;
    private final double median;

    /** Z lies between these but for a chance of 1e-29, which joins the last cell reached. */
    private final double lowest;

    private final double highest;

    /** A length over which Z's density is smooth: absolute for a sum, and relative for a product. */
    private final double grain;

    /** The mass and moment of the latest tail of Z. */
    private double tailMass;

    private double tailMoment;

    NoiseStep(LineLaw law, NoiseKind kind) {
        this.law = law;
        this.kind = kind;
        median = law.quantile(0.5);
        double[] bounds = new GaussNodes(law).bounds();
        lowest = Math.max(bounds[0], law.quantile(GaussNodes.LAST_RUNG));
        highest = Math.min(bounds[bounds.length - 1], law.upperQuantile(GaussNodes.LAST_RUNG));
        double finest = Double.POSITIVE_INFINITY;
        for (int k = 1; k < bounds.length; k++) {
            if (law.mass(bounds[k - 1], bounds[k]) > BULK) {
                finest = Math.min(finest, (bounds[k] - bounds[k - 1]) / (kind == NoiseKind.ADDITIVE ? 1 : bounds[k]));
            }
        }
        grain = Math.max(finest, law.spread() / 50);
    }

    LineLaw law() {
        return law;
    }

    double lowestFrom(double x) {
        return kind.apply(x, lowest);
    }

    double highestFrom(double x) {
        return kind.apply(x, highest);
    }

    /** The density of the step from x to y. */
    double density(double x, double y) {
        return law.density(kind.between(x, y)) / (kind == NoiseKind.ADDITIVE ? 1 : x);
    }

    /** A length over which that density is smooth in either price, near x. */
    double grain(double x) {
        return kind == NoiseKind.ADDITIVE ? grain : grain * x;
    }

    /** A length over which the cells' chances are smooth for x in [a, b]. They are constant far from every edge. */
    double smoothOver(double a, double b, Intervals cells) {
        return cells.cell(lowestFrom(a)) == cells.cell(highestFrom(b)) ? Double.POSITIVE_INFINITY : grain(a);
    }

    /** The prices from which a knot of Z leads to an edge. The cells' chances bend there. */
    double[] kinks(Intervals cells) {
        return Sorted.union(Arrays.stream(law.knots())
                .flatMap(z -> Arrays.stream(cells.edges()).map(edge -> kind.between(z, edge)))
                .toArray());
    }

    /**
     * Adds to each cell the mass and the moment that a weight at x sends there. Each edge costs one tail of Z, taken on
     * the side where it is small, and a cell is the difference of two.
     */
    void spread(double x, double weight, Intervals cells, double[] mass, double[] moment) {
        double[] edges = cells.edges();
        int middle = cells.cell(kind.apply(x, median));
        double restMass = 1;
        double restMoment = law.mean();
        for (int side = 1; side >= -1; side -= 2) {
            double outerMass = 0;
            double outerMoment = 0;
            for (int j = cells.cell(side > 0 ? lowestFrom(x) : highestFrom(x)); (middle - j) * side > 0; j += side) {
                tail(kind.between(x, edges[side > 0 ? j : j - 1]), side);
                mass[j] += weight * (tailMass - outerMass);
                moment[j] += weight * moment(x, tailMass - outerMass, tailMoment - outerMoment);
                outerMass = tailMass;
                outerMoment = tailMoment;
            }
            restMass -= outerMass;
            restMoment -= outerMoment;
        }
        mass[middle] += weight * restMass;
        moment[middle] += weight * moment(x, restMass, restMoment);
    }

    private double moment(double x, double chance, double noiseMoment) {
        return kind == NoiseKind.ADDITIVE ? x * chance + noiseMoment : x * noiseMoment;
    }

    /** Measures Z ≤ z for side 1, and Z &gt; z for side −1. The two usual laws share work between mass and moment. */
    private void tail(double z, int side) {
        if (law instanceof NormalLaw normal) {
            double score = (z - normal.mean()) / normal.deviation();
            tailMass = StandardNormal.cdf(side * score);
            tailMoment = normal.mean() * tailMass - side * normal.deviation() * StandardNormal.density(score);
        } else if (law instanceof LognormalLaw lognormal) {
            double score = lognormal.score(z);
            tailMass = StandardNormal.cdf(side * score);
            tailMoment = lognormal.forward() * StandardNormal.cdf(side * (score - lognormal.deviation()));
        } else {
            double a = side > 0 ? Double.NEGATIVE_INFINITY : z;
            double b = side > 0 ? z : Double.POSITIVE_INFINITY;
            tailMass = law.mass(a, b);
            tailMoment = law.moment(a, b);
        }
    }
}
