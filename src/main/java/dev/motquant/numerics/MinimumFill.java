package dev.motquant.numerics;

import dev.motquant.core.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An order of elimination that keeps a Cholesky factor sparse. Each step takes the rows that would fill in the fewest
 * entries for their number, by the approximate degrees of Amestoy, Davis and Duff and the score of Rothberg and Eisenstat.
 *
 * <p>An eliminated row stays as a <em>clique</em>, which stands for the entries among its neighbours. Rows with the same
 * neighbours are merged, and go together.
 */
final class MinimumFill {

    private final int[][] neighbours;
    private final int[][] cliquesOf;

    /** For an eliminated row, the rows of its clique; null once a larger clique has taken it in. */
    private final int[][] members;

    private final int[] cliqueWeight;

    /** The rows that each stands for, which {@link #follower} links; 0 once it is merged or eliminated. */
    private final int[] weight;

    private final int[] follower;
    private final int[] lastFollower;
    private final int[] degree;

    /** For a clique that the latest pivot touched, the weight of its members outside the pivot's clique. */
    private final int[] outside;

    private final int[] touched;
    private final int[] marks;
    private final int[] scratch;
    private final LeastFirst queue;
    private int stamp;
    private int left;

    private MinimumFill(int[][] neighbours) {
        int size = neighbours.length;
        this.neighbours = neighbours;
        cliquesOf = new int[size][0];
        members = new int[size][];
        cliqueWeight = new int[size];
        weight = new int[size];
        follower = new int[size];
        lastFollower = IntStream.range(0, size).toArray();
        degree = new int[size];
        outside = new int[size];
        touched = new int[size];
        marks = new int[size];
        scratch = new int[size];
        queue = new LeastFirst(size);
        Arrays.fill(weight, 1);
        Arrays.fill(follower, -1);
        left = size;
    }

    /** The rows in groups, in the order of elimination. This uses up {@code neighbours}. */
    static List<int[]> groups(int[][] neighbours, Monitor monitor) {
        MinimumFill order = new MinimumFill(neighbours);
        // A row that meets very many others would be visited at every step, and belongs at the end anyway.
        double crowded = 100 + 10 * Math.sqrt(neighbours.length);
        int[] hubs = IntStream.range(0, neighbours.length)
                .filter(row -> neighbours[row].length > crowded)
                .toArray();
        Arrays.stream(hubs).forEach(row -> order.weight[row] = 0);
        for (int row = 0; row < neighbours.length; row++) {
            if (order.weight[row] > 0) {
                order.degree[row] = neighbours[row].length;
                order.score(row, 0);
            }
        }
        List<int[]> groups = new ArrayList<>();
        while (!order.queue.isEmpty()) {
            monitor.checkpoint();
            groups.add(order.eliminate(order.queue.first()));
        }
        if (hubs.length > 0) {
            groups.add(hubs);
        }
        return groups;
    }

    private int[] eliminate(int pivot) {
        queue.remove(pivot);
        left -= weight[pivot];
        weight[pivot] = 0;
        int[] clique = gather(pivot);
        for (int row : clique) {
            for (int other : cliquesOf[row]) {
                outside[other] = (touched[other] == pivot + 1 ? outside[other] : cliqueWeight[other]) - weight[row];
                touched[other] = pivot + 1;
            }
        }
        int[] beyond = new int[clique.length];
        for (int k = 0; k < clique.length; k++) {
            int row = clique[k];
            beyond[k] = prune(row, pivot);
            if (beyond[k] == 0) {
                left -= weight[row];
                follow(pivot, row);
            }
        }
        mergeAlike(clique);
        members[pivot] = Arrays.stream(clique).filter(row -> weight[row] > 0).toArray();
        int total = Arrays.stream(members[pivot]).map(row -> weight[row]).sum();
        cliqueWeight[pivot] = total;
        for (int k = 0; k < clique.length; k++) {
            int row = clique[k];
            if (weight[row] > 0) {
                degree[row] = Math.min(left, Math.min(degree[row], beyond[k]) + total) - weight[row];
                score(row, total - weight[row]);
            }
        }
        return IntStream.iterate(pivot, row -> row >= 0, row -> follower[row]).toArray();
    }

    /** The pivot's neighbours, marked. Its cliques are taken in. */
    private int[] gather(int pivot) {
        stamp++;
        int count = mark(neighbours[pivot], 0);
        for (int clique : cliquesOf[pivot]) {
            if (members[clique] != null) {
                count = mark(members[clique], count);
                members[clique] = null;
            }
        }
        return Arrays.copyOf(scratch, count);
    }

    private int mark(int[] rows, int start) {
        int count = start;
        for (int row : rows) {
            if (weight[row] > 0 && marks[row] != stamp) {
                marks[row] = stamp;
                scratch[count++] = row;
            }
        }
        return count;
    }

    /** Drops from a row's lists what the pivot's clique now stands for, and returns the weight of the rest. */
    private int prune(int row, int pivot) {
        long beyond = 0;
        int count = 0;
        for (int clique : cliquesOf[row]) {
            if (members[clique] != null && outside[clique] > 0) {
                beyond += outside[clique];
                scratch[count++] = clique;
            } else {
                members[clique] = null;
            }
        }
        scratch[count++] = pivot;
        cliquesOf[row] = kept(cliquesOf[row], count);
        count = 0;
        for (int other : neighbours[row]) {
            if (weight[other] > 0 && marks[other] != stamp) {
                beyond += weight[other];
                scratch[count++] = other;
            }
        }
        neighbours[row] = kept(neighbours[row], count);
        return (int) Math.min(beyond, left);
    }

    private int[] kept(int[] before, int count) {
        int[] list = before.length == count ? before : new int[count];
        System.arraycopy(scratch, 0, list, 0, count);
        return list;
    }

    private void mergeAlike(int[] clique) {
        Map<Long, Integer> byHash = new HashMap<>();
        for (int row : clique) {
            if (weight[row] > 0) {
                Integer alike = byHash.putIfAbsent(hash(neighbours[row]) + hash(cliquesOf[row]), row);
                // A false match would only cost some fill, since the factor's pattern is worked out afresh.
                if (alike != null) {
                    weight[alike] += weight[row];
                    follow(alike, row);
                }
            }
        }
    }

    /** The same for any order of the entries. */
    private static long hash(int[] set) {
        long hash = 0;
        for (int entry : set) {
            long mixed = (entry + 1) * 0x9E3779B97F4A7C15L;
            hash += (mixed ^ mixed >>> 29) * 0xBF58476D1CE4E5B9L;
        }
        return hash;
    }

    private void follow(int leader, int row) {
        weight[row] = 0;
        queue.remove(row);
        follower[lastFollower[leader]] = row;
        lastFollower[leader] = lastFollower[row];
    }

    /** The neighbours that share the latest clique are joined already. */
    private void score(int row, int joined) {
        double all = degree[row];
        queue.put(row, (all * (all - 1) - joined * (joined - 1.0)) / Math.sqrt(weight[row]));
    }
}
