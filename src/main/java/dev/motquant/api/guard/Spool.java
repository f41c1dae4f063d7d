package dev.motquant.api.guard;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Bytes on their way to or from a client, of which only the last few are on the heap. The rest are in a temporary file,
 * which on Unix has no name, so that not even a killed process leaves it behind. A write that fails loses nothing
 * earlier, and adds nothing.
 */
final class Spool implements Closeable {

    static final int HEAP_BYTES = 32 * 1024;

    private final Path directory;
    private final ByteArrayOutputStream tail = new ByteArrayOutputStream();
    private @Nullable FileChannel file;
    private long onDisk;

    Spool() {
        this(Path.of(System.getProperty("java.io.tmpdir")));
    }

    Spool(Path directory) {
        this.directory = directory;
    }

    /** Takes a piece of at most {@link #HEAP_BYTES}. */
    void write(byte[] bytes, int offset, int length) throws IOException {
        if (tail.size() + length > HEAP_BYTES) {
            if (file == null) {
                file = FileChannel.open(Files.createTempFile(directory, "motquant-", ""), READ, WRITE, DELETE_ON_CLOSE);
            }
            ByteBuffer full = ByteBuffer.wrap(tail.toByteArray());
            while (full.hasRemaining()) {
                file.write(full, onDisk + full.position());
            }
            onDisk += tail.size();
            tail.reset();
        }
        tail.write(bytes, offset, length);
    }

    long length() {
        return onDisk + tail.size();
    }

    /** All the bytes, from the start. An earlier stream must no longer be in use. */
    InputStream read() throws IOException {
        InputStream end = new ByteArrayInputStream(tail.toByteArray());
        if (file == null) {
            return end;
        }
        InputStream start = BoundedInputStream.builder()
                .setInputStream(Channels.newInputStream(file.position(0)))
                .setMaxCount(onDisk)
                .setPropagateClose(false)
                .get();
        return new SequenceInputStream(start, end);
    }

    /** Empties it. It may then be written again. */
    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException unflushed) {
            // Its contents are no longer wanted.
        }
        file = null;
        onDisk = 0;
        tail.reset();
    }
}
