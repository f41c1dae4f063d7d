package dev.motquant.core;

import java.util.Arrays;

/**
 * The monitor of one of several equal parts of a solve. It can be stopped, but its phases go unheard.
 *
 * @param done the share done of every part
 */
public record SharedProgress(Monitor whole, double[] done, int index) implements PartMonitor {

    @Override
    public void fraction(double share) {
        synchronized (done) {
            done[index] = Math.max(done[index], share);
            whole.fraction(Arrays.stream(done).average().orElseThrow());
        }
    }

    @Override
    public void bound(Side side, double value) {
        whole.bound(side, value);
    }
}
