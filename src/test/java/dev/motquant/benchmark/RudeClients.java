package dev.motquant.benchmark;

import static dev.motquant.support.Requests.json;

import dev.motquant.support.Client;
import dev.motquant.support.RawClient;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The slow and the impatient clients of {@link LoadRun}. Each task is one request, and ends when the run does. */
record RudeClients(Client http, BooleanSupplier running, CountDownLatch answersBegun) {

    static final String SLOW_KEY = "slow-key";
    static final String IMPATIENT_KEY = "impatient-key";

    private static final String LAWS = """
            marginals: [{type: 'lognormal', forward: 100, volatility: 0.2, expiry: 1},
                        {type: 'lognormal', forward: 100, volatility: 0.2, expiry: 2}]""";

    /** A direct request that takes many seconds. */
    static final String DIGITAL = json(LAWS, "payoff: 'y > x', method: 'u', cells: 800");

    /** Its answer is 15 MB. */
    private static final String QUANTISATION = json(LAWS, "cells: 450");

    private static final Duration TICK = Duration.ofMillis(100);

    private static final int SLOW_READERS = 34;

    RudeClients(Client http, BooleanSupplier running) {
        this(http, running, new CountDownLatch(SLOW_READERS));
    }

    /** They read 50 KB a second. */
    List<Runnable> slowReaders() {
        return Collections.nCopies(SLOW_READERS, () -> read(5_000));
    }

    /** Readers that stall, uploads of 100 bytes a second, and solves that are abandoned. */
    List<Runnable> others() {
        return Stream.<List<Runnable>>of(
                        Collections.nCopies(2, () -> read(0)),
                        Collections.nCopies(2, () -> trickle("/v1/bounds", RawClient.JSON)),
                        Collections.nCopies(2, () -> trickle("/v1/chains", "multipart/form-data; boundary=cut")),
                        Collections.nCopies(4, this::hangUp))
                .flatMap(List::stream)
                .toList();
    }

    private void read(int bytesPerTick) {
        try (RawClient client = new RawClient(http, SLOW_KEY).post("/v1/quantisations", QUANTISATION)) {
            while (running.getAsBoolean() && !client.answered()) {
                LockSupport.parkNanos(TICK.toNanos());
            }
            if (running.getAsBoolean() && client.status() != 200) {
                return;
            }
            answersBegun.countDown();
            while (running.getAsBoolean()) {
                client.skip(bytesPerTick);
                LockSupport.parkNanos(TICK.toNanos());
            }
        }
    }

    private void trickle(String route, String type) {
        try (RawClient client = new RawClient(http, SLOW_KEY).declare(route, type, 4_000_000)) {
            while (running.getAsBoolean()) {
                client.send(" ".repeat(10));
                LockSupport.parkNanos(TICK.toNanos());
            }
        } catch (UncheckedIOException timedOut) {
            // It starts again.
        }
    }

    private void hangUp() {
        try (RawClient ignored = new RawClient(http, IMPATIENT_KEY).post("/v1/bounds", DIGITAL)) {
            LockSupport.parkNanos(Duration.ofSeconds(2).toNanos());
        }
    }
}
