package dev.motquant.numerics;

import dev.motquant.core.Monitor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pattern of the Cholesky factor of A·diag(w)·Aᵀ, as dense <em>fronts</em>. A front has some pivots, and all the later
 * rows that they touch. What its pivots leave of those goes to its parent. Children come before their parent.
 */
final class FrontTree {

    /** The work that any front takes, however small. */
    private static final double OVERHEAD = 2000;

    /** For each front, its rows from the last to be eliminated to the first, so that its pivots are at the end. */
    final int[][] rows;

    final int[] pivots;

    /** −1 for a root. */
    final int[] parents;

    /** For each front, the columns of A whose earliest row is one of its pivots. */
    final int[][] columns;

    static FrontTree of(SparseColumns matrix, Monitor monitor) {
        return new FrontTree(matrix, new FrontTree(matrix, MinimumFill.groups(matrix.neighbours(), monitor)).joined());
    }

    private FrontTree(SparseColumns matrix, List<int[]> groups) {
        int count = groups.size();
        int[] order = groups.stream().flatMapToInt(Arrays::stream).toArray();
        int[] rank = new int[order.length];
        IntStream.range(0, order.length).forEach(place -> rank[order[place]] = place);
        int[] frontOf = new int[order.length];
        IntStream.range(0, count).forEach(f -> Arrays.stream(groups.get(f)).forEach(row -> frontOf[row] = f));
        int[] owners = new int[matrix.columns()];
        Arrays.setAll(owners, column -> {
            int first = count;
            for (int entry = matrix.starts[column]; entry < matrix.starts[column + 1]; entry++) {
                first = Math.min(first, frontOf[matrix.indices[entry]]);
            }
            return first;
        });
        columns = Groups.of(owners, count + 1);
        rows = new int[count][];
        pivots = groups.stream().mapToInt(group -> group.length).toArray();
        parents = new int[count];
        int[] firstChild = new int[count];
        int[] sibling = new int[count];
        Arrays.fill(firstChild, -1);
        Union union = new Union(rank);
        for (int f = 0; f < count; f++) {
            union.add(groups.get(f), 0, pivots[f]);
            for (int column : columns[f]) {
                union.add(matrix.indices, matrix.starts[column], matrix.starts[column + 1]);
            }
            for (int child = firstChild[f]; child >= 0; child = sibling[child]) {
                union.add(rows[child], 0, passed(child));
            }
            rows[f] = union.latestFirst(order);
            parents[f] = passed(f) == 0 ? -1 : frontOf[rows[f][passed(f) - 1]];
            if (parents[f] >= 0) {
                sibling[f] = firstChild[parents[f]];
                firstChild[parents[f]] = f;
            }
        }
    }

    /** The rows of a front that are not its pivots. */
    int passed(int front) {
        return rows[front].length - pivots[front];
    }

    /** Making a front and handing it on costs about as much as this many more pivots. */
    private static double work(double size, double pivots) {
        return (Math.pow(size, 3) - Math.pow(size - pivots, 3)) / 6 + 6 * size * size + OVERHEAD;
    }

    /** The groups after thin fronts have joined their parents, depth first, so that few wait for theirs at a time. */
    private List<int[]> joined() {
        int count = rows.length;
        int[] taken = pivots.clone();
        int[] home = IntStream.range(0, count).toArray();
        for (int f = 0; f < count; f++) {
            int parent = parents[f];
            if (parent >= 0) {
                double apart =
                        work(passed(f) + taken[f], taken[f]) + work(passed(parent) + taken[parent], taken[parent]);
                int both = taken[f] + taken[parent];
                if (work(passed(parent) + both, both) <= apart) {
                    taken[parent] = both;
                    home[f] = parent;
                }
            }
        }
        int[] above = new int[count];
        for (int f = count - 1; f >= 0; f--) {
            home[f] = home[home[f]];
            above[f] = home[f] != f ? count + 1 : parents[f] < 0 ? count : home[parents[f]];
        }
        int[][] parts = Groups.of(home, count);
        int[][] children = Groups.of(above, count + 2);
        Deque<int[]> groups = new ArrayDeque<>();
        Deque<Integer> open = new ArrayDeque<>();
        Arrays.stream(children[count]).forEach(open::push);
        while (!open.isEmpty()) {
            int f = open.pop();
            groups.addFirst(Arrays.stream(parts[f])
                    .flatMap(part -> Arrays.stream(rows[part], passed(part), rows[part].length))
                    .toArray());
            Arrays.stream(children[f]).forEach(open::push);
        }
        return new ArrayList<>(groups);
    }

    /** Gathers distinct rows. */
    private static final class Union {
        private final int[] rank;
        private final boolean[] seen;
        private final int[] ranks;
        private int count;

        Union(int[] rank) {
            this.rank = rank;
            seen = new boolean[rank.length];
            ranks = new int[rank.length];
        }

        void add(int[] rows, int from, int to) {
            for (int k = from; k < to; k++) {
                if (!seen[rows[k]]) {
                    seen[rows[k]] = true;
                    ranks[count++] = rank[rows[k]];
                }
            }
        }

        /** The rows so far, which are then forgotten. */
        int[] latestFirst(int[] order) {
            Arrays.sort(ranks, 0, count);
            int[] rows = new int[count];
            for (int k = 0; k < rows.length; k++) {
                rows[k] = order[ranks[--count]];
                seen[rows[k]] = false;
            }
            return rows;
        }
    }
}
