package dev.motquant.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A client that sends and reads only when told to, and so can be slow, stall or hang up. */
public final class RawClient implements AutoCloseable {

    public static final String JSON = "application/json";

    private static final int PATIENCE_MILLIS = 120_000;

    /** Small, so that an unread answer backs up into the service and not into this end's kernel. */
    private static final int RECEIVE_BUFFER = 16 * 1024;

    private final Socket socket = new Socket();
    private final String key;

    public RawClient(Client service, String key) {
        this.key = key;
        try {
            socket.setReceiveBufferSize(RECEIVE_BUFFER);
            socket.setSoTimeout(PATIENCE_MILLIS);
            socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), service.port()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public RawClient post(String path, String json) {
        return declare(path, JSON, json.getBytes(UTF_8).length).send(json);
    }

    /** Sends the head of a POST, and none of its body. */
    public RawClient declare(String path, String type, long length) {
        return send("POST " + path + " HTTP/1.1\r\nHost: localhost\r\nX-API-Key: " + key + "\r\nContent-Type: " + type
                + "\r\nContent-Length: " + length + "\r\n\r\n");
    }

    public RawClient send(String text) {
        try {
            socket.getOutputStream().write(text.getBytes(UTF_8));
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether any of an answer has arrived. */
    public boolean answered() {
        try {
            return socket.getInputStream().available() > 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads the first line of an answer. */
    public int status() {
        try {
            return Integer.parseInt(line(socket.getInputStream()).substring(9, 12));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads one answer. Its body is short if the service cut it off. */
    public Reply reply() {
        try {
            InputStream in = socket.getInputStream();
            int status = status();
            Map<String, List<String>> fields = new TreeMap<>();
            for (String line = line(in); !line.isEmpty(); line = line(in)) {
                String[] field = line.split(": ", 2);
                fields.put(field[0], List.of(field[1]));
            }
            HttpHeaders headers = HttpHeaders.of(fields, (name, value) -> true);
            int length = (int) headers.firstValueAsLong("Content-Length").orElse(Integer.MAX_VALUE);
            return new Reply(status, headers, new String(in.readNBytes(length), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads and drops this many bytes, and tells whether they all came. */
    public boolean skip(int bytes) {
        try {
            return socket.getInputStream().readNBytes(bytes).length == bytes;
        } catch (IOException reset) {
            return false;
        }
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n' && next >= 0; next = in.read()) {
            line.append((char) next);
        }
        return line.toString().strip();
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
