package dev.motquant.solver.twodate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Vectors;
import dev.motquant.solver.Problems;
import dev.motquant.solver.RandomProblems;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PricingTest {

    /** A pass that skips rows by their margins must find what a look at every pair finds, however the hedge wanders. */
    @Test
    void missesNoPair() {
        for (long seed = 0; seed < 12; seed++) {
            CostTable table = new CostTable(
                    Problems.lattice(RandomProblems.sample(seed, 400).problem()), Monitor.NONE);
            SignedCosts costs = new SignedCosts(table, 1, Monitor.NONE);
            Pricing pricing = new Pricing(costs);
            SplittableRandom random = new SplittableRandom(seed);
            double[] hedge = new double[table.unknowns() + table.m];
            Arrays.fill(hedge, table.unknowns(), hedge.length, -table.magnitude / 2);
            for (int step = 0; step < 20; step++) {
                double size = table.magnitude * Math.pow(10, random.nextDouble(-4, 0));
                Vectors.add(hedge, size, random.doubles(hedge.length, -1, 1).toArray());
                assertThat(pricing.run(hedge)).isCloseTo(shortfall(costs, hedge), within(1e-12 * table.magnitude));
            }
        }
    }

    private static double shortfall(SignedCosts costs, double[] hedge) {
        CostTable table = costs.table();
        return IntStream.range(0, table.m)
                .mapToDouble(j -> table.b[j]
                        * IntStream.range(0, table.n)
                                .mapToDouble(i -> hedge[table.unknowns() + j] - costs.reduced(hedge, i, j))
                                .reduce(0, Math::max))
                .sum();
    }
}
