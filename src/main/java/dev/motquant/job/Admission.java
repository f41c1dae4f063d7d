package dev.motquant.job;

import dev.motquant.core.Code;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.pricing.Calculation;
import dev.motquant.pricing.Workload;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.springframework.stereotype.Component;

/**
 * Shares this node's memory and cores among four lanes: small requests, other direct requests, jobs, and large bodies
 * that are being read. No lane borrows from another, so small requests never wait behind large ones. The shares add up
 * to 85%, and the rest is left to the service itself and to the garbage collector.
 */
@Component
public class Admission {

    private static final long SMALL_COLUMNS = 50_000;

    /** The heap for one byte of a body while it is parsed. The tersest JSON takes two or three times as much. */
    private static final int BODY_EXPANSION = 16;

    private static final double MEGABYTE = 1 << 20;

    private final AdmissionSettings settings;
    private final long threshold;
    private final Lane small;
    private final Lane direct;
    private final Lane jobs;
    private final Lane bodies;

    Admission(AdmissionSettings settings, JobSettings jobSettings, MeterRegistry meters) {
        this.settings = settings;
        threshold = jobSettings.threshold();
        // The lines that hold request threads stay well short of server.tomcat.threads.max together.
        int cores = Runtime.getRuntime().availableProcessors();
        small = new Lane(share(2 * cores, 0.03), 192);
        direct = new Lane(share(cores, 0.22), 64);
        jobs = new Lane(share(jobSettings.workerCount(), 0.50), Integer.MAX_VALUE);
        bodies = new Lane(share(0, 0.10), 32);
        Map.of("small", small, "direct", direct, "jobs", jobs, "bodies", bodies).forEach((name, lane) -> {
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
        });
    }

    /** Whether work is too large, in columns or in memory, to be answered directly. */
    public boolean needsJob(Workload workload) {
        return workload.columns() > threshold || !direct.capacity().holds(Room.of(1, workload));
    }

    /** Runs work that needs no job on the calling thread, once there is room for it. */
    public <R> R runDirectly(Calculation.Prepared<R> prepared) {
        Workload workload = prepared.workload();
        Room need = Room.of(1, workload);
        Lane lane = workload.columns() <= SMALL_COLUMNS && small.capacity().holds(need) ? small : direct;
        try (Permit ignored = await(lane, need)) {
            return prepared.work().apply(Deadline.after(settings.timeLimit()));
        } catch (CancellationException late) {
            throw Refusal.of(
                    Code.TIME_LIMIT_EXCEEDED,
                    "",
                    "The request was stopped after %s s, the limit for a direct answer. Send it with the header Prefer: respond-async, to run it as a job.",
                    Numbers.show(settings.timeLimit().toMillis() / 1e3));
        } catch (OutOfMemoryError exhausted) {
            throw outOfMemory();
        }
    }

    /** Waits for the heap to read a body of this length. One that is too long for its lane has the lane to itself. */
    public Permit admitBody(long length) {
        long heap = (long) Math.min(
                (double) length * BODY_EXPANSION, (double) bodies.capacity().heapBytes());
        return await(bodies, new Room(0, heap, 0));
    }

    /** Refuses work that would not fit even if no other job were running. */
    public void requireFit(Workload workload) {
        Room most = jobs.capacity();
        requireFit(workload.heapBytes(), most.heapBytes(), "heap", "a larger heap (-Xmx)");
        requireFit(
                workload.nativeBytes(), most.nativeBytes(), "memory outside the heap", "more memory beside its heap");
    }

    /** Waits for room to run a job, {@code alone} among the jobs or beside others. */
    Optional<Permit> admitJob(Workload workload, boolean alone, BooleanSupplier giveUp) {
        requireFit(workload);
        return jobs.enter(Room.of(alone ? jobs.capacity().slots() : 1, workload), giveUp);
    }

    /** The refusal for work that proved larger than its estimate. */
    static Refusal outOfMemory() {
        return Refusal.of(
                Code.LIMIT_EXCEEDED,
                "",
                "The calculation ran out of memory. Use fewer cells or atoms, or give the service a larger heap (-Xmx).");
    }

    private static void requireFit(long size, long limit, String memory, String remedy) {
        if (size > limit) {
            throw Refusal.of(
                            Code.LIMIT_EXCEEDED,
                            "",
                            "The problem needs about %,.0f MB of %s, and the limit for one job is %,.0f MB. Use fewer cells or atoms, or give the service %s.",
                            Math.ceil(size / MEGABYTE),
                            memory,
                            Math.floor(limit / MEGABYTE),
                            remedy)
                    .with("size", size)
                    .with("limit", limit);
        }
    }

    private Permit await(Lane lane, Room need) {
        return lane.enter(need, Deadline.after(settings.patience())::cancelled)
                .orElseThrow(
                        () -> Refusal.of(Code.BUSY, "", "This node is busy with other requests. Try again shortly."));
    }

    private Room share(int slots, double fraction) {
        return new Room(slots, (long) (fraction * settings.heapBytes()), (long) (fraction * settings.nativeBytes()));
    }
}
