package dev.motquant.job;

/** Whoever waits for the answer to a request. */
public interface Requester {

    Owner owner();

    /** Whether the client has hung up. It is asked from inner loops, on any thread. */
    boolean gone();

    /** Keeps room until the answer has left the heap, and then gives it back. */
    void hold(Permit room);
}
