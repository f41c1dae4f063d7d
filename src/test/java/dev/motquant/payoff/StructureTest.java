package dev.motquant.payoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.motquant.core.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StructureTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "252 * mean(log(s[t] / s[t-1])^2) - 0.04",
                "sum(max(min(s[t] / s[t-1] - 1, 0.05), -0.02)) * 100 / 3",
                "-(abs(y - x) - 2 * (s[5] - s[1] + s[3] * s[4]))",
                "sum(if(t > 1, s[t], 0))",
                "s[4]^2",
                "7"
            })
    void stepsAddUpToThePayoff(String text) {
        Payoff payoff = Payoff.parse(text, 5, 1);
        Random random = new Random(5);
        for (int sample = 0; sample < 20; sample++) {
            double[][] path =
                    random.doubles(5, 0.5, 2).mapToObj(s -> new double[] {s}).toArray(double[][]::new);
            assertPays(payoff, path, sumOfSteps(payoff.steps().orElseThrow(), path));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"max(mean(s) - 1, 0)", "s[3] / s[1]", "s[1] * sum(s)", "1 / sum(s)", "maxOver(s)"})
    void otherPayoffsDoNotSplit(String text) {
        assertThat(Payoff.parse(text, 3, 1).steps()).isEmpty();
    }

    @Test
    void stepsAndStatesReproduceRandomPayoffs() {
        Random random = new Random(6);
        int split = 0;
        for (int trial = 0; trial < 4000; trial++) {
            int assets = 1 + trial % 2;
            Payoff payoff = Payoff.parse(Formula.random(random, 4, 4, assets).text(), 4, assets);
            double[][][] atoms = new double[4][][];
            Arrays.setAll(atoms, date -> Formula.path(random, 3, assets));
            StateGraph graph = StateGraph.of(payoff, atoms, 1000, Monitor.NONE).orElseThrow();
            List<Payoff> steps = payoff.steps().orElse(List.of());
            split += steps.isEmpty() ? 0 : 1;
            for (int sample = 0; sample < 20; sample++) {
                double[][] path = new double[4][];
                assertPays(payoff, path, walk(graph, atoms, random, path));
                if (!steps.isEmpty()) {
                    assertPays(payoff, path, sumOfSteps(steps, path));
                }
            }
        }
        assertThat(split).isGreaterThan(500);
    }

    /** Six dates share 20 atoms, so there are 3.2 million histories before the last. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            maxOver(s) - s[T]; 20
            max(s[6], s[2], max(s[1], s[5]), s[4], s[3]) - s[6]; 20
            max(maxOver(s) - 1, 0); 11
            maxOver(s) - minOver(s); 210
            if(maxOver(s) < 1.2, max(s[T] - 1, 0), 0); 2
            (minOver(s) <= 0.8) * max(1 - s[T], 0); 2
            (minOver(s) > 0.7 and maxOver(s) < 1.3) * s[T]; 2
            (2 * maxOver(s) - 2.4 > 0) * log(s[T]); 2
            (maxOver(log(s)) > 0.1) * s[T]; 2
            (maxOver(s) / s[1] < 1.2) * max(s[T] / s[1] - 1, 0); 21
            if(s[1] > 1.2 or s[2] > 1.2 or s[3] > 1.2 or s[4] > 1.2 or s[5] > 1.2, s[6], 0); 2
            if(s[1] >= 1, 1.02, if(s[2] >= 1, 1.04, if(s[3] >= 1, 1.06, if(s[5] >= 1, 1.1, min(s[6], 1))))); 2
            if(s[2] >= 1, 1.04, if(s[4] >= 1, 1.08, if(minOver(s) < 0.7, min(s[6], 1), 1))); 3
            sum(0.02 * (s[t] > 0.8) * (maxOver(u, 1, t, s[u]) < 1.2)); 2
            mean(log(s[t] / s[t-1])^2); 20
            mean(s); 1
            """)
    void statesStayFew(String text, int most) {
        Payoff payoff = Payoff.parse(text, 6, 1);
        double[][][] atoms = grid(6, 20);
        StateGraph graph = StateGraph.of(payoff, atoms, 100_000, Monitor.NONE).orElseThrow();
        assertThat(Arrays.stream(graph.states()).max().orElseThrow()).isEqualTo(most);
        Random random = new Random(7);
        for (int sample = 0; sample < 500; sample++) {
            double[][] path = new double[6][];
            assertPays(payoff, path, walk(graph, atoms, random, path));
        }
    }

    /** With prices from 1 to 5 to come, a sum of five is sure to end above 18 from 17 on, and never to up to 13. */
    @Test
    void sumsThatCanNoLongerCrossTheStrikeShareAState() {
        Payoff payoff = Payoff.parse("max(mean(s) - 3, 0)", 6, 1);
        double[][][] atoms = new double[6][][];
        Arrays.fill(atoms, new double[][] {{1}, {2}, {3}, {4}, {5}});
        StateGraph graph = StateGraph.of(payoff, atoms, 100_000, Monitor.NONE).orElseThrow();
        assertThat(graph.states()[5]).isEqualTo(21);

        assertThat(graph.merged(Monitor.NONE).states()).containsExactly(1, 5, 9, 13, 9, 5, 1);
        Random random = new Random(7);
        for (int sample = 0; sample < 2000; sample++) {
            double[][] path = new double[6][];
            assertPays(payoff, path, walk(graph, atoms, random, path));
        }
    }

    @Test
    void aPayoffThatNeedsTheWholePastHasNoSmallGraph() {
        Payoff payoff = Payoff.parse("maxOver(abs(s - s[T]) * t)", 6, 1);
        assertThat(StateGraph.of(payoff, grid(6, 20), 100_000, Monitor.NONE)).isEmpty();
    }

    @Test
    void aDigitalOnASumKeepsItsRounding() {
        // (0.3 + 0.2) + 0.1 is 0.6, but (0.1 + 0.2) + 0.3 is above it.
        PayoffState state = Payoff.parse("s[3] + s[2] + s[1] > 0.6", 3, 1).initialState();
        assertThat(state.advance(0.1).next().advance(0.2).next().advance(0.3).reward())
                .isZero();
    }

    @Test
    void knowsWhatItReads() {
        Payoff payoff = Payoff.parse("s[3][2] - x1", 3, 2);
        assertThat(IntStream.range(0, 3).filter(payoff::readsDate)).containsExactly(0, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            max(y - 1.1 * x, 0); 1
            abs(y - x)^2.3; 2.3
            log(y / x)^2; 0
            if(y > x, sqrt(x * y), 0); 1
            max(y - 1, 0); NaN
            y > 1; NaN
            log(y); NaN
            """)
    void findsTheDegreeOfHomogeneity(String text, double degree) {
        assertEquals(degree, Payoff.parse(text, 2, 1).homogeneity().orElse(Double.NaN));
    }

    private static double[][][] grid(int dates, int size) {
        double[][][] atoms = new double[dates][size][];
        for (double[][] date : atoms) {
            Arrays.setAll(date, atom -> new double[] {(11 + atom) / 20.0});
        }
        atoms[dates - 1][0] = new double[] {0.3};
        return atoms;
    }

    /** Draws a path into {@code path}, and returns the sum of its rewards. */
    private static double walk(StateGraph graph, double[][][] atoms, Random random, double[][] path) {
        double total = 0;
        int state = 0;
        for (int date = 0; date < path.length; date++) {
            int atom = random.nextInt(atoms[date].length);
            path[date] = atoms[date][atom];
            total += graph.reward()[date][state * atoms[date].length + atom];
            state = graph.next()[date][state * atoms[date].length + atom];
        }
        return total;
    }

    private static double sumOfSteps(List<Payoff> steps, double[][] path) {
        return IntStream.range(0, steps.size())
                .mapToDouble(step -> steps.get(step).value(path[step], path[step + 1]))
                .sum();
    }

    private static void assertPays(Payoff payoff, double[][] path, double actual) {
        double expected = payoff.value(path);
        if (Double.isFinite(expected) || Double.isFinite(actual)) {
            double tolerance = Double.isFinite(expected) ? 1e-11 * (1 + Math.abs(expected)) : 0;
            assertEquals(expected, actual, tolerance, () -> payoff + Arrays.deepToString(path));
        }
    }
}
