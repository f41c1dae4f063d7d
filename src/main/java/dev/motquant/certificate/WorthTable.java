package dev.motquant.certificate;

import dev.motquant.numerics.Polyline;
import dev.motquant.payoff.AffineForm;
import dev.motquant.problem.Axis;

/**
 * What the signed payoff less the hedge is sure to come to after one date, from one mode. It is multilinear between nodes
 * of the remembered numbers and the date's prices. A remembered latest price needs no axis of its own.
 */
final class WorthTable {

    /** The nodes of up to two numbers. */
    final double[][] nodes;

    /** By node, the first number's changing fastest, and then by price. */
    final double[][] values;

    WorthTable(double[][] nodes, int prices) {
        this.nodes = nodes;
        values = new double[Axis.count(nodes)][prices];
    }

    /**
     * A function under the table on a box: linear in the numbers, plus a line between two neighbouring prices. Each
     * thread needs its own.
     */
    final class Floor {
        /** The slopes in the two numbers. */
        final double[] slopes = new double[2];

        /** Its values at the two prices where the numbers are at {@link #from}. */
        double left;

        double right;
        final double[] from = new double[2];
        private final double[] to = new double[2];
        private final int[] first = new int[2];
        private final int[] last = new int[2];

        int numbers() {
            return nodes.length;
        }

        /** Sets one number's range to what a form takes while its price variable runs from one value to another. */
        void cover(int number, AffineForm form, double start, double end) {
            double[] axis = nodes[number];
            double radius = Math.abs(form.first) + Math.abs(form.second) + form.error;
            double atStart = form.centre + form.price * start;
            double atEnd = form.centre + form.price * end;
            double lowest = form.low > axis[0] ? form.low : axis[0];
            double highest = form.high < axis[axis.length - 1] ? form.high : axis[axis.length - 1];
            double low = (atStart < atEnd ? atStart : atEnd) - radius;
            double high = (atStart < atEnd ? atEnd : atStart) + radius;
            high = high < highest ? high : highest;
            low = low > lowest ? low : lowest;
            // Only a branch that no path takes can leave the axis.
            low = low < axis[axis.length - 1] ? low : axis[axis.length - 1];
            high = high > low ? high : low;
            int cell = first[number];
            if (axis.length > 1 && !(axis[cell] <= low && low < axis[cell + 1])) {
                boolean next = cell + 2 < axis.length && axis[cell + 1] <= low && low < axis[cell + 2];
                cell = next ? cell + 1 : Polyline.segment(axis, low);
            }
            first[number] = cell;
            while (cell + 2 < axis.length && axis[cell + 1] < high) {
                cell++;
            }
            last[number] = cell;
            from[number] = low;
            to[number] = high;
        }

        /** Fits the floor between two prices, once every number has its range. */
        void fit(int j, int next) {
            if (values.length == 1) {
                left = values[0][j];
                right = values[0][next];
            } else if (nodes.length == 1) {
                fitLine(j, next);
            } else {
                fitPlane(j, next);
            }
        }

        private void fitLine(int j, int next) {
            double[] axis = nodes[0];
            int k = first[0];
            int e = last[0];
            double low = (from[0] - axis[k]) / (axis[k + 1] - axis[k]);
            double high = (to[0] - axis[e]) / (axis[e + 1] - axis[e]);
            double lowLeft = values[k][j] + low * (values[k + 1][j] - values[k][j]);
            double lowRight = values[k][next] + low * (values[k + 1][next] - values[k][next]);
            double highLeft = values[e][j] + high * (values[e + 1][j] - values[e][j]);
            double highRight = values[e][next] + high * (values[e + 1][next] - values[e][next]);
            double rise = (highLeft - lowLeft + highRight - lowRight) / 2;
            double slope = to[0] > from[0] ? rise / (to[0] - from[0]) : 0;
            double atLeft = lesser(lowLeft, highLeft - rise);
            double atRight = lesser(lowRight, highRight - rise);
            for (int node = k + 1; node <= e; node++) {
                double line = slope * (axis[node] - from[0]);
                atLeft = lesser(atLeft, values[node][j] - line);
                atRight = lesser(atRight, values[node][next] - line);
            }
            slopes[0] = slope;
            left = atLeft;
            right = atRight;
        }

        private void fitPlane(int j, int next) {
            int ends0 = last[0] - first[0] + 1;
            int ends1 = last[1] - first[1] + 1;
            double lowLow = at(0, 0, j) + at(0, 0, next);
            double highLow = at(ends0, 0, j) + at(ends0, 0, next);
            double lowHigh = at(0, ends1, j) + at(0, ends1, next);
            double highHigh = at(ends0, ends1, j) + at(ends0, ends1, next);
            slopes[0] = to[0] > from[0] ? (highLow - lowLow + highHigh - lowHigh) / (4 * (to[0] - from[0])) : 0;
            slopes[1] = to[1] > from[1] ? (lowHigh - lowLow + highHigh - highLow) / (4 * (to[1] - from[1])) : 0;
            left = Double.POSITIVE_INFINITY;
            right = Double.POSITIVE_INFINITY;
            for (int p = 0; p <= ends0; p++) {
                for (int q = 0; q <= ends1; q++) {
                    double plane = slopes[0] * (point(0, p) - from[0]) + slopes[1] * (point(1, q) - from[1]);
                    left = lesser(left, at(p, q, j) - plane);
                    right = lesser(right, at(p, q, next) - plane);
                }
            }
        }

        /** The points of a number's range at which the table bends: its start, the nodes inside, and its end. */
        private double point(int number, int index) {
            int node = first[number] + index;
            return index == 0 ? from[number] : node > last[number] ? to[number] : nodes[number][node];
        }

        private double at(int p, int q, int j) {
            int k = Math.min(first[0] + p, last[0]);
            int l = Math.min(first[1] + q, last[1]);
            double u = share(0, k, p);
            double v = share(1, l, q);
            int node = k + l * nodes[0].length;
            int beside = nodes[0].length > 1 ? 1 : 0;
            int above = nodes[1].length > 1 ? nodes[0].length : 0;
            return (1 - v) * ((1 - u) * values[node][j] + u * values[node + beside][j])
                    + v * ((1 - u) * values[node + above][j] + u * values[node + above + beside][j]);
        }

        private double share(int number, int cell, int index) {
            double[] axis = nodes[number];
            return axis.length == 1 ? 0 : (point(number, index) - axis[cell]) / (axis[cell + 1] - axis[cell]);
        }
    }

    /** {@code Math.min} minds NaN and the sign of zero, which makes it several times slower. Tables are finite. */
    static double lesser(double a, double b) {
        return a < b ? a : b;
    }
}
