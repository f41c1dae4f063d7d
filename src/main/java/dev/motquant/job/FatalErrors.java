package dev.motquant.job;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Ends a process that cannot recover, so that its supervisor starts another and its jobs move on.
 *
 * <p>A calculation that exhausts the heap is refused, and its memory comes back, so the JVM's own {@code
 * -XX:+ExitOnOutOfMemoryError} would be too strict. But nothing restarts a thread such as Tomcat's poller, and without
 * it the process lives on and never answers.
 */
public final class FatalErrors {

    /** The same as {@code -XX:+ExitOnOutOfMemoryError} gives. */
    static final int EXIT_STATUS = 3;

    /** The heap is beyond recovery once it has had no room for one probe this many times running, a second apart. */
    private static final int FAILED_PROBES = 10;

    private static final int PROBE_BYTES = 64 * 1024;

    // These are made beforehand, since there may be no memory when they are needed.
    private final FileOutputStream errors = new FileOutputStream(FileDescriptor.err);
    private final byte[] threadLost =
            "motquant exits, since a fatal error has ended one of its threads.\n".getBytes(US_ASCII);
    private final byte[] heapFull = "motquant exits, since its heap stays full.\n".getBytes(US_ASCII);
    private final Runtime runtime = Runtime.getRuntime();

    @SuppressWarnings("UnusedVariable") // It is kept so that the compiler cannot drop the allocation.
    private volatile byte[] probe = {};

    private FatalErrors() {}

    public static void exitOnThem() {
        FatalErrors fatal = new FatalErrors();
        Thread.setDefaultUncaughtExceptionHandler(fatal::uncaught);
        Thread watch = new Thread(fatal::watchHeap, "motquant-heap-watch");
        watch.setDaemon(true);
        watch.start();
    }

    @SuppressWarnings("CatchAndPrintStackTrace") // This is what the JVM does without a handler.
    private void uncaught(Thread thread, Throwable failure) {
        try {
            System.err.print("Exception in thread \"" + thread.getName() + "\" ");
            failure.printStackTrace();
        } finally {
            if (failure instanceof VirtualMachineError) {
                exit(threadLost);
            }
        }
    }

    /** Many threads catch whatever is thrown and carry on, so a heap that stays full need not end any. */
    private void watchHeap() {
        for (int failures = 0; failures < FAILED_PROBES; ) {
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            try {
                probe = new byte[PROBE_BYTES];
                failures = 0;
            } catch (OutOfMemoryError full) {
                failures++;
            }
        }
        exit(heapFull);
    }

    /** It skips the shutdown hooks, which need memory and the lost thread. Jobs survive that as they do a kill. */
    private void exit(byte[] reason) {
        try {
            errors.write(reason);
        } catch (IOException unwritable) {
            // The status still tells.
        } finally {
            runtime.halt(EXIT_STATUS);
        }
    }
}
