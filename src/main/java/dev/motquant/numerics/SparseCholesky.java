package dev.motquant.numerics;

import dev.motquant.core.Monitor;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The factor of A·diag(w)·Aᵀ for one sparse A and any positive weights, by the multifrontal method. All the arithmetic
 * is in {@link PanelCholesky}'s loops. The Java libraries have no supernodal factorisation, and refuse a lost pivot.
 */
public final class SparseCholesky {

    /** The share of each diagonal entry that is added to it. A pivot under that is all rounding. */
    private static final double RIDGE = 1e-15;

    private record Leftover(int front, double[][] rows) {}

    private final SparseColumns matrix;
    private final FrontTree tree;

    /** For each front, the factor's rows of its pivots. */
    private final double[][][] factor;

    private final int[] places;
    private final double[] diagonal;
    private final double[] part;

    /** Finds the order and the pattern. The matrix must not change after this. */
    public SparseCholesky(SparseColumns matrix, Monitor monitor) {
        this.matrix = matrix;
        tree = FrontTree.of(matrix, monitor);
        factor = new double[tree.rows.length][][];
        places = new int[matrix.rows()];
        diagonal = new double[matrix.rows()];
        part = new double[matrix.rows()];
    }

    public void factorise(double[] weights, Monitor monitor) {
        Arrays.fill(factor, null);
        Arrays.fill(diagonal, 0);
        Deque<Leftover> waiting = new ArrayDeque<>();
        for (int f = 0; f < factor.length; f++) {
            int[] rows = tree.rows[f];
            PanelCholesky front = new PanelCholesky(rows.length);
            for (int k = 0; k < rows.length; k++) {
                places[rows[k]] = k;
            }
            for (int column : tree.columns[f]) {
                addColumn(front.rows, column, weights[column]);
            }
            while (!waiting.isEmpty() && tree.parents[waiting.peek().front] == f) {
                addLeftover(front.rows, waiting.pop());
            }
            int passed = tree.passed(f);
            for (int k = passed; k < rows.length; k++) {
                front.sizes[k] = diagonal[rows[k]];
            }
            front.eliminate(passed, RIDGE, monitor);
            factor[f] = Arrays.copyOfRange(front.rows, passed, rows.length);
            if (passed > 0) {
                waiting.push(new Leftover(f, Arrays.copyOf(front.rows, passed)));
            }
        }
    }

    /** Replaces b by the solution. */
    public void solve(double[] b) {
        for (int f = 0; f < factor.length; f++) {
            gather(f, b);
            PanelCholesky.forward(factor[f], part);
            scatter(f, 0, b);
        }
        for (int f = factor.length - 1; f >= 0; f--) {
            gather(f, b);
            PanelCholesky.backward(factor[f], part);
            scatter(f, tree.passed(f), b);
        }
    }

    private void addColumn(double[][] front, int column, double weight) {
        int[] indices = matrix.indices;
        double[] values = matrix.values;
        for (int start = matrix.starts[column], entry = start; entry < matrix.starts[column + 1]; entry++) {
            int r = places[indices[entry]];
            double scaled = weight * values[entry];
            diagonal[indices[entry]] += scaled * values[entry];
            for (int other = start; other <= entry; other++) {
                int c = places[indices[other]];
                front[Math.max(r, c)][Math.min(r, c)] += scaled * values[other];
            }
        }
    }

    private void addLeftover(double[][] front, Leftover leftover) {
        int[] into = new int[leftover.rows.length];
        for (int r = 0; r < into.length; r++) {
            into[r] = places[tree.rows[leftover.front][r]];
            double[] from = leftover.rows[r];
            double[] to = front[into[r]];
            for (int c = 0; c < from.length; c++) {
                to[into[c]] += from[c];
            }
        }
    }

    private void gather(int front, double[] b) {
        int[] rows = tree.rows[front];
        for (int k = 0; k < rows.length; k++) {
            part[k] = b[rows[k]];
        }
    }

    private void scatter(int front, int from, double[] b) {
        int[] rows = tree.rows[front];
        for (int k = from; k < rows.length; k++) {
            b[rows[k]] = part[k];
        }
    }
}
