package dev.motquant.job;

import dev.motquant.api.Dispatcher;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.core.Workload;
import dev.motquant.service.Calculation;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.springframework.boot.test.context.TestComponent;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** A calculation that does as it is told, so that a test decides its size, when it ends and how. */
@TestComponent
class Errands implements Calculation<Errands.Errand, Errands.Receipt> {

    /** The errands that are inside {@link #run} now, and those that may go on. */
    static final Set<String> RUNNING = ConcurrentHashMap.newKeySet();

    static final Set<String> RELEASED = ConcurrentHashMap.newKeySet();

    private static final Set<String> LINGERING = ConcurrentHashMap.newKeySet();

    enum Act {
        RETURN,
        WAIT,
        /** Returns at once, with an answer that waits while it is being written. */
        LINGER,
        REFUSE,
        BREAK,
        EXHAUST
    }

    record Errand(String name, Act act, long columns, long heapMegabytes, long nativeMegabytes) {

        static Errand of(Act act) {
            return new Errand("errand-" + UUID.randomUUID(), act, 1, 0, 0);
        }

        Errand sized(long columns, long heapMegabytes, long nativeMegabytes) {
            return new Errand(name, act, columns, heapMegabytes, nativeMegabytes);
        }

        String json() {
            return JsonMapper.shared().writeValueAsString(this);
        }

        boolean running() {
            return RUNNING.contains(name);
        }

        void release() {
            RELEASED.add(name);
        }
    }

    record Receipt(String name, double third) {

        @Override
        public String name() {
            if (LINGERING.remove(name)) {
                await(name, Monitor.NONE);
            }
            return name;
        }
    }

    @TestComponent
    @RestController
    record Route(Dispatcher dispatcher, Errands errands) {

        @PostMapping("/v1/errands")
        ResponseEntity<Object> post(@RequestBody Errand errand, @RequestHeader HttpHeaders headers) {
            return dispatcher.answer(errands, errand, headers);
        }
    }

    @Override
    public String kind() {
        return "errand";
    }

    @Override
    public Class<Errand> requestType() {
        return Errand.class;
    }

    @Override
    public Workload measure(Errand errand) {
        return new Workload(
                errand.columns, (errand.heapMegabytes + errand.nativeMegabytes) << 20, errand.nativeMegabytes << 20);
    }

    @Override
    public Receipt run(Errand errand, Monitor monitor) {
        switch (errand.act) {
            case RETURN -> {}
            case LINGER -> LINGERING.add(errand.name);
            case WAIT -> await(errand.name, monitor);
            case REFUSE ->
                throw Refusal.of(Code.NOT_IN_CONVEX_ORDER, "/marginals/1", "No martingale joins them.")
                        .with("witness", Map.of("slopes", List.of(1.5)));
            case BREAK -> throw new IllegalStateException("a secret of the service");
            case EXHAUST -> throw new OutOfMemoryError("pretended");
        }
        return new Receipt(errand.name, 1.0 / 3);
    }

    private static void await(String name, Monitor monitor) {
        monitor.phase("solving");
        monitor.fraction(0.25);
        monitor.bound(Side.LOWER, 1.5);
        monitor.partial("rows", List.of(Map.of("cells", 10)));
        RUNNING.add(name);
        try {
            while (!RELEASED.contains(name)) {
                monitor.checkpoint();
                LockSupport.parkNanos(5_000_000);
            }
        } finally {
            RUNNING.remove(name);
        }
    }
}
