package dev.motquant.api.guard;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;
import org.apache.coyote.InputBuffer;
import org.apache.tomcat.util.net.ApplicationBufferHandler;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;

/** A client's connection during one request. It holds the client to a {@link Pace}, and sees it hang up. */
final class Wire implements AutoCloseable {

    /** How often the socket is looked at. Work that ends sooner is answered even after a client's half-close. */
    private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private static final int CHUNK = 8 * 1024;

    private final @Nullable SocketWrapperBase<?> socket;
    private final Pace pace;
    private final long usualReadTimeout;
    private final long usualWriteTimeout;
    private volatile long lookedAt = System.nanoTime();
    private volatile boolean gone;
    private boolean closed;

    /** With no socket, Tomcat's own time-outs apply. */
    Wire(@Nullable SocketWrapperBase<?> socket, Pace pace) {
        this.socket = socket;
        this.pace = pace;
        usualReadTimeout = socket == null ? 0 : socket.getReadTimeout();
        usualWriteTimeout = socket == null ? 0 : socket.getWriteTimeout();
    }

    /** Reads the next piece of the body, and gives its length or -1. */
    int read(InputBuffer body, ApplicationBufferHandler into) throws IOException {
        long start = startWaiting();
        int bytes = 0;
        try {
            bytes = body.doRead(into);
            return bytes;
        } finally {
            pace.passed(Math.max(0, bytes), System.nanoTime() - start);
        }
    }

    void send(InputStream answer, OutputStream client) throws IOException {
        byte[] chunk = new byte[CHUNK];
        for (int length = answer.read(chunk); length >= 0; length = answer.read(chunk)) {
            send(chunk, 0, length, client);
        }
    }

    void send(byte[] bytes, int offset, int length, OutputStream client) throws IOException {
        long start = startWaiting();
        client.write(bytes, offset, length);
        pace.passed(length, System.nanoTime() - start);
    }

    /** Any thread may ask, but only after the body has been read. */
    boolean gone() {
        if (!gone && System.nanoTime() - lookedAt > LOOK_NANOS) {
            look();
        }
        return gone;
    }

    /** Whatever has arrived stays in Tomcat's buffer for the next request. The end of the stream is thrown. */
    private synchronized void look() {
        lookedAt = System.nanoTime();
        try {
            if (socket != null && !closed) {
                socket.isReadyForRead();
            }
        } catch (IOException hungUp) {
            gone = true;
        }
    }

    private long startWaiting() {
        setTimeouts(pace.timeoutMillis(), pace.timeoutMillis());
        return System.nanoTime();
    }

    private void setTimeouts(long read, long write) {
        if (socket != null) {
            socket.setReadTimeout(read);
            socket.setWriteTimeout(write);
        }
    }

    /** Leaves the connection to its next request. */
    @Override
    public synchronized void close() {
        closed = true;
        setTimeouts(usualReadTimeout, usualWriteTimeout);
    }
}
