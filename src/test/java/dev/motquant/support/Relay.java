package dev.motquant.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.IOUtils;

/** Passes connections on to a server that a test has started, and can make that server seem stopped or frozen. */
public final class Relay implements AutoCloseable {

    public enum State {
        UP,
        /** Connections are closed, as by a server that is restarting. */
        DOWN,
        /** Connections stay open, and nothing passes. */
        FROZEN
    }

    private final ServerSocket listener;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();

    private volatile State state = State.UP;

    public Relay(String host, int port) {
        try {
            listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        inBackground(() -> {
            while (!listener.isClosed()) {
                accept(host, port);
            }
        });
    }

    public int port() {
        return listener.getLocalPort();
    }

    public void set(State next) {
        state = next;
        if (next == State.DOWN) {
            sockets.forEach(IOUtils::closeQuietly);
        }
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(listener);
        set(State.DOWN);
    }

    private void accept(String host, int port) {
        try {
            Socket client = listener.accept();
            sockets.add(client);
            if (state == State.DOWN) {
                client.close();
                return;
            }
            Socket server = new Socket(host, port);
            inBackground(() -> copy(client, server));
            inBackground(() -> copy(server, client));
        } catch (IOException closed) {
            sockets.forEach(IOUtils::closeQuietly);
        }
    }

    private void copy(Socket from, Socket to) {
        byte[] buffer = new byte[8192];
        try {
            to.setTcpNoDelay(true);
            for (int count; (count = from.getInputStream().read(buffer)) >= 0; ) {
                while (state == State.FROZEN) {
                    LockSupport.parkNanos(10_000_000);
                }
                to.getOutputStream().write(buffer, 0, count);
            }
        } catch (IOException ended) {
            // Either side may hang up, and the other then hears of it below.
        }
        IOUtils.closeQuietly(from, to);
        sockets.remove(from);
    }

    private static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "relay");
        thread.setDaemon(true);
        thread.start();
    }
}
