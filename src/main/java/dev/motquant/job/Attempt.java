package dev.motquant.job;

import dev.motquant.contract.Progress;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One node's try at one job. As the calculation's monitor it only keeps notes, so the solver never waits for the store. */
final class Attempt implements Monitor {

    static final Progress STARTING = new Progress("starting", null, null, null, Map.of());

    private final String id;
    private final long number;

    private volatile boolean stopped;
    private volatile @Nullable Deadline deadline;

    private String phase = STARTING.phase();
    private @Nullable Double fraction;
    private final Map<Side, Double> bounds = new EnumMap<>(Side.class);
    private final Set<Side> boundedInPhase = EnumSet.noneOf(Side.class);
    private final Map<String, Object> parts = new LinkedHashMap<>();
    private boolean news;

    /** Numbers grow each time that a job is handed to a node. */
    Attempt(String id, long number) {
        this.id = id;
        this.number = number;
    }

    String id() {
        return id;
    }

    long number() {
        return number;
    }

    void begin(Duration timeLimit) {
        deadline = Deadline.after(timeLimit);
    }

    boolean begun() {
        return deadline != null;
    }

    /** The job is no longer this attempt's: it was cancelled, handed back, or given to another node. */
    void stop() {
        stopped = true;
    }

    boolean stopped() {
        return stopped;
    }

    boolean late() {
        Deadline limit = deadline;
        return limit != null && limit.cancelled();
    }

    @Override
    public boolean cancelled() {
        return stopped || late();
    }

    @Override
    public synchronized void phase(String name) {
        phase = name;
        boundedInPhase.clear();
        news = true;
    }

    @Override
    public synchronized void fraction(double done) {
        if (done >= (fraction == null ? 0 : fraction)) { // A solver that takes over from another starts again from 0.
            fraction = Math.min(done, 1);
            news = true;
        }
    }

    /** Keeps the best bound within a phase. A later phase may be solving a finer problem, so it starts afresh. */
    @Override
    public synchronized void bound(Side side, double value) {
        if (Double.isFinite(value)) {
            boolean first = boundedInPhase.add(side);
            bounds.merge(side, value, (best, next) -> first || side.sign() * (next - best) > 0 ? next : best);
            news = true;
        }
    }

    @Override
    public synchronized void partial(String name, Object value) {
        parts.put(name, value instanceof List<?> growing ? new ArrayList<>(growing) : value);
        news = true;
    }

    /** Whether anything has been heard since the last call. */
    synchronized boolean takeNews() {
        boolean any = news;
        news = false;
        return any;
    }

    synchronized Progress progress() {
        return new Progress(
                phase, fraction, bounds.get(Side.LOWER), bounds.get(Side.UPPER), new LinkedHashMap<>(parts));
    }

    /** The progress of a finished job. Its interim bounds are dropped, since the result has the certified ones. */
    synchronized Progress done() {
        return new Progress("done", 1.0, null, null, new LinkedHashMap<>(parts));
    }
}
