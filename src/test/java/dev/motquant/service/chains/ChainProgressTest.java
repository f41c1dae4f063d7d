package dev.motquant.service.chains;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.contract.ChainBoundsFields;
import dev.motquant.core.Monitor;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainProgressTest {

    /** Keeps each fraction, and how many had come when the certificate began. */
    private static final class Listener implements Monitor {
        final List<Double> fractions = new ArrayList<>();
        int beforeProof;

        @Override
        public synchronized void phase(String name) {
            beforeProof = name.equals("certifying") ? fractions.size() : beforeProof;
        }

        @Override
        public synchronized void fraction(double done) {
            fractions.add(done);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "max(y - x, 0); 2026-06-18 2026-12-18",
                "log(y / x)^2; 2026-06-18 2026-12-18",
                "sum(t, 2, 3, log(s[t] / s[t - 1])^2); 2026-06-18 2026-09-18 2026-12-18"
            })
    void theProgressRisesInSmallStepsThroughTheSearchAndTheProof(String payoff, String expiries) {
        Listener listener = new Listener();
        new ChainBoundsService()
                .price(
                        Desk.select(Desk.sample(), expiries.split(" ")),
                        new ChainBoundsFields(null, payoff, null, null, null, null),
                        listener);

        List<Double> fractions = listener.fractions;
        assertThat(fractions.get(0)).isBetween(0.0, 0.1);
        assertThat(fractions).endsWith(1.0);
        for (int i = 1; i < fractions.size(); i++) {
            assertThat(fractions.get(i) - fractions.get(i - 1)).isBetween(-1e-12, 0.11);
        }
        assertThat(fractions.subList(0, listener.beforeProof).stream().distinct())
                .hasSizeGreaterThan(30);
        assertThat(fractions.subList(listener.beforeProof, fractions.size()).stream()
                        .filter(done -> done < 0.9)
                        .distinct())
                .hasSizeGreaterThan(5);
    }
}
