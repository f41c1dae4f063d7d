package dev.motquant.solver.search;

/** Ends a search whose dual climbs without end. That is no proof yet: a diagnosis has to find the cause. */
public class NoModel extends RuntimeException {

    public NoModel() {
        super(null, null, false, false);
    }
}
