package dev.motquant.transport.paths;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import java.util.Arrays;

/**
 * The monitor of one of several equal parts of a solve. It can be stopped, but its phases go unheard.
 *
 * @param done the share done of every part; empty for a problem on the side, whose progress is of no interest
 * @param decisive whether its bounds are bounds on the whole
 */
record Part(Monitor whole, double[] done, int index, boolean decisive) implements Monitor {

    static Monitor aside(Monitor whole) {
        return new Part(whole, new double[0], 0, false);
    }

    @Override
    public boolean cancelled() {
        return whole.cancelled();
    }

    @Override
    public void checkpoint() {
        whole.checkpoint();
    }

    @Override
    public void fraction(double share) {
        if (done.length > 0) {
            synchronized (done) {
                done[index] = Math.max(done[index], share);
                whole.fraction(Arrays.stream(done).average().orElseThrow());
            }
        }
    }

    @Override
    public void bound(Side side, double value) {
        if (decisive) {
            whole.bound(side, value);
        }
    }
}
