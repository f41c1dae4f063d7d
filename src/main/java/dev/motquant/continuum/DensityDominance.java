package dev.motquant.continuum;

import dev.motquant.measure.LineLaw;

/**
 * Proves that one law lies under another on an open interval: at every atom, and in density at every price.
 *
 * <p>Between two knots of the laws, the difference of the densities is within h⁴·max|f⁗| / 3072 of the cubic through its
 * values at the four Chebyshev points of a panel of width h. That cubic is at least its least Bernstein coefficient. A
 * panel that this does not settle is halved, so a component cannot be too narrow to be seen.
 */
final class DensityDominance {

    /** A density or an atom may exceed the other by this share of itself, which is the error of the laws' formulas. */
    private static final double ROUNDING = 1e-12;

    /** The same for a mass, which is a sum or a difference of many such errors. */
    private static final double MASS_ROUNDING = 1e-9;

    /** A panel with this share of the interval's mass is within that rounding, even where there are many. */
    private static final double NEGLIGIBLE = 1e-15;

    /** Rounding a panel's points moves them by less than this many ulps. */
    private static final int ULPS = 16;

    /** Equal densities take the most: some thousands of panels for each standard deviation. */
    private static final int MOST_PANELS = 50_000;

    private static final double INTERPOLATION_ERROR = 1.0 / 3072;
    private static final double[] NODES = new double[4];

    /** Row i gives a cubic's Bernstein coefficient i from its values at the nodes. */
    private static final double[][] BERNSTEIN = new double[4][4];

    static {
        for (int j = 0; j < 4; j++) {
            NODES[j] = (1 - Math.cos((2 * j + 1) * Math.PI / 8)) / 2;
        }
        for (int j = 0; j < 4; j++) {
            // The cubic that is 1 at node j and 0 at the others is a product of three linear factors.
            double[] product = {1, 0, 0, 0};
            for (int m = 0; m < 4; m++) {
                for (int i = 3; i >= 0 && m != j; i--) {
                    double raised = i == 0 ? 0 : product[i - 1] * (1 - NODES[m]);
                    product[i] = (raised - product[i] * NODES[m]) / (NODES[j] - NODES[m]);
                }
            }
            for (int i = 0; i < 4; i++) {
                BERNSTEIN[i][j] = product[i] / (i == 0 || i == 3 ? 1 : 3);
            }
        }
    }

    private final MarginalPair laws;
    private final int date;
    private final LineLaw under;
    private final LineLaw over;
    private final double mass;
    private int panels;

    private DensityDominance(MarginalPair laws, int date, double mass) {
        this.laws = laws;
        this.date = date;
        this.mass = mass;
        under = laws.law(date);
        over = laws.law(1 - date);
    }

    /** Whether this date's law is shown to lie under the other's strictly between a and b. */
    static boolean holds(MarginalPair laws, int date, double a, double b) {
        double mass = laws.inside(date, a, b);
        return mass <= laws.inside(1 - date, a, b) * (1 + MASS_ROUNDING)
                && new DensityDominance(laws, date, mass).between(a, b);
    }

    private boolean between(double a, double b) {
        double from = a;
        for (double knot : MarginalPair.between(laws.knots(), a, b)) {
            if (under.atom(knot) > over.atom(knot) * (1 + ROUNDING) || !onPanel(from, knot)) {
                return false;
            }
            from = knot;
        }
        return onPanel(from, b);
    }

    private boolean onPanel(double a, double b) {
        if (laws.isDiscrete(date) || laws.inside(date, a, b) <= NEGLIGIBLE * mass) {
            return true;
        }
        double[] lead = new double[NODES.length];
        double highest = 0;
        for (int j = 0; j < NODES.length; j++) {
            double x = a + (b - a) * NODES[j];
            double lower = under.density(x);
            lead[j] = over.density(x) - lower;
            if (lead[j] < -ROUNDING * lower) {
                return false;
            }
            highest = Math.max(highest, lower);
        }
        double blur = ULPS * Math.ulp(Math.abs(a) + Math.abs(b)) / (b - a);
        double error = INTERPOLATION_ERROR * (under.roughness(a, b) + over.roughness(a, b));
        if (least(lead) - error >= -ROUNDING * highest - Math.min(blur, 1) * largest(lead)) {
            return true;
        }
        double middle = 0.5 * (a + b);
        return blur < 1 && ++panels < MOST_PANELS && onPanel(a, middle) && onPanel(middle, b);
    }

    private static double largest(double[] values) {
        return Math.max(Math.max(values[0], values[1]), Math.max(values[2], values[3]));
    }

    /** A lower bound on the cubic through these values. */
    private static double least(double[] values) {
        double least = Double.POSITIVE_INFINITY;
        for (double[] row : BERNSTEIN) {
            least = Math.min(least, row[0] * values[0] + row[1] * values[1] + row[2] * values[2] + row[3] * values[3]);
        }
        return least;
    }
}
