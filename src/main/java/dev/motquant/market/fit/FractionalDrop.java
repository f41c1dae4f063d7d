package dev.motquant.market.fit;

import dev.motquant.core.Monitor;
import dev.motquant.highs.Batch;
import dev.motquant.highs.LinearProgram;
import dev.motquant.highs.LinearProgram.Method;
import dev.motquant.highs.LinearProgram.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The least total of shares of quotes to drop so that each conflict loses one quote in all: a linear program whose rows
 * are generated. Some quote of each conflict has a share of a third, so dropping those removes every conflict.
 *
 * @param least the fewest whole quotes that could do, from the dual, not counting the hopeless ones
 */
public record FractionalDrop(double[] shares, int least) {

    private static final int MOST_ROUNDS = 500;

    /** Shares and their sums are trusted to this, which is clear of HiGHS's tolerance. */
    private static final double ROUNDING = 1e-6;

    /** Rows are sought among the quotes whose shares are under each of these. */
    private static final double[] LEVELS = {1 - ROUNDING, 0.5 + ROUNDING, 0.5 - ROUNDING, 1.0 / 3 - ROUNDING};

    public static FractionalDrop of(Conflicts conflicts, BitSet hopeless, Monitor monitor) {
        FractionalDrop drop = new FractionalDrop(new double[conflicts.size()], 0);
        List<int[]> known = new ArrayList<>();
        try (LinearProgram program = new LinearProgram(monitor)) {
            Batch columns = new Batch();
            IntStream.range(0, conflicts.size()).forEach(quote -> columns.column(1, 0, Double.POSITIVE_INFINITY));
            program.addColumns(columns);
            for (int round = 0; round < MOST_ROUNDS; round++) {
                List<int[]> unmet = drop.unmet(conflicts, hopeless);
                if (unmet.isEmpty()) {
                    break;
                }
                known.addAll(unmet);
                program.addRows(rows(unmet));
                if (program.solve(Method.DUAL_SIMPLEX) != Outcome.OPTIMAL) {
                    break;
                }
                drop = new FractionalDrop(program.primal(), packing(known, program.duals(), conflicts.size()));
            }
        }
        return drop;
    }

    /** The quotes with a share of a third or more, and the hopeless ones. */
    public BitSet rounded(BitSet hopeless) {
        return from(LEVELS[LEVELS.length - 1], hopeless);
    }

    private BitSet from(double level, BitSet hopeless) {
        BitSet dropped = (BitSet) hopeless.clone();
        IntStream.range(0, shares.length).filter(q -> shares[q] >= level).forEach(dropped::set);
        return dropped;
    }

    private List<int[]> unmet(Conflicts conflicts, BitSet hopeless) {
        return Arrays.stream(LEVELS)
                .mapToObj(level -> from(level, hopeless))
                .distinct()
                .flatMap(dropped -> conflicts.without(dropped, Integer.MAX_VALUE).stream())
                .filter(conflict ->
                        Arrays.stream(conflict).mapToDouble(q -> shares[q]).sum() < 1 - ROUNDING)
                .toList();
    }

    private static Batch rows(List<int[]> conflicts) {
        Batch rows = new Batch();
        for (int[] conflict : conflicts) {
            rows.row(1, Double.POSITIVE_INFINITY);
            Arrays.stream(conflict).forEach(quote -> rows.entry(quote, 1));
        }
        return rows;
    }

    /** Whatever the weights on conflicts, a set that meets them all is as large as their sum over the heaviest load. */
    private static int packing(List<int[]> conflicts, double[] weights, int quotes) {
        double[] loads = new double[quotes];
        double total = 0;
        for (int row = 0; row < weights.length; row++) {
            double weight = Math.max(weights[row], 0);
            total += weight;
            for (int quote : conflicts.get(row)) {
                loads[quote] += weight;
            }
        }
        return (int) Math.ceil(total / Arrays.stream(loads).reduce(1, Math::max) - ROUNDING);
    }
}
