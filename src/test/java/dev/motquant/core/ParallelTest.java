package dev.motquant.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ParallelTest {

    @Test
    void visitsEachIndexOnceInNestedLoops() {
        int[] visits = new int[50 * 20];
        Parallel.forEach(50, outer -> Parallel.forEach(20, inner -> visits[20 * outer + inner]++));
        assertThat(visits).containsOnly(1);
    }

    @Test
    void throwsTheFailureAtTheLeastIndex() {
        assertThatThrownBy(() -> Parallel.forEach(100, index -> {
                    if (index >= 7) {
                        throw new IllegalStateException("at " + index);
                    }
                }))
                .hasMessage("at 7");
    }
}
