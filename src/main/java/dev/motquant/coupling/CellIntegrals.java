package dev.motquant.coupling;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Roundoff;
import dev.motquant.partition.Partition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/**
 * The integrals of a coupling π over paths of cells, one cell for each date. For two dates with cells Pᵢ and Qⱼ they are
 * the mass π(Pᵢ × Qⱼ) and the mean of the last price on it, E[Y | X ∈ Pᵢ, Y ∈ Qⱼ].
 *
 * <p>The paths that have mass form a tree. A node of date t is a path of cells up to t, and becomes one atom of that
 * date's quantisation.
 */
public final class CellIntegrals {

    private final List<Partition> partitions;

    /** For each date's nodes, ascending: parent × the date's number of cells + cell. */
    private final long[][] keys;

    private final double[][] masses;
    private final DiscreteMeasure last;
    private final @Nullable Double samplingError;

    private CellIntegrals(
            List<Partition> partitions, long[][] keys, DiscreteMeasure last, @Nullable Double samplingError) {
        this.partitions = partitions;
        this.keys = keys;
        this.samplingError = samplingError;
        this.last = last;
        masses = new double[keys.length][];
        masses[keys.length - 1] = last.weights();
        for (int t = keys.length - 1; t > 0; t--) {
            int[] parents = parents(t);
            masses[t - 1] = new double[keys[t - 1].length];
            for (int j = 0; j < parents.length; j++) {
                masses[t - 1][parents[j]] += masses[t][j];
            }
        }
    }

    public int dates() {
        return keys.length;
    }

    public List<Partition> partitions() {
        return partitions;
    }

    /** The mass of each whole path, at the mean of the last price on it. */
    public DiscreteMeasure last() {
        return last;
    }

    /** The mass of each node of a date. */
    public double[] masses(int date) {
        return masses[date];
    }

    /** The share of the mass that sampling is estimated to misplace, or null if nothing was sampled. */
    public @Nullable Double samplingError() {
        return samplingError;
    }

    /** The cell of each node of a date. */
    public int[] cells(int date) {
        int size = partitions.get(date).size();
        return Arrays.stream(keys[date]).mapToInt(key -> (int) (key % size)).toArray();
    }

    /** The mass of each cell of a date, whatever the cells before it. */
    public double[] cellMasses(int date) {
        double[] byCell = new double[partitions.get(date).size()];
        for (int i = 0; i < keys[date].length; i++) {
            byCell[(int) (keys[date][i] % byCell.length)] += masses[date][i];
        }
        return byCell;
    }

    /** The node of the date before that each node of a date comes from. */
    public int[] parents(int date) {
        int size = partitions.get(date).size();
        return Arrays.stream(keys[date]).mapToInt(key -> (int) (key / size)).toArray();
    }

    /** The node of a date in this cell with this parent, which is 0 on the first date; negative if there is none. */
    public int find(int date, int parent, int cell) {
        return parent < 0
                ? -1
                : Arrays.binarySearch(
                        keys[date], (long) parent * partitions.get(date).size() + cell);
    }

    /** The cells that lead to each node of the last date, as [date][node]. */
    int[][] paths() {
        int[][] paths = new int[dates()][];
        int[] atoms = IntStream.range(0, last().size()).toArray();
        for (int t = dates() - 1; t >= 0; t--) {
            int[] cells = cells(t);
            int[] parents = parents(t);
            paths[t] = Arrays.stream(atoms).map(atom -> cells[atom]).toArray();
            atoms = Arrays.stream(atoms).map(atom -> parents[atom]).toArray();
        }
        return paths;
    }

    /** This tree marked as sampled, and moved to the true means. */
    CellIntegrals sampled(double[] means, double error) {
        double[] found = last().means();
        double[][] axes = new double[means.length][];
        Arrays.setAll(axes, k -> recentred(last().axes()[k], found[k], means[k]));
        return new CellIntegrals(partitions, keys, new DiscreteMeasure(axes, last().weights()), error);
    }

    /** Prices that are never negative are scaled, so that they stay so. */
    private static double[] recentred(double[] prices, double found, double mean) {
        boolean scale = found > 0 && mean > 0 && Arrays.stream(prices).allMatch(price -> price >= 0);
        return Arrays.stream(prices)
                .map(price -> scale ? price * (mean / found) : price + (mean - found))
                .toArray();
    }

    /** Collects pieces of mass, in any order. */
    static final class Builder {

        private static final int MAX_ATOMS = 4_000_000;

        private final List<Partition> partitions;
        private final int[] sizes;
        private final List<Map<Long, Integer>> nodes = new ArrayList<>();

        /** The latest path, whose start the next usually shares. */
        private final int[] lastCells;

        private final int[] lastNodes;
        private final int[] located;
        private final double[][] means;
        private double[] mass = new double[64];

        Builder(List<Partition> partitions, int assets) {
            this.partitions = partitions;
            sizes = partitions.stream().mapToInt(Partition::size).toArray();
            partitions.forEach(partition -> nodes.add(new HashMap<>()));
            lastCells = new int[sizes.length];
            Arrays.fill(lastCells, -1);
            lastNodes = new int[sizes.length];
            located = new int[sizes.length];
            means = new double[assets][mass.length];
        }

        /** Adds a path of prices, and returns a number that stands for its path of cells. */
        int add(double[][] path, double weight) {
            Arrays.setAll(located, t -> partitions.get(t).cell(path[t]));
            return add(located, weight, path[located.length - 1]);
        }

        /** Adds mass to a path of cells, with the mean of the last price on it. */
        int add(int[] cells, double weight, double... mean) {
            if (!(weight > Roundoff.NEGLIGIBLE)) {
                return -1;
            }
            int leaf = leaf(cells);
            mass[leaf] += weight;
            for (int k = 0; k < means.length; k++) {
                means[k][leaf] += (mean[k] - means[k][leaf]) * (weight / mass[leaf]);
            }
            return leaf;
        }

        private int leaf(int[] cells) {
            int node = 0;
            boolean shared = true;
            for (int t = 0; t < sizes.length; t++) {
                shared &= cells[t] == lastCells[t];
                if (!shared) {
                    Map<Long, Integer> known = nodes.get(t);
                    Integer found = known.putIfAbsent((long) node * sizes[t] + cells[t], known.size());
                    lastCells[t] = cells[t];
                    lastNodes[t] = found == null ? known.size() - 1 : found;
                }
                node = lastNodes[t];
            }
            if (node == mass.length) {
                grow();
            }
            return node;
        }

        private void grow() {
            if (mass.length >= MAX_ATOMS) {
                throw Refusal.of(
                        Code.LIMIT_EXCEEDED,
                        "/partitions",
                        "The coupling fills more than %,d paths of cells. Use fewer cells.",
                        MAX_ATOMS);
            }
            mass = Arrays.copyOf(mass, Math.min(MAX_ATOMS, 2 * mass.length));
            Arrays.setAll(means, k -> Arrays.copyOf(means[k], mass.length));
        }

        /** Sorts the nodes by their paths of cells, and takes out the rounding in the total mass. */
        CellIntegrals build() {
            long[][] keys = new long[sizes.length][];
            int[] rank = {0};
            for (int t = 0; t < sizes.length; t++) {
                long[] unsorted = new long[nodes.get(t).size()];
                for (Map.Entry<Long, Integer> node : nodes.get(t).entrySet()) {
                    long key = node.getKey();
                    unsorted[node.getValue()] = (long) rank[(int) (key / sizes[t])] * sizes[t] + key % sizes[t];
                }
                long[] sorted = unsorted.clone();
                Arrays.sort(sorted);
                keys[t] = sorted;
                rank = Arrays.stream(unsorted)
                        .mapToInt(key -> Arrays.binarySearch(sorted, key))
                        .toArray();
            }
            double total = Sum.of(mass).getAsDouble();
            double[] weights = new double[rank.length];
            double[][] axes = new double[means.length][rank.length];
            for (int leaf = 0; leaf < rank.length; leaf++) {
                weights[rank[leaf]] = mass[leaf] / total;
                for (int k = 0; k < axes.length; k++) {
                    axes[k][rank[leaf]] = means[k][leaf];
                }
            }
            return new CellIntegrals(partitions, keys, new DiscreteMeasure(axes, weights), null);
        }
    }
}
