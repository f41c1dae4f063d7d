package dev.motquant.transport.paths;

import dev.motquant.core.Monitor;

/** The monitor of a problem inside the one that was asked: it can be stopped, but its phases and bounds go unheard. */
record Quiet(Monitor outer) implements Monitor {

    static Monitor of(Monitor outer) {
        return new Quiet(outer);
    }

    @Override
    public boolean cancelled() {
        return outer.cancelled();
    }

    @Override
    public void checkpoint() {
        outer.checkpoint();
    }
}
