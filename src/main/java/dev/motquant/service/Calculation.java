package dev.motquant.service;

import dev.motquant.core.Monitor;
import dev.motquant.core.Workload;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One kind of work that the service does, either at once or as a job. It holds no state between calls.
 *
 * @param <Q> the request, which survives a round trip through JSON
 * @param <R> the result
 */
public interface Calculation<Q, R> {

    /** A request's size, and the work that answers it. */
    record Prepared<R>(Workload workload, Function<Monitor, R> work) {}

    /** The name under which jobs of this kind are stored and listed, such as {@code bounds}. It never changes. */
    String kind();

    Class<Q> requestType();

    /** Sizes a request without allocating anything large, and refuses one that is plainly wrong or past a limit. */
    Workload measure(Q request);

    /**
     * Sizes a request that will run in this process. A calculation may override this to keep what sizing has found.
     *
     * @param room refuses work that this node has no memory for
     */
    default Prepared<R> prepare(Q request, Consumer<Workload> room) {
        Workload workload = measure(request);
        room.accept(workload);
        return new Prepared<>(workload, monitor -> run(request, monitor));
    }

    R run(Q request, Monitor monitor);
}
