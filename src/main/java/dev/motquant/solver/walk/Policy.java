package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Polyline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The martingale on a {@link MemoryMesh} that makes the signed payoff less a static hedge least, whatever the quotes. By
 * backward induction, each row is worth the convex envelope of its exits, and mass moves to the nearest corners of that.
 */
final class Policy {

    /** A start this near to a corner is that corner, but for rounding. */
    private static final double SAME = 1e-12;

    /** Hears of some mass that leaves a row. */
    interface Sink {
        void leave(int date, int row, int exit, double mass);
    }

    /** What each exit of the first date is worth. */
    final double[] departures;

    /** The envelope of those at the forward, and its slope over the forward. */
    final double value;

    final double slope;

    private final MemoryMesh mesh;

    /** By date, until {@link #forgetTheRest}. */
    private Envelopes.Corners[] corners;

    /** By date and row that some mass has entered, the exits that are corners. */
    private final List<Map<Integer, BitSet>> entered = new ArrayList<>();

    /**
     * @param statics by date, what the static hedge pays
     * @param weights the units of each claim in the signed payoff
     */
    Policy(MemoryMesh mesh, Polyline[] statics, double[] weights, Monitor monitor) {
        this.mesh = mesh;
        int dates = mesh.rows.length;
        corners = new Envelopes.Corners[dates];
        Envelopes later = null;
        for (int t = dates - 1; t >= 0; t--) {
            monitor.checkpoint();
            later = new Envelopes(mesh, t, statics[t], weights, later);
            corners[t] = later.corners();
            entered.add(new HashMap<>());
        }
        Envelopes root = Objects.requireNonNull(later);
        departures = root.exits;
        value = root.values[0];
        slope = root.slope * mesh.starts[0][0];
    }

    /** Keeps only the rows that mass has entered so far. A search holds hundreds of policies. */
    void forgetTheRest() {
        corners = new Envelopes.Corners[0];
    }

    /** The masses at the entries of one date, an entry being a row and a price of the date before. */
    static final class Cloud {
        private final double[] masses;
        private int[] entries = new int[1024];
        private int count;

        Cloud(MemoryMesh mesh) {
            masses = new double[mesh.mostEntries()];
        }

        private void add(int entry, double mass) {
            if (masses[entry] == 0 && mass > 0) {
                entries = count < entries.length ? entries : Arrays.copyOf(entries, 2 * count);
                entries[count++] = entry;
            }
            masses[entry] += mass;
        }
    }

    /** Follows the masses that leave the first date by each exit. The clouds are scratch space, and end empty. */
    void run(double[] departing, Cloud one, Cloud other, Sink sink) {
        Cloud now = one;
        Cloud then = other;
        for (int e = 0; e < departing.length; e++) {
            leave(0, 0, e, departing[e], now, sink);
        }
        for (int t = 1; t < entered.size(); t++) {
            double[] starts = mesh.starts[t];
            for (int k = 0; k < now.count; k++) {
                int entry = now.entries[k];
                int r = entry / starts.length;
                split(t, r, starts[entry - r * starts.length], now.masses[entry], then, sink);
                now.masses[entry] = 0;
            }
            now.count = 0;
            Cloud emptied = now;
            now = then;
            then = emptied;
        }
    }

    private void split(int t, int r, double start, double mass, Cloud into, Sink sink) {
        MemoryMesh.Row row = mesh.rows[t][r];
        BitSet own = entered.get(t).computeIfAbsent(r, first -> corners[t].of(r));
        int above = (Polyline.segment(row.prices(), start) + 1) << row.shift();
        int low = own.previousSetBit(above - 1);
        int high = own.nextSetBit(above);
        double down = start - row.prices()[low >> row.shift()];
        double up = row.prices()[high >> row.shift()] - start;
        double rising = down < SAME * start ? 0 : up < SAME * start ? 1 : down / (down + up);
        leave(t, r, low, mass * (1 - rising), into, sink);
        leave(t, r, high, mass * rising, into, sink);
    }

    private void leave(int t, int r, int exit, double mass, Cloud into, Sink sink) {
        if (mass > 0) {
            sink.leave(t, r, exit, mass);
            if (t + 1 < entered.size()) {
                MemoryMesh.Row row = mesh.rows[t][r];
                int prices = row.prices().length;
                mesh.follow(
                        t, row, exit, (next, chance) -> into.add(next * prices + (exit >> row.shift()), mass * chance));
            }
        }
    }
}
