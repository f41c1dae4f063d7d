package dev.motquant.highs;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;

/**
 * The loaded library and its pool of solver instances.
 *
 * <p>Destroying an instance resets HiGHS's task scheduler, which is reported to crash a solve on another thread. So
 * instances are reused. One that held a large model keeps its buffers even when cleared, and is destroyed at the first
 * moment when nothing is being solved.
 */
public final class Highs {

    /** The least that HiGHS can be told to keep in a matrix. */
    private static final double SMALLEST_ENTRY = 1e-12;

    private static final Deque<Instance> IDLE = new ConcurrentLinkedDeque<>();
    private static final Queue<Instance> RETIRED = new ConcurrentLinkedQueue<>();
    private static final ReadWriteLock SCHEDULER = new ReentrantReadWriteLock();

    /** One solver, with the callback by which a solve is stopped. */
    static final class Instance {
        final Pointer pointer = create();

        /** Asked between iterations, on the thread that solves. */
        BooleanSupplier stop = () -> false;

        /** HiGHS holds its address, so it must stay reachable. */
        private final CApi.Interrupt interrupt =
                (type, message, out, in, user) -> in.setInt(0, stop.getAsBoolean() ? 1 : 0);

        /** Registering a callback gives it a vector as long as the model has columns, which every call then copies. */
        private Instance() {
            check(CApi.Highs_setCallback(pointer, interrupt, null), "take a callback");
        }
    }

    private Highs() {}

    /** The library's version. This loads it, and throws a {@link LinkageError} where it cannot be loaded. */
    public static String version() {
        return CApi.Highs_version();
    }

    static Instance take() {
        Instance instance = IDLE.poll();
        if (instance == null) {
            instance = RETIRED.poll(); // Reuse bounds their number on a server that is never idle.
        }
        return instance == null ? new Instance() : instance;
    }

    static void giveBack(Instance instance, boolean large) {
        instance.stop = () -> false;
        CApi.Highs_clearModel(instance.pointer);
        if (large) {
            RETIRED.add(instance);
        } else {
            IDLE.push(instance);
        }
        if (!RETIRED.isEmpty() && SCHEDULER.writeLock().tryLock()) {
            try {
                for (Instance retired = RETIRED.poll(); retired != null; retired = RETIRED.poll()) {
                    CApi.Highs_destroy(retired.pointer);
                }
            } finally {
                SCHEDULER.writeLock().unlock();
            }
            trim();
        }
    }

    static void run(Pointer instance) {
        SCHEDULER.readLock().lock();
        try {
            CApi.Highs_run(instance);
        } finally {
            SCHEDULER.readLock().unlock();
        }
    }

    static void check(int status, String action) {
        if (status == CApi.STATUS_ERROR) {
            throw new IllegalStateException("HiGHS could not " + action);
        }
    }

    /** glibc keeps freed memory for the thread that used it, where admission would count it as free for all. */
    private static void trim() {
        if (Platform.isLinux()) {
            NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                    .getFunction("malloc_trim")
                    .invokeInt(new Object[] {0L});
        }
    }

    private static Pointer create() {
        Pointer instance = CApi.Highs_create();
        check(CApi.Highs_setBoolOptionValue(instance, "output_flag", 0), "be silenced");
        check(CApi.Highs_setIntOptionValue(instance, "threads", 1), "keep to one thread");
        // Presolve calls feasible problems infeasible when some weights are tiny.
        check(CApi.Highs_setStringOptionValue(instance, "presolve", "off"), "turn presolve off");
        check(CApi.Highs_setDoubleOptionValue(instance, "small_matrix_value", SMALLEST_ENTRY), "keep small entries");
        return instance;
    }
}
