package dev.motquant.solver.lattice;

import dev.motquant.numerics.Matrices;
import java.util.Arrays;

/**
 * The convex envelope of values wⱼ on the moves Δⱼ, at 0: the least Σ qⱼwⱼ over probabilities q with Σ qⱼΔⱼ = 0, and
 * equally the greatest minⱼ (wⱼ − h·Δⱼ) over positions h. It is the simplex method on 1 + d rows.
 *
 * <p>Columns n and up are drift, either way on each axis, and their price caps |h|. Under an exact martingale they
 * only get the method started, and their price rises until they are gone. So where 0 is on the edge of the moves'
 * hull, and any steep enough h would do, h stays moderate.
 */
final class NodeEnvelope {

    private static final double STEEPEST = 1e9;
    private static final int MOST_PIVOTS = 300;

    /** A position may pass its cap by this share of the prices' size, which is their rounding. */
    private static final double CAP_ROUNDING = 1e-14;

    /** A column must save more than this share of the prices' size, which is the rounding of its slack. */
    private static final double SLACK_ROUNDING = 4e-15;

    /** Added to each weight in the ratio test, so that of several zeros the largest pivot wins. */
    private static final double TIE_BREAK = 1e-16;

    /** A pivot under this share of the column's largest entry would spoil the inverse. */
    private static final double LEAST_PIVOT = 1e-11;

    /** The columns of the optimal kernel, with its {@link #weights}. */
    final int[] basis;

    final double[] weights;

    /** The value, and then h. */
    private final double[] prices;

    private final ScaledMoves step;
    private final int n;
    private final int rows;
    private final double[] caps;
    private final double[][] moves;
    private final double[] slack;
    private final double[][] tableau;
    private final double[] direction;
    private double least;

    /** @param caps on each axis, under a relaxed martingale */
    NodeEnvelope(ScaledMoves step, double[] caps) {
        this.step = step;
        this.caps = caps.clone();
        n = step.n;
        rows = 1 + step.d;
        basis = new int[rows];
        weights = new double[rows];
        prices = new double[rows];
        direction = new double[rows];
        moves = new double[step.d][n];
        slack = new double[n];
        tableau = new double[rows][2 * rows];
    }

    /**
     * Returns minⱼ (wⱼ − h·Δⱼ) for the h found, which is a valid value even if that h is not the best.
     *
     * @param bases holds each node's last basis plus 1, or zeros; it is feasible whatever w is
     */
    double solve(double[] w, int from, int[] bases, int node) {
        step.moves(from, moves);
        if (step.budget == 0) {
            Arrays.fill(caps, 1);
        }
        Arrays.setAll(basis, r -> bases[node * rows + r] - 1);
        if (basis[0] < 0 || !invert()) {
            start(w);
        }
        for (int pivots = 0; ; pivots++) {
            int entering = price(w);
            if (pivots == MOST_PIVOTS || !(entering < 0 ? steepen() : pivot(entering))) {
                break;
            }
        }
        for (int r = 0; r < rows; r++) {
            bases[node * rows + r] = basis[r] + 1;
        }
        return least;
    }

    double position(int axis) {
        return prices[1 + axis];
    }

    /** wⱼ − h·Δⱼ above its least. */
    double slack(int atom) {
        return slack[atom] - least;
    }

    private void start(double[] w) {
        int cheapest = 0;
        for (int j = 1; j < n; j++) {
            cheapest = w[j] < w[cheapest] ? j : cheapest;
        }
        basis[0] = cheapest;
        for (int k = 0; k < step.d; k++) {
            basis[1 + k] = n + 2 * k + (moves[k][cheapest] > 0 ? 1 : 0);
        }
        invert();
    }

    /** Sets the prices from the basis, and returns a column that would lower the cost, or −1. */
    private int price(double[] w) {
        double size = 1;
        for (int i = 0; i < rows; i++) {
            double price = 0;
            for (int r = 0; r < rows; r++) {
                price += (basis[r] < n ? w[basis[r]] : caps[(basis[r] - n) / 2]) * tableau[r][rows + i];
            }
            prices[i] = price;
            size += Math.abs(price);
        }
        int entering = -1;
        System.arraycopy(w, 0, slack, 0, n);
        for (int k = 0; k < step.d; k++) {
            double h = prices[1 + k];
            if (step.budget > 0 && Math.abs(h) > caps[k]) {
                entering = Math.abs(h) > caps[k] + CAP_ROUNDING * size ? n + 2 * k + (h > 0 ? 0 : 1) : entering;
                h = Math.copySign(caps[k], h);
                prices[1 + k] = h;
            }
            double[] move = moves[k];
            for (int j = 0; j < n; j++) {
                slack[j] -= h * move[j];
            }
        }
        int cheapest = 0;
        least = slack[0];
        for (int j = 1; j < n; j++) {
            if (slack[j] < least) {
                least = slack[j];
                cheapest = j;
            }
        }
        return entering < 0 && least < prices[0] - SLACK_ROUNDING * size ? cheapest : entering;
    }

    /** Raises the price of any drift that an exact martingale still has. */
    private boolean steepen() {
        for (int r = 0; r < rows && step.budget == 0; r++) {
            if (basis[r] >= n && weights[r] > ScaledMoves.STILL && caps[0] < STEEPEST) {
                Arrays.fill(caps, 4 * caps[0]);
                return true;
            }
        }
        return false;
    }

    private boolean pivot(int entering) {
        double largest = 0;
        for (int r = 0; r < rows; r++) {
            if (basis[r] == entering) {
                return steepen(); // Only rounding made it look cheaper.
            }
            direction[r] = 0;
            for (int i = 0; i < rows; i++) {
                direction[r] += tableau[r][rows + i] * entry(i, entering);
            }
            largest = Math.max(largest, Math.abs(direction[r]));
        }
        int leaving = -1;
        double shortest = Double.POSITIVE_INFINITY;
        for (int r = 0; r < rows; r++) {
            double length = (weights[r] + TIE_BREAK) / direction[r];
            if (direction[r] > LEAST_PIVOT * largest && length < shortest) {
                shortest = length;
                leaving = r;
            }
        }
        if (leaving < 0) {
            return false;
        }
        int left = basis[leaving];
        basis[leaving] = entering;
        if (invert()) {
            return true;
        }
        basis[leaving] = left;
        return false;
    }

    private double entry(int row, int column) {
        if (column < n) {
            return row == 0 ? 1 : moves[row - 1][column];
        }
        return row - 1 != (column - n) / 2 ? 0 : (column - n) % 2 == 0 ? 1 : -1;
    }

    /** Puts the inverse of the basis in the right half of the tableau, and sets the weights. */
    private boolean invert() {
        for (int i = 0; i < rows; i++) {
            for (int r = 0; r < rows; r++) {
                tableau[i][r] = entry(i, basis[r]);
                tableau[i][rows + r] = i == r ? 1 : 0;
            }
        }
        if (Matrices.reduce(tableau, rows, Double.MIN_NORMAL) < rows) {
            return false;
        }
        for (int r = 0; r < rows; r++) {
            weights[r] = Math.max(0, tableau[r][rows]);
        }
        return true;
    }
}
