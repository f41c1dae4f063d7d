package dev.motquant.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConvexHullTest {

    @Test
    void theEnvelopeIsTheLowestChord() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            // Small whole numbers, so that points share an x and lie on each other's edges.
            double[] xs =
                    random.ints(2 + trial % 12, 0, 9).sorted().asDoubleStream().toArray();
            double[] ys = random.ints(xs.length, 0, 6).asDoubleStream().toArray();
            ConvexHull hull = ConvexHull.of(xs, ys);
            for (double x = xs[0]; x <= xs[xs.length - 1]; x += 0.5) {
                assertThat(hull.at(x)).isCloseTo(lowestChord(xs, ys, x), within(1e-14));
            }
        }
    }

    @Test
    void aPointOnAnEdgeIsNoCornerAndTheFirstOfEqualPointsStays() {
        ConvexHull hull = ConvexHull.of(new double[] {0, 0, 1, 2, 2, 4}, new double[] {5, 2, 1, 0, 0, 1});

        assertThat(IntStream.range(0, hull.size()).map(hull::point)).containsExactly(1, 3, 5);
        assertThat(IntStream.of(-1, 0, 1, 2, 4, 5).map(hull::edge)).containsExactly(0, 0, 0, 1, 1, 1);
        assertThat(hull.slope(1)).isEqualTo(0.5);
        assertThat(hull.share(2.5, 1)).isEqualTo(0.25);
    }

    @Test
    void aHullIsRefilledFromTheSameArrays() {
        double[] ys = {0, -1, 0};
        ConvexHull hull = ConvexHull.of(new double[] {0, 1, 2}, ys);
        ys[2] = 4;
        hull.clear();
        hull.add(0);
        hull.add(2);

        assertThat(hull.at(1)).isEqualTo(2);
    }

    @Test
    void aFarAndLargeCornerAddsNoRounding() {
        assertThat(ConvexHull.of(new double[] {-1e20, 0}, new double[] {1e20, 1})
                        .at(-1))
                .isEqualTo(2);
    }

    private static double lowestChord(double[] xs, double[] ys, double x) {
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < xs.length; i++) {
            for (int j = i; j < xs.length; j++) {
                if (xs[i] <= x && x <= xs[j]) {
                    double share = xs[i] == xs[j] ? 0 : (x - xs[i]) / (xs[j] - xs[i]);
                    lowest = Math.min(lowest, (1 - share) * ys[i] + share * ys[j]);
                }
            }
        }
        return lowest;
    }
}
