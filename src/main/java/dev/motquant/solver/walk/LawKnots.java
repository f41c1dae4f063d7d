package dev.motquant.solver.walk;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.BoundsProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The atoms with mass of one asset's fixed law, in order of price.
 *
 * @param knots their prices, carried back to the first date's forward
 * @param atoms the index of each in the law
 */
record LawKnots(double[] knots, int[] atoms, double[] masses) {

    static LawKnots of(BoundsProblem problem, int date) {
        DiscreteMeasure law = problem.law(date).outcomes();
        double[] prices = Vectors.times(problem.forwards()[0][0] / problem.forwards()[date][0], law.axes()[0]);
        int[] atoms = IntStream.range(0, law.size())
                .filter(atom -> law.weights()[atom] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(atom -> prices[atom]))
                .mapToInt(Integer::intValue)
                .toArray();
        return new LawKnots(Vectors.pick(prices, atoms), atoms, Vectors.pick(law.weights(), atoms));
    }

    double mean() {
        return Vectors.dot(knots, masses);
    }

    double variance() {
        double mean = mean();
        return Vectors.dot(
                masses, Arrays.stream(knots).map(x -> (x - mean) * (x - mean)).toArray());
    }

    /** Nothing for a sure price, which every walk to it meets. */
    @Nullable
    LawFit fit() {
        return knots.length == 1 ? null : new LawFit(knots, masses, new double[0], new double[0]);
    }
}
