package dev.motquant.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.contract.Progress;
import dev.motquant.core.Side;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AttemptTest {

    private final Attempt attempt = new Attempt("id", 1);

    @Test
    void keepsTheBestFiniteBoundOfEachSide() {
        attempt.phase("solving");
        for (double value : new double[] {2, 3, Double.NaN, 1, Double.POSITIVE_INFINITY}) {
            attempt.bound(Side.LOWER, value);
            attempt.bound(Side.UPPER, 10 + value);
        }
        attempt.fraction(Double.NaN);

        assertThat(attempt.progress()).isEqualTo(new Progress("solving", null, 3.0, 11.0, Map.of()));
    }

    @Test
    void aBoundOfAnEarlierProblemGivesWayToTheNext() {
        attempt.bound(Side.LOWER, 3);
        attempt.phase("solving");
        attempt.bound(Side.LOWER, 2);

        assertThat(attempt.progress().lower()).isEqualTo(2);
    }
}
