package dev.motquant.coupling;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.random.SobolSequenceGenerator;

/** One Sobol sequence under several seeded digital shifts, each of which is a sample independent of the others. */
public final class ShiftedSobol {

    private final SobolSequenceGenerator sobol;
    private final long[][] shifts;
    private double[] point = {};

    public ShiftedSobol(int dimension, int shifts, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        this.shifts = new long[shifts][];
        Arrays.setAll(this.shifts, shift -> random.longs(dimension, 0, 1L << 52).toArray());
        sobol = new SobolSequenceGenerator(dimension);
    }

    /** Moves to the next point, or to the first. */
    public void advance() {
        point = sobol.nextVector();
    }

    /** A coordinate of the present point, strictly inside (0, 1). */
    public double coordinate(int shift, int axis) {
        return (((long) (point[axis] * 0x1p52) ^ shifts[shift][axis]) + 0.5) * 0x1p-52;
    }
}
