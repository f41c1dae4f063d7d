package dev.motquant.problem;

import dev.motquant.market.QuotedOptions;
import dev.motquant.payoff.MemoryMachine;
import dev.motquant.payoff.Mode;
import dev.motquant.payoff.ModeReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Some likely paths, and what a machine would remember on them in each of its modes. They only shape grids. */
final class Scenarios {

    static final int COUNT = 400;

    /** One path in so many is twice as volatile, since extreme models have heavy tails. */
    private static final int WILD = 5;

    /** By date and path. */
    final double[][] prices;

    /** By date, mode and path, the numbers just before that date; NaN where the path cannot be in the mode. */
    private final List<double[][][]> memories = new ArrayList<>();

    /** By date, mode and number, the earlier date's mode and number that it often just repeats; or null. */
    private final List<int[][][]> sources = new ArrayList<>();

    Scenarios(List<QuotedOptions> timeline, double[] widths, MemoryMachine machine) {
        // This generator's numbers are fixed by its specification, so a stored hedge finds its grids again.
        Random random = new Random(1);
        prices = new double[timeline.size()][COUNT];
        for (int path = 0; path < COUNT; path++) {
            double log = 0;
            for (int t = 0; t < prices.length; t++) {
                double before = t == 0 ? 0 : widths[t - 1];
                double deviation = Math.sqrt(widths[t] * widths[t] - before * before) * (path % WILD == 0 ? 2 : 1);
                log += deviation * (random.nextGaussian() - deviation / 2);
                QuotedOptions date = timeline.get(t);
                prices[t][path] = Math.max(date.lower, Math.min(date.upper, date.forward * StrictMath.exp(log)));
            }
        }
        memories.add(new double[1][COUNT][0]);
        sources.add(new int[1][0][]);
        for (int t = 0; t + 1 < prices.length; t++) {
            advance(machine, t);
        }
    }

    double[] samples(int date, int mode, int number) {
        return Arrays.stream(memories.get(date)[mode])
                .mapToDouble(numbers -> numbers[number])
                .toArray();
    }

    int @Nullable [] source(int date, int mode, int number) {
        return sources.get(date)[mode][number];
    }

    /** A path goes down every branch, so that rare modes have samples too. The branch that it really takes comes last. */
    private void advance(MemoryMachine machine, int t) {
        List<Mode> later = machine.modes(t + 1);
        double[][][] next = new double[later.size()][][];
        int[][][] repeated = new int[later.size()][][];
        for (int m = 0; m < next.length; m++) {
            next[m] = new double[COUNT][later.get(m).numbers()];
            Arrays.stream(next[m]).forEach(numbers -> Arrays.fill(numbers, Double.NaN));
            repeated[m] = new int[later.get(m).numbers()][];
        }
        for (int m = 0; m < machine.modes(t).size() && machine.numbers() > 0; m++) {
            Mode mode = machine.modes(t).get(m);
            ModeReader reader = new ModeReader(mode);
            for (int path = 0; path < COUNT; path++) {
                int taken = reader.read(memories.get(t)[m][path], prices[t][path], false);
                for (int branch = 0; branch < mode.branches(); branch++) {
                    double[] numbers = next[mode.next(branch)][path];
                    if (numbers.length > 0 && (branch == taken || Double.isNaN(numbers[0]))) {
                        reader.remember(branch, numbers);
                    }
                }
            }
            for (int branch = 0; branch < mode.branches(); branch++) {
                noteRepeats(m, memories.get(t)[m], next[mode.next(branch)], repeated[mode.next(branch)]);
            }
        }
        memories.add(next);
        sources.add(repeated);
    }

    private static void noteRepeats(int mode, double[][] before, double[][] after, int[][] repeated) {
        for (int number = 0; number < repeated.length; number++) {
            for (int earlier = 0; earlier < before[0].length && repeated[number] == null; earlier++) {
                int same = 0;
                for (int path = 0; path < COUNT; path++) {
                    same += before[path][earlier] == after[path][number] ? 1 : 0;
                }
                repeated[number] = same > COUNT / 3 ? new int[] {mode, earlier} : null;
            }
        }
    }
}
