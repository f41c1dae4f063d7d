package dev.motquant.api.guard;

import dev.motquant.api.guard.Seats.Seat;
import dev.motquant.job.Owner;
import dev.motquant.job.Permit;
import dev.motquant.job.Requester;
import jakarta.servlet.ServletRequest;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** One request in progress: whose it is, its connection, and what it holds. */
public final class Exchange implements Requester, AutoCloseable {

    static final String ATTRIBUTE = Exchange.class.getName();

    private final Owner owner;
    private final Wire wire;
    private final @Nullable Seat seat;
    private final Deque<Permit> held = new ArrayDeque<>();

    Exchange(Owner owner, Wire wire, @Nullable Seat seat) {
        this.owner = owner;
        this.wire = wire;
        this.seat = seat;
    }

    /** The one that this thread is serving. */
    public static Exchange current() {
        return of(((ServletRequestAttributes) RequestContextHolder.currentRequestAttributes()).getRequest());
    }

    static Exchange of(ServletRequest request) {
        return (Exchange) Objects.requireNonNull(request.getAttribute(ATTRIBUTE));
    }

    @Override
    public Owner owner() {
        return owner;
    }

    @Override
    public boolean gone() {
        return wire.gone();
    }

    @Override
    public void hold(Permit room) {
        held.push(room);
    }

    Wire wire() {
        return wire;
    }

    boolean seated() {
        return seat != null;
    }

    /** Counts bytes of the body or the answer against the key's share of the disk. */
    void store(long bytes) {
        if (seat != null) {
            seat.store(bytes);
        }
    }

    /** Gives back the room in the lanes. */
    void release() {
        while (!held.isEmpty()) {
            held.pop().close();
        }
    }

    @Override
    public void close() {
        release();
        wire.close();
        if (seat != null) {
            seat.close();
        }
    }
}
