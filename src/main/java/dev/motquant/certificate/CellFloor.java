package dev.motquant.certificate;

import static dev.motquant.certificate.WorthTable.lesser;

import dev.motquant.payoff.AffineForm;
import dev.motquant.payoff.Mode;
import dev.motquant.payoff.ModeEncloser;
import dev.motquant.problem.MemoryClaim;
import java.util.Arrays;

/**
 * Bounds from below what one date pays plus what is sure to follow, on one cell of a mode's memories and for all prices.
 * The bound is multilinear between the cell's corners and the date's prices, so its values there say all.
 */
final class CellFloor {

    private final MemoryClaim claim;
    private final int date;
    private final Mode mode;
    private final double[] prices;
    private final double[] weights;
    private final double tolerance;
    private final ModeEncloser box;
    private final WorthTable.Floor[] floors;

    /** For each branch and next number, the error that is too small to be worth a narrower box. */
    private final double[][] blur;

    private double[] low = {};
    private double[] high = {};
    private double[][] corners = {};

    /**
     * @param weights the units of each claim in the signed payoff
     * @param later the next date's tables, by mode
     * @param tolerance the error in a payment that is too small to be worth a narrower box
     */
    CellFloor(
            MemoryClaim claim,
            int date,
            Mode mode,
            double[] prices,
            double[] weights,
            WorthTable[] later,
            double tolerance) {
        this.claim = claim;
        this.date = date;
        this.mode = mode;
        this.prices = prices;
        this.weights = weights;
        this.tolerance = tolerance;
        box = new ModeEncloser(mode);
        floors = new WorthTable.Floor[mode.branches()];
        Arrays.setAll(floors, branch -> later[mode.next(branch)].new Floor());
        blur = new double[floors.length][];
        Arrays.setAll(
                blur,
                branch -> Arrays.stream(later[mode.next(branch)].nodes)
                        .mapToDouble(CellFloor::blur)
                        .toArray());
    }

    private static double blur(double[] axis) {
        double[] gaps = new double[Math.max(1, axis.length - 1)];
        Arrays.setAll(gaps, k -> axis.length == 1 ? Double.POSITIVE_INFINITY : axis[k + 1] - axis[k]);
        Arrays.sort(gaps);
        return gaps[gaps.length / 8] / 200;
    }

    /**
     * Lowers the values at the corners of a cell until they lie under the truth.
     *
     * @param values by corner and price. Bit k of a corner is set where number k is at its high end.
     */
    void lower(double[] from, double[] to, double[][] values) {
        low = from;
        high = to;
        corners = values;
        cover(0, prices.length - 1, false);
        if (mode.decides()) {
            cover(0, prices.length - 1, true);
        }
    }

    /** Halves a run of prices until the mode is nearly linear on it. */
    private void cover(int start, int end, boolean exercise) {
        if (end == start + 1 && Math.nextUp(prices[start]) >= prices[end]) {
            // No price lies between these two, so the payoff may jump here at no cost.
            cover(start, start, exercise);
            cover(end, end, exercise);
            return;
        }
        box.enclose(low, high, prices[start], prices[end], exercise);
        if (end > start + 1 && !isSharp()) {
            int middle = (start + end) >>> 1;
            cover(start, middle, exercise);
            cover(middle, end, exercise);
            return;
        }
        for (int branch = 0; branch < floors.length; branch++) {
            if (box.allows(branch)) {
                lowerAlong(branch, start, end);
            }
        }
    }

    private boolean isSharp() {
        boolean sharp = !box.unsettled();
        for (int branch = 0; branch < floors.length && sharp; branch++) {
            if (box.allows(branch)) {
                double error = 0;
                for (int c = 0; c < weights.length; c++) {
                    error += weights[c] == 0 ? 0 : Math.abs(weights[c]) * box.paid(branch, c).error;
                }
                sharp = error <= tolerance;
                for (int k = 0; k < blur[branch].length; k++) {
                    sharp &= box.remembered(branch, k).error <= blur[branch][k];
                }
            }
        }
        return sharp;
    }

    private void lowerAlong(int branch, int start, int end) {
        double level = 0;
        double first = 0;
        double second = 0;
        double perPrice = 0;
        for (int c = 0; c < weights.length; c++) {
            AffineForm paid = box.paid(branch, c);
            if (weights[c] != 0) {
                level += weights[c] * paid.centre - Math.abs(weights[c]) * paid.error;
                first += weights[c] * paid.first;
                second += weights[c] * paid.second;
                perPrice += weights[c] * paid.price;
            }
        }
        WorthTable.Floor floor = floors[branch];
        int numbers = floor.numbers();
        for (int k = 0; k < numbers; k++) {
            level = box.remembered(branch, k).isFinite() ? level : Double.NaN;
        }
        if (!Double.isFinite(level)) {
            throw claim.notFinite(date, prices[start]);
        }
        double middle = (prices[start] + prices[end]) / 2;
        double inverse = end > start ? 2 / (prices[end] - prices[start]) : 0;
        for (int j = start; j == start || j < end; j++) {
            int next = Math.min(j + 1, end);
            double here = (prices[j] - middle) * inverse;
            double there = (prices[next] - middle) * inverse;
            for (int k = 0; k < numbers; k++) {
                floor.cover(k, box.remembered(branch, k), here, there);
            }
            floor.fit(j, next);
            double base = level;
            double u = first;
            double v = second;
            double w = perPrice;
            for (int k = 0; k < numbers; k++) {
                AffineForm number = box.remembered(branch, k);
                double slope = floor.slopes[k];
                base += slope * (number.centre - floor.from[k]) - Math.abs(slope) * number.error;
                u += slope * number.first;
                v += slope * number.second;
                w += slope * number.price;
            }
            double left = base + w * here + floor.left;
            double right = base + w * there + floor.right;
            for (int corner = 0; corner < corners.length; corner++) {
                double tilt = ((corner & 1) == 0 ? -u : u) + ((corner & 2) == 0 ? -v : v);
                double[] values = corners[corner];
                values[j] = lesser(values[j], left + tilt);
                values[next] = lesser(values[next], right + tilt);
            }
        }
    }
}
