package dev.motquant.solver.twodate;

/**
 * A census of the entries that may or may not carry mass in the optimal plan, by their weight in the smoothed one.
 * Each atom's main row is taken for granted.
 */
final class AmbiguousEntries {

    private static final int OCTAVES = 24;

    /** Entries lighter than 2^−FINEST are never all taken. */
    private static final int FINEST = 14;

    /** At e, the number and the total weight of the entries with weights from 2^−e up to 2^(1 − e). */
    private final double[] number = new double[OCTAVES + 1];

    private final double[] total = new double[OCTAVES + 1];

    AmbiguousEntries(CostTable table, SharedAtoms shares) {
        for (int c = 0; c < shares.size; c++) {
            for (int e = shares.start[c]; e < shares.start[c + 1]; e++) {
                if (shares.share[e] < 0.5) {
                    double weight = weight(table, shares.row[e], shares.mass[c] / shares.run[c], shares.share[e]);
                    int octave = Math.min(OCTAVES, Math.max(0, -Math.getExponent(weight)));
                    number[octave] += shares.run[c];
                    total[octave] += shares.run[c] * weight;
                }
            }
        }
    }

    /**
     * The mass of an entry against that of its row or its atom, whichever is less. An atom far lighter than is usual
     * for the row can settle little, so it is measured against the usual one.
     */
    static double weight(CostTable table, int i, double atomMass, double share) {
        double rowMass = table.a[i] + Sweep.LEAST_MASS;
        double usual = 0.01 * rowMass * table.n / table.m;
        double mass = usual > atomMass ? usual : atomMass;
        return share * atomMass / (mass < rowMass ? mass : rowMass);
    }

    /** How many entries are drawn if those from weight 2^−octave are all taken, and lighter ones in proportion. */
    double entriesAbove(int octave) {
        double entries = 0;
        for (int e = 0; e <= OCTAVES; e++) {
            entries += e <= octave ? number[e] : Math.scalb(total[e], octave);
        }
        return entries;
    }

    /** The weight from which all entries are taken, so that about {@code entries} are drawn. */
    double cutOff(double entries) {
        int octave = FINEST;
        while (octave > -20 && entriesAbove(octave) > entries) {
            octave--;
        }
        double fewer = entriesAbove(octave);
        double more = entriesAbove(octave + 1);
        double between = more > entries ? (entries - fewer) / (more - fewer) : 0;
        return Math.scalb(1 / (1 + between), -octave);
    }
}
