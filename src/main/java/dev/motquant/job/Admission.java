package dev.motquant.job;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.core.Workload;
import dev.motquant.service.Calculation;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.springframework.stereotype.Component;

/**
 * Shares this node's memory and cores among lanes: small requests, other direct requests, jobs, large bodies, and
 * stored results that are being unpacked. No lane borrows from another, so small requests never wait behind large ones.
 * The shares add up to 85%, and the rest is left to the service itself and to the garbage collector.
 */
@Component
public class Admission {

    private static final long SMALL_COLUMNS = 50_000;

    /** The heap for one byte of a stored job's JSON while its report is written. */
    private static final int REPORT_EXPANSION = 16;

    /** Some collectors keep up to a ninth of -Xmx for themselves. */
    private static final double USABLE_HEAP = 8.0 / 9;

    private static final double MEGABYTE = 1 << 20;
    private static final long ROUND_MEGABYTES = 64;

    private final AdmissionSettings settings;
    private final long threshold;
    private final Lane small;
    private final Lane direct;
    private final Lane jobs;
    private final Lane bodies;
    private final Lane results;

    Admission(AdmissionSettings settings, JobSettings jobSettings, MeterRegistry meters) {
        this.settings = settings;
        threshold = jobSettings.threshold();
        int cores = Runtime.getRuntime().availableProcessors();
        small = new Lane(share(2 * cores, 0.03), 192);
        direct = new Lane(share(cores, 0.22), 64);
        jobs = new Lane(share(jobSettings.workerCount(), Workload.LARGEST_SHARE), Integer.MAX_VALUE);
        bodies = new Lane(share(0, 0.10), 32);
        results = new Lane(share(cores, 0), 192);
        Map.of("small", small, "direct", direct, "jobs", jobs, "bodies", bodies, "results", results)
                .forEach((name, lane) -> publish(name, lane, meters));
    }

    private static void publish(String name, Lane lane, MeterRegistry meters) {
        Gauge.builder("motquant.lane.waiting", lane, Lane::waiting)
                .tag("lane", name)
                .register(meters);
        Gauge.builder("motquant.lane.slots", lane, it -> it.used().slots())
                .tag("lane", name)
                .register(meters);
        Gauge.builder(
                        "motquant.lane.reserved",
                        lane,
                        it -> it.used().heapBytes() + it.used().nativeBytes())
                .tag("lane", name)
                .baseUnit("bytes")
                .register(meters);
    }

    /** Whether work is too large, in columns or in memory, to be answered directly. */
    public boolean needsJob(Workload workload) {
        return workload.columns() > threshold || !direct.capacity().holds(Room.of(1, workload));
    }

    /** Runs work that needs no job on the calling thread, once there is room for it, while its client still waits. */
    public <R> R runDirectly(Calculation.Prepared<R> prepared, Requester requester) {
        Workload workload = prepared.workload();
        Room need = Room.of(1, workload);
        await(workload.columns() <= SMALL_COLUMNS && small.capacity().holds(need) ? small : direct, need, requester);
        Deadline deadline = Deadline.after(settings.timeLimit());
        try {
            return prepared.work().apply(new Monitor() {
                @Override
                public boolean cancelled() {
                    return deadline.cancelled() || requester.gone();
                }
            });
        } catch (CancellationException stopped) {
            if (requester.gone()) {
                throw abandoned();
            }
            throw Refusal.of(
                    Code.TIME_LIMIT_EXCEEDED,
                    "",
                    "The request was stopped after %s s, the limit for a direct answer. Send it with the header Prefer: respond-async, to run it as a job.",
                    Numbers.show(settings.timeLimit().toMillis() / 1e3));
        } catch (OutOfMemoryError exhausted) {
            throw outOfMemory();
        }
    }

    /** Waits for the heap that a body takes once it is parsed. One too large for its lane waits among the jobs. */
    public void admitBody(long heapBytes, Requester requester) {
        long limit = jobs.capacity().heapBytes();
        if (heapBytes > limit) {
            throw tooLarge(
                    "Reading the body", heapBytes, limit, "Send fewer points or quotes, or " + moreHeap(heapBytes));
        }
        Room need = new Room(0, heapBytes, 0);
        await(bodies.capacity().holds(need) ? bodies : jobs, need, requester);
    }

    /** Waits for a turn to unpack a stored result, which is on the heap meanwhile. */
    public void admitResult(Requester requester) {
        await(results, new Room(1, 0, 0), requester);
    }

    /** Waits for the heap to report on a job with this much JSON. One too long for its lane has the lane to itself. */
    public Permit admitReport(Owner owner, long length) {
        long heap = Math.min(length * REPORT_EXPANSION, bodies.capacity().heapBytes());
        return bodies.enter(owner, new Room(0, heap, 0), Deadline.after(settings.patience())::cancelled)
                .orElseThrow(Admission::busy);
    }

    /** Refuses work that would not fit even if no other job were running. */
    public void requireFit(Workload workload) {
        Room most = jobs.capacity();
        long heap = workload.heapBytes();
        if (heap > most.heapBytes()) {
            throw tooLarge("The problem", heap, most.heapBytes(), "Make it smaller, or " + moreHeap(heap));
        }
        long outside = workload.nativeBytes();
        if (outside > most.nativeBytes()) {
            String advice = String.format(
                    Locale.ROOT, "Make it smaller, or leave the service %,d MB beside its heap.", whole(outside));
            throw tooLarge("Outside the heap, the problem", outside, most.nativeBytes(), advice);
        }
    }

    /** Waits for room to run a job, {@code alone} among the jobs or beside others. */
    Optional<Permit> admitJob(Workload workload, boolean alone, BooleanSupplier giveUp) {
        requireFit(workload);
        // The queue has already given the keys their turns.
        return jobs.enter(Owner.ANYONE, Room.of(alone ? jobs.capacity().slots() : 1, workload), giveUp);
    }

    /** The refusal for work that proved larger than its estimate. */
    static Refusal outOfMemory() {
        return Refusal.of(
                Code.LIMIT_EXCEEDED,
                "",
                "The calculation ran out of memory. Use fewer cells or atoms, or give the service a larger heap (-Xmx).");
    }

    private static Refusal tooLarge(String what, long size, long limit, String advice) {
        return Refusal.of(
                        Code.LIMIT_EXCEEDED,
                        "",
                        "%s needs about %,.0f MB of memory, and this node allows one request %,.0f MB. %s",
                        what,
                        Math.ceil(size / MEGABYTE),
                        Math.floor(limit / MEGABYTE),
                        advice)
                .with("size", size)
                .with("limit", limit);
    }

    private String moreHeap(long bytes) {
        return settings.heapMemory() == null
                ? "start the service with -Xmx" + whole(bytes) + "m."
                : "raise motquant.admission.heap-memory, and -Xmx with it, to " + whole(bytes) + "MB.";
    }

    /** The round number of megabytes whose share for jobs holds this many bytes. */
    private static long whole(long bytes) {
        return ROUND_MEGABYTES
                * (long) Math.ceil(bytes / Workload.LARGEST_SHARE / USABLE_HEAP / MEGABYTE / ROUND_MEGABYTES);
    }

    private void await(Lane lane, Room need, Requester requester) {
        Deadline patience = Deadline.after(settings.patience());
        requester.hold(lane.enter(requester.owner(), need, () -> patience.cancelled() || requester.gone())
                .orElseThrow(() -> requester.gone() ? abandoned() : busy()));
    }

    private static Refusal busy() {
        return Refusal.of(Code.BUSY, "", "This node is busy with other requests. Try again shortly.");
    }

    /** Only a client that closed just its own half of the connection can still read this. */
    private static Refusal abandoned() {
        return Refusal.of(
                Code.REQUEST_TIMEOUT,
                "",
                "The work was stopped because the client closed the connection. Keep it open in both directions until the answer comes, or send the header Prefer: respond-async.");
    }

    private Room share(int slots, double fraction) {
        return new Room(slots, (long) (fraction * settings.heapBytes()), (long) (fraction * settings.nativeBytes()));
    }
}
