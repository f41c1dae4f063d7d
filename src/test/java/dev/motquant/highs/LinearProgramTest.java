package dev.motquant.highs;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import dev.motquant.highs.LinearProgram.Method;
import dev.motquant.highs.LinearProgram.Outcome;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LinearProgramTest {

    @Test
    void loadsTheLibraryFromTheClasspath() {
        assertThat(Highs.version()).isEqualTo("1.12.0");
    }

    /** Maximise 3x + 5y with x ≤ 4, 2y ≤ 12 and 3x + 2y ≤ 18: the last two bind, at (2, 6). */
    @ParameterizedTest
    @EnumSource(Method.class)
    void findsTheVertexAndItsDuals(Method method) {
        try (LinearProgram program = new LinearProgram(Monitor.NONE)) {
            program.addRows(new Batch().row(NEGATIVE_INFINITY, 12).row(NEGATIVE_INFINITY, 18));
            Batch columns = new Batch();
            columns.column(-3, 0, 4).entry(1, 3);
            columns.column(-5, 0, POSITIVE_INFINITY).entry(0, 2).entry(1, 2);
            program.addColumns(columns);

            assertThat(program.solve(method)).isEqualTo(Outcome.OPTIMAL);
            assertThat(program.primal()).containsExactly(new double[] {2, 6}, within(1e-7));
            assertThat(program.duals()).containsExactly(new double[] {-1.5, -1}, within(1e-7));

            program.addRows(new Batch().row(20, 30).entry(0, 1).entry(1, 1));
            assertThat(program.solve(Method.DUAL_SIMPLEX)).isEqualTo(Outcome.INFEASIBLE);
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void stopsInsideASolveAndLeavesTheInstanceUsable(Method method) {
        AtomicInteger asked = new AtomicInteger();
        Monitor impatient = new Monitor() {
            @Override
            public boolean cancelled() {
                return asked.incrementAndGet() > 3;
            }
        };
        try (LinearProgram program = assignment(60, impatient)) {
            assertThatThrownBy(() -> program.solve(method)).isInstanceOf(CancellationException.class);
            assertThat(program.iterations()).isLessThan(10);
        }
        try (LinearProgram program = assignment(60, Monitor.NONE)) {
            assertThat(program.solve(method)).isEqualTo(Outcome.OPTIMAL);
        }
    }

    @Test
    void solvesOnManyThreadsWhileLargeInstancesAreDestroyed() {
        double[] values = IntStream.range(0, 40)
                .parallel()
                .mapToDouble(run -> {
                    assignment(run % 10 == 0 ? 230 : 5, Monitor.NONE).close();
                    try (LinearProgram program = assignment(20, Monitor.NONE)) {
                        program.solve(Method.DUAL_SIMPLEX);
                        return program.objective();
                    }
                })
                .toArray();
        assertThat(values).containsOnly(new double[] {20}, within(1e-9));
    }

    /** An assignment problem whose only cheapest matching is the reversal, at a cost of n. */
    private static LinearProgram assignment(int n, Monitor monitor) {
        SplittableRandom random = new SplittableRandom(1);
        LinearProgram program = new LinearProgram(monitor);
        Batch rows = new Batch();
        Batch columns = new Batch();
        for (int i = 0; i < n; i++) {
            rows.row(1, 1).row(1, 1);
            for (int j = 0; j < n; j++) {
                columns.column(i + j == n - 1 ? 1 : 1.01 + random.nextDouble(), 0, POSITIVE_INFINITY)
                        .entry(i, 1)
                        .entry(n + j, 1);
            }
        }
        program.addRows(rows);
        program.addColumns(columns);
        return program;
    }
}
