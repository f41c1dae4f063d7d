package dev.motquant.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class StoreCallsTest {

    private static final Owner GREEDY = new Owner("greedy");

    private final StoreCalls calls = new StoreCalls(new StoreGate(new HikariDataSource()));

    @Test
    void oneOwnerCanHoldOnlySoManyCallsAndNoneOfAnothers() {
        int most = StoreCalls.THREADS_PER_OWNER;

        assertThatThrownBy(() -> holding(most + 1, () -> "served"))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo(Code.BUSY));
        assertThat(holding(most, () -> calls.forRequest(Owner.ANYONE, () -> "served")))
                .isEqualTo("served");
    }

    /** Calls that are nested are all under way at once. */
    private String holding(int count, Supplier<String> inside) {
        return count == 0 ? inside.get() : calls.forRequest(GREEDY, () -> holding(count - 1, inside));
    }
}
