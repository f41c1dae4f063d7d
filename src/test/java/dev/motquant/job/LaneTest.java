package dev.motquant.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class LaneTest {

    private final Lane lane = new Lane(new Room(3, 100, 100), 2);

    @Test
    void eachOfTheThreeResourcesCanRunOut() {
        assertThat(lane.enter(new Room(2, 60, 60), () -> true)).isPresent();

        assertThat(lane.enter(new Room(2, 0, 0), () -> true)).isEmpty();
        assertThat(lane.enter(new Room(1, 41, 0), () -> true)).isEmpty();
        assertThat(lane.enter(new Room(1, 0, 41), () -> true)).isEmpty();
        assertThat(lane.enter(new Room(1, 40, 40), () -> true)).isPresent();
        assertThat(lane.used()).isEqualTo(lane.capacity());
    }

    @Test
    void aSmallNeedDoesNotOvertakeALargeOneAndAFullLineTakesNoMore() {
        Permit first = lane.enter(new Room(1, 50, 0), () -> true).orElseThrow();
        var large = queue(new Room(1, 100, 0), 1);
        var small = queue(new Room(1, 1, 0), 2);

        assertThat(lane.enter(new Room(1, 1, 0), () -> false)).isEmpty();
        first.close();
        Permit second = large.join().orElseThrow();
        assertThat(small).isNotDone();
        second.close();
        small.join().orElseThrow().close();
        assertThat(lane.used()).isEqualTo(new Room(0, 0, 0));
    }

    private CompletableFuture<Optional<Permit>> queue(Room need, int place) {
        var permit =
                CompletableFuture.supplyAsync(() -> lane.enter(need, () -> false), task -> new Thread(task).start());
        await().until(() -> lane.waiting() == place);
        return permit;
    }
}
