package dev.motquant.solver;

import dev.motquant.core.Monitor;
import dev.motquant.core.PartMonitor;
import dev.motquant.core.Side;
import java.util.HashMap;
import java.util.Map;

/** A monitor that passes everything on, and adds up the wall time of each phase. One thread announces the phases. */
final class PhaseClock implements PartMonitor {

    private final Monitor monitor;
    private final Map<String, Long> nanos = new HashMap<>();
    private String phase = "";
    private long since = System.nanoTime();

    PhaseClock(Monitor monitor) {
        this.monitor = monitor;
    }

    @Override
    public Monitor whole() {
        return monitor;
    }

    @Override
    public void phase(String name) {
        stop();
        if (!name.equals(phase)) {
            phase = name;
            monitor.phase(name);
        }
    }

    /** Counts the present phase up to now. */
    void stop() {
        long now = System.nanoTime();
        nanos.merge(phase, now - since, Long::sum);
        since = now;
    }

    double seconds(String name) {
        return nanos.getOrDefault(name, 0L) / 1e9;
    }

    @Override
    public void fraction(double done) {
        monitor.fraction(done);
    }

    @Override
    public void bound(Side side, double value) {
        monitor.bound(side, value);
    }
}
