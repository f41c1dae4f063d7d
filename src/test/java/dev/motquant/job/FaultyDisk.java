package dev.motquant.job;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.h2.store.fs.FileBaseDefault;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.FilePathWrapper;

/** A file system for H2 that can be full, and that can tell what a power cut would leave of a database. */
public final class FaultyDisk extends FilePathWrapper {

    private record Write(long position, byte[] bytes) {}

    private static final List<Write> UNSYNCED = new ArrayList<>();
    private static byte[] synced;
    private static volatile boolean full;

    static {
        FilePath.register(new FaultyDisk());
    }

    /** The address of a store in this directory, with the options that the service gives its own. */
    static String url(Path directory) {
        return "jdbc:h2:faulty:" + directory.resolve("motquant") + Database.H2_OPTIONS;
    }

    /** While the disk is full, no file can grow. */
    static void setFull(boolean isFull) {
        full = isFull;
    }

    /** Starts to keep, from the next sync on, what {@link #afterPowerCut} needs. */
    static void remember(boolean on) {
        synchronized (UNSYNCED) {
            synced = on ? new byte[0] : null;
            UNSYNCED.clear();
        }
    }

    /** The file as it was last synced, with a random half of the writes since. Nobody may be writing meanwhile. */
    static byte[] afterPowerCut(Random random) {
        byte[] image = synced.clone();
        for (Write write : UNSYNCED) {
            if (random.nextBoolean()) {
                image = Arrays.copyOf(image, Math.max(image.length, (int) write.position + write.bytes.length));
                System.arraycopy(write.bytes, 0, image, (int) write.position, write.bytes.length);
            }
        }
        return image;
    }

    @Override
    public String getScheme() {
        return "faulty";
    }

    @Override
    public FileChannel open(String mode) throws IOException {
        return new Channel(getBase().open(mode), Path.of(getBase().toString()));
    }

    private static final class Channel extends FileBaseDefault {

        private final FileChannel file;
        private final Path path;

        Channel(FileChannel file, Path path) {
            this.file = file;
            this.path = path;
        }

        @Override
        public synchronized int write(ByteBuffer source, long position) throws IOException {
            if (full && position + source.remaining() > file.size()) {
                throw new IOException("No space left on device");
            }
            synchronized (UNSYNCED) {
                if (synced != null) {
                    byte[] bytes = new byte[source.remaining()];
                    source.duplicate().get(bytes);
                    UNSYNCED.add(new Write(position, bytes));
                }
                return file.write(source, position);
            }
        }

        @Override
        public void force(boolean metaData) throws IOException {
            synchronized (UNSYNCED) {
                if (synced != null) {
                    synced = Files.readAllBytes(path);
                    UNSYNCED.clear();
                }
            }
        }

        @Override
        public synchronized int read(ByteBuffer target, long position) throws IOException {
            return file.read(target, position);
        }

        @Override
        public long size() throws IOException {
            return file.size();
        }

        @Override
        protected void implTruncate(long size) throws IOException {
            file.truncate(size);
        }

        @Override
        public FileLock tryLock(long position, long size, boolean shared) throws IOException {
            return file.tryLock(position, size, shared);
        }

        @Override
        protected void implCloseChannel() throws IOException {
            file.close();
        }
    }
}
