package dev.motquant.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class LaneTest {

    private static final Owner ALICE = new Owner("a");
    private static final Owner BOB = new Owner("b");

    private final Lane lane = new Lane(new Room(3, 100, 100), 2);

    @Test
    void eachOfTheThreeResourcesCanRunOut() {
        assertThat(lane.enter(ALICE, new Room(2, 60, 60), () -> true)).isPresent();

        assertThat(lane.enter(ALICE, new Room(2, 0, 0), () -> true)).isEmpty();
        assertThat(lane.enter(ALICE, new Room(1, 41, 0), () -> true)).isEmpty();
        assertThat(lane.enter(ALICE, new Room(1, 0, 41), () -> true)).isEmpty();
        assertThat(lane.enter(ALICE, new Room(1, 40, 40), () -> true)).isPresent();
        assertThat(lane.used()).isEqualTo(lane.capacity());
    }

    @Test
    void aSmallNeedDoesNotOvertakeALargeOneAndAFullLineTakesNoMore() {
        Permit first = lane.enter(ALICE, new Room(1, 50, 0), () -> true).orElseThrow();
        var large = queue(ALICE, new Room(1, 100, 0), 1);
        var small = queue(ALICE, new Room(1, 1, 0), 2);

        assertThat(lane.enter(ALICE, new Room(1, 1, 0), () -> false)).isEmpty();
        first.close();
        Permit second = large.join().orElseThrow();
        assertThat(small).isNotDone();
        second.close();
        small.join().orElseThrow().close();
        assertThat(lane.used()).isEqualTo(new Room(0, 0, 0));
    }

    @Test
    void keysTakeTurnsAndOnesFullLineIsNotAnothers() {
        Room all = new Room(1, 100, 0);
        Permit running = lane.enter(ALICE, all, () -> true).orElseThrow();
        var firstOfAlice = queue(ALICE, all, 1);
        var secondOfAlice = queue(ALICE, all, 2);
        var firstOfBob = queue(BOB, all, 3);
        var secondOfBob = queue(BOB, all, 4);

        running.close();

        for (var turn : List.of(firstOfAlice, firstOfBob, secondOfAlice, secondOfBob)) {
            assertThat(turn).succeedsWithin(Duration.ofSeconds(30));
            turn.join().orElseThrow().close();
        }
    }

    @Test
    void aKeyThatHoldsNothingPassesTheLineAndHasOneSpareSlot() {
        Room slot = new Room(1, 1, 0);
        Permit all = lane.enter(ALICE, new Room(3, 50, 0), () -> true).orElseThrow();
        var waiting = queue(ALICE, slot, 1);

        assertThat(lane.enter(BOB, new Room(1, 51, 0), () -> true)).isEmpty();
        assertThat(lane.enter(BOB, slot, () -> true)).isPresent();
        assertThat(lane.enter(BOB, slot, () -> true)).isEmpty();
        assertThat(lane.enter(new Owner("c"), slot, () -> true)).isEmpty();
        all.close();
        assertThat(waiting.join()).isPresent();
    }

    private CompletableFuture<Optional<Permit>> queue(Owner owner, Room need, int place) {
        var permit = CompletableFuture.supplyAsync(
                () -> lane.enter(owner, need, () -> false), task -> new Thread(task).start());
        await().until(() -> lane.waiting() == place);
        return permit;
    }
}
