package dev.motquant.job;

/** Room that has been granted. Closing it, once, gives the room back. */
public interface Permit extends AutoCloseable {

    @Override
    void close();
}
