package dev.motquant.measure.quoted;

import dev.motquant.numerics.ConvexHull;
import java.util.Arrays;

/**
 * The greatest convex, falling minorant of a slice's calls, which starts from the forward at strike zero. Its corners
 * are the atoms of the law that interpolates the calls linearly.
 */
final class ConvexMinorant {

    /** A bend under this share of the prices around it is rounding, and no corner. */
    private static final double STRAIGHT = 1e-15;

    private final CallSlice slice;

    /** The index of each corner's quote, from −1 for strike zero. */
    private final int[] corners;

    /** The hull of a slice whose values are not negative. */
    ConvexMinorant(CallSlice slice) {
        this.slice = slice;
        int[] falling = new int[slice.strikes().length + 1];
        int last = 0;
        falling[0] = -1;
        for (int k = 0; k < slice.strikes().length; k++) {
            if (slice.strike(k) > 0 && slice.call(k) < slice.call(falling[last])) {
                falling[++last] = k;
            }
        }
        corners = ConvexHull.corners(Arrays.copyOf(falling, last + 1), this::bends);
    }

    private boolean bends(int i, int j, int k) {
        double reach = 1 / (slice.strike(j) - slice.strike(i)) + 1 / (slice.strike(k) - slice.strike(j));
        return bend(i, j, k) > STRAIGHT * slice.call(j) * reach;
    }

    /** The rise of the slope at quote j. Each slope has one value for both its ends, so that their errors cancel. */
    private double bend(int i, int j, int k) {
        double parity = isBelowForward(j) && !isBelowForward(k) ? 1 : 0;
        return slope(j, k) + parity - slope(i, j);
    }

    /** The slope from quote i to quote k: that of the puts below the forward, and otherwise of the calls. */
    private double slope(int i, int k) {
        double rise = isBelowForward(k) ? slice.put(k) - slice.put(i) : slice.call(k) - slice.call(i);
        return rise / (slice.strike(k) - slice.strike(i));
    }

    private boolean isBelowForward(int i) {
        return slice.strike(i) < slice.forward();
    }

    int size() {
        return corners.length;
    }

    double strike(int corner) {
        return slice.strike(corners[corner]);
    }

    /** The call at the last corner, which the law beyond it must pay for. */
    double lastCall() {
        return slice.call(corners[corners.length - 1]);
    }

    /** The rise of the slope at a corner. The last corner also gets all the mass beyond it. */
    double weight(int c) {
        int j = corners[c];
        if (c == corners.length - 1) {
            return c == 0 ? 1 : (isBelowForward(j) ? 1 : 0) - slope(corners[c - 1], j);
        }
        int k = corners[c + 1];
        return c == 0 ? Math.max(0, (isBelowForward(k) ? 0 : 1) + slope(j, k)) : bend(corners[c - 1], j, k);
    }

    /** Whether a quoted strike lies on the straight edge after a corner, so that no mass can be there. */
    boolean isPinned(int c) {
        return slice.strike(corners[c + 1] - 1) > strike(c);
    }

    /** The hull's value, in the sense of {@link CallSlice#values}, at each of the slice's strikes. */
    double[] values() {
        double[] values = slice.values().clone();
        for (int c = 0; c + 1 < corners.length; c++) {
            for (int j = corners[c] + 1; j < corners[c + 1]; j++) {
                values[j] = Math.max(0, values[j] - slice.aboveChord(corners[c], j, corners[c + 1]));
            }
        }
        Arrays.fill(values, corners[corners.length - 1] + 1, values.length, lastCall());
        return values;
    }
}
