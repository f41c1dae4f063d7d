package dev.motquant.solver.twodate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import dev.motquant.problem.Martingale;
import dev.motquant.solver.Problems;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkingSetTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @CsvSource({"20, 30", "20, 90"})
    void entriesStayInOrderAsTheyComeAndGo(int n, int m) {
        WorkingSet set = empty(n, m);
        for (int round = 0; round < 4; round++) {
            addSome(set, 100);
            requireOrder(set);
        }
        int droppedRow = set.row[1];
        int droppedAtom = set.atom[1];

        set.keep(IntStream.range(0, set.size).filter(e -> e % 3 == 0).toArray());

        requireOrder(set);
        assertThat(set.add(set.row[1], set.atom[1])).isFalse();
        assertThat(set.add(droppedRow, droppedAtom)).isTrue();
    }

    @Test
    void aStepThatIsFoundInBandsOverrunsJustItsAllowance() {
        WorkingSet set = empty(300, 1000);
        addSome(set, 200_000);
        double[] values = random.doubles(set.size, 0.1, 1).toArray();
        double[] changes = random.doubles(set.size, -1, 1).toArray();

        double step = new RatioTest(values, changes, null, 0.9, 5).step(set, new int[set.size]);

        assertThat(set.bands()).isGreaterThan(1);
        assertThat(IntStream.range(0, set.size)
                        .mapToDouble(e -> Math.max(0, -0.9 * values[e] - step * changes[e]))
                        .sum())
                .isCloseTo(5, within(1e-9));
    }

    private static WorkingSet empty(int n, int m) {
        return new WorkingSet(new CostTable(
                Problems.lattice(Problems.problem(
                        Problems.grid(-1, 1, n), Problems.grid(-2, 2, m), (x, y) -> x * y, Martingale.EXACT)),
                Monitor.NONE));
    }

    /** Each mass names its pair. */
    private void addSome(WorkingSet set, int draws) {
        for (int draw = 0; draw < draws; draw++) {
            if (set.add(random.nextInt(set.table.n), random.nextInt(set.table.m))) {
                set.mass[set.size - 1] = rank(set, set.size - 1);
            }
        }
        set.sort();
    }

    private static void requireOrder(WorkingSet set) {
        assertThat(IntStream.range(0, set.size).map(e -> rank(set, e)).toArray())
                .isSorted();
        for (int e = 0; e < set.size; e++) {
            int group = set.byRow ? set.row[e] : set.atom[e];
            assertThat(e).isBetween(set.start[group], set.start[group + 1] - 1);
            assertThat(set.mass[e]).isEqualTo(rank(set, e));
        }
    }

    private static int rank(WorkingSet set, int e) {
        return set.byRow ? set.row[e] * set.table.m + set.atom[e] : set.atom[e] * set.table.n + set.row[e];
    }
}
