package dev.motquant.solver.twodate;

import dev.motquant.certificate.Tolerances;
import dev.motquant.measure.Plan;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A point of the interior point method: a hedge with a positive slack on each entry of the working set, and a positive
 * mass there. The masses need not meet the conditions yet, and the hedge need not hold on other pairs.
 */
final class Iterate {
    /** A new entry's mass times its slack, as a share of that on the central path. */
    static final double FIRST_MASS = 0.3;
    /** A new entry's slack, in those of a full one. */
    private static final double FIRST_SLACK = 2.5;
    /** An entry that is fuller than this counts as used, whatever its slack. */
    private static final double USED = 1e-3;
    /** A far pair has this many times the slack of a full one, and as many times less mass. */
    private static final double FAR = 1000;
    /** With fewer entries than this for each atom, a purge would save little. */
    private static final int CROWDED = 8;

    final SignedCosts costs;
    final WorkingSet set;
    /** A dual, followed by ψ. */
    final double[] hedge;

    private final double[] target;

    /** What the masses miss of each condition. */
    final double[] miss;
    /** The sum of mass times slack. */
    double gap;
    /** The gap for each unit of weight. */
    double mu;

    /** The entries' masses are for the caller to fill in, and then to {@link #measure}. */
    Iterate(SignedCosts costs, WorkingSet set, double[] dual) {
        this.costs = costs;
        this.set = set;
        CostTable table = set.table;
        hedge = Arrays.copyOf(Arrays.copyOf(dual, table.unknowns()), set.conditions());
        target = Arrays.copyOf(table.a, set.conditions());
        System.arraycopy(table.b, 0, target, table.unknowns(), table.m);
        Arrays.fill(target, table.unknowns() + table.m, target.length, table.budget.amount());
        miss = new double[target.length];
        for (int e = 0; e < set.size; e++) {
            set.slack[e] = set.atom[e] < table.m ? costs.factor() * table.cost(set.row[e], set.atom[e]) : 0;
        }
        set.subtractPayouts(hedge, set.slack);
        double[] least = new double[target.length];
        Arrays.fill(least, table.unknowns(), least.length, Double.POSITIVE_INFINITY);
        for (int e = 0; e < set.size; e++) {
            int psi = table.unknowns() + set.atom[e];
            least[psi] = Math.min(least[psi], set.slack[e]);
        }
        lower(Vectors.times(-1, least));
    }

    /** The mass of the row or the atom that a condition belongs to. */
    double massOf(int condition) {
        CostTable table = set.table;
        return Math.max(CostTable.LEAST_MASS, target[condition < table.unknowns() ? condition % table.n : condition]);
    }

    /** The hedge's cost, if it held everywhere. */
    double cost() {
        return Vectors.dot(target, hedge);
    }

    double residual() {
        return Vectors.norm(miss);
    }

    /** Lowers the hedge's payments by these amounts, which raises the slacks. */
    void lower(double[] amounts) {
        double[] change = Vectors.times(-1, amounts);
        Vectors.add(hedge, 1, change);
        set.subtractPayouts(change, set.slack);
    }

    /**
     * Takes in pairs on which the hedge failed. It is lowered until each has about the slack that the central path gives
     * a pair in use, and each gets a little mass.
     */
    void admit(Pricing pricing) {
        int old = set.size;
        pricing.offer(0, set::add);
        if (set.size == old) {
            return;
        }
        int psi = set.table.unknowns();
        double[] cuts = new double[hedge.length];
        for (int e = old; e < set.size; e++) {
            set.slack[e] = costs.reduced(hedge, set.row[e], set.atom[e]) - hedge[psi + set.atom[e]];
            if (set.cheaperEnd(e) < psi) {
                cuts[set.row[e]] = Math.max(cuts[set.row[e]], lack(e));
            }
        }
        for (int e = old; e < set.size; e++) {
            cuts[psi + set.atom[e]] = Math.max(cuts[psi + set.atom[e]], lack(e) - cuts[set.row[e]]);
        }
        lower(cuts);
        for (int e = old; e < set.size; e++) {
            set.slack[e] = Math.max(set.slack[e], central(e)); // A large cut may have rounded it away.
            set.mass[e] = FIRST_MASS * mu * set.weight[e] / set.slack[e];
        }
        set.sort();
        measure();
    }

    /**
     * Drops the pairs that are far from use, if they are most of the set, and says whether it did. Far pairs are what
     * holds the hedge where first atoms are many or some atoms are very light, so there they stay.
     */
    boolean purge() {
        if (set.byRow || set.size < CROWDED * set.atoms) {
            return false;
        }
        double[] most = new double[set.atoms];
        for (int e = 0; e < set.size; e++) {
            if (set.capacity[e] < Tolerances.RESIDUAL) {
                return false;
            }
            most[set.atom[e]] = Math.max(most[set.atom[e]], set.mass[e]);
        }
        int[] kept = IntStream.range(0, set.size)
                .filter(e -> !isFar(e) || set.mass[e] == most[set.atom[e]])
                .toArray();
        if (2 * kept.length > set.size) {
            return false;
        }
        set.keep(kept);
        measure();
        return true;
    }

    private boolean isFar(int e) {
        return set.atom[e] < set.table.m && set.slack[e] >= FAR * central(e) && FAR * set.mass[e] <= set.capacity[e];
    }

    /** Brings the miss and the gap up to date. */
    void measure() {
        System.arraycopy(target, 0, miss, 0, miss.length);
        set.subtractFlow(set.mass, miss);
        double[] totals = new double[2];
        set.inBands(totals, 2, (from, to, sums) -> {
            double products = 0;
            double weights = 0;
            for (int e = from; e < to; e++) {
                products += set.mass[e] * set.slack[e];
                weights += set.weight[e];
            }
            sums[0] = products;
            sums[1] = weights;
        });
        gap = totals[0];
        mu = gap / totals[1];
    }

    /** The slack of a full entry on the central path. */
    double central(int e) {
        return mu * set.weight[e] / set.capacity[e];
    }

    private double lack(int e) {
        return FIRST_SLACK * central(e) - set.slack[e];
    }

    /** The masses on the pairs, in the problem's atoms. */
    Plan plan() {
        double[] mass = new double[set.size];
        Arrays.setAll(mass, e -> set.atom[e] < set.table.m ? set.mass[e] : 0);
        return set.table.restore(set.row, set.atom, mass);
    }

    double[] dual() {
        return Arrays.copyOf(hedge, set.table.unknowns());
    }

    /** The slack on the central path of an entry that holds all of this condition's mass, over {@link #mu}. */
    double easeOf(int condition) {
        return condition < set.table.unknowns() + set.table.m ? set.weightOf(massOf(condition)) / massOf(condition) : 1;
    }

    /** Whether an entry looks like one that the optimum uses. Of its mass and its slack, only one can last. */
    boolean uses(int e) {
        return set.mass[e] / set.capacity[e] > Math.min(USED, set.slack[e] * set.capacity[e] / set.weight[e]);
    }
}
