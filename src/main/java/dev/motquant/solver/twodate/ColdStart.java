package dev.motquant.solver.twodate;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The first {@link Iterate} on a table of which nothing is known but a rough dual. */
final class ColdStart {
    /** Each move of a row is about this many times as long as the one before. */
    private static final int GROWTH = 3;

    private final CostTable table;
    private final WorkingSet set;
    private final SplittableRandom random = new SplittableRandom(1);

    private ColdStart(CostTable table) {
        this.table = table;
        set = new WorkingSet(table);
    }

    /** @param costs in units in which what the dual leaves of them is about 1 */
    static Iterate of(SignedCosts costs, double[] dual) {
        WorkingSet set = new ColdStart(costs.table()).pairs();
        Iterate point = new Iterate(costs, set, dual);
        double mean = 0;
        double total = 0;
        for (int e = 0; e < set.size; e++) {
            mean += set.capacity[e] * set.slack[e];
            total += set.capacity[e];
        }
        double room = Math.max(1, mean / total);
        double[] cuts = new double[set.conditions()];
        for (int i = 0; i < set.table.n; i++) {
            cuts[i] = room * (point.easeOf(i) - 1);
        }
        for (int psi = set.table.unknowns(); psi < cuts.length; psi++) {
            cuts[psi] = room * point.easeOf(psi);
        }
        point.lower(cuts);
        double sum = 0;
        for (int e = 0; e < set.size; e++) {
            sum += set.weight[e] / set.slack[e];
        }
        for (int e = 0; e < set.size; e++) {
            set.mass[e] = set.weight[e] / set.slack[e] / sum;
        }
        point.measure();
        return point;
    }

    /** The plan that keeps the atoms in order, and moves of every length around each row and each atom. */
    private WorkingSet pairs() {
        int n = table.n;
        int m = table.m;
        int[] partnerOfRow = new int[n];
        int[] partnerOfAtom = new int[m];
        double ahead = table.a[0] - table.b[0];
        for (int i = 0, j = 0; i < n && j < m; ) {
            add(i, j);
            partnerOfRow[i] = j;
            partnerOfAtom[j] = i;
            if (j + 1 == m || i + 1 < n && ahead < 0) {
                ahead += ++i < n ? table.a[i] : 0;
            } else {
                ahead -= table.b[++j];
            }
        }
        for (int i = 0; i < n; i++) {
            int found = table.d == 1 ? Arrays.binarySearch(table.y[0], table.x[0][i]) : partnerOfRow[i];
            addAround(i, found < 0 ? -found - 1 : found);
        }
        for (int j = 0; j < m; j++) {
            add(random.nextInt(n), j);
            add(partnerOfAtom[j] + (random.nextBoolean() ? 1 : -1) * (int) Math.pow(n, random.nextDouble()), j);
        }
        set.addDrifts();
        set.sort();
        return set;
    }

    private void addAround(int i, int centre) {
        add(i, centre - 1);
        add(i, centre);
        for (long near = Math.max(1, table.m / table.n); near < table.m; near *= GROWTH) {
            addBetween(i, centre + near, centre + GROWTH * near);
            addBetween(i, centre - GROWTH * near + 1, centre - near + 1);
        }
        for (int draw = 0; draw < 6 * (table.d - 1); draw++) {
            add(i, random.nextInt(table.m));
        }
    }

    private void addBetween(int i, long from, long to) {
        if (from < table.m && to > 0) {
            add(i, (int) random.nextLong(Math.max(from, 0), Math.min(to, table.m)));
        }
    }

    private void add(int i, int j) {
        set.add(Math.max(0, Math.min(table.n - 1, i)), Math.max(0, Math.min(table.m - 1, j)));
    }
}
