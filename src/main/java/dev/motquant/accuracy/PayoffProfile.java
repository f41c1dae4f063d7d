package dev.motquant.accuracy;

import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.Switches;
import dev.motquant.payoff.Switches.Switch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.Sum;

/**
 * Where one asset's mass lies on one date, and where the claims live.
 *
 * @param prices ascending, with both sides of each threshold
 * @param masses of the interval that ends at each price
 * @param sizes the claims' {@linkplain PayoffScenarios#size size} at each price, each as a multiple of its mean size
 */
record PayoffProfile(LineLaw law, List<Switch> thresholds, double[] prices, double[] masses, double[] sizes) {

    /** The prices of the next date to which an atom or peak spreads, and the extra share of the knots that they get. */
    record Shadow(double from, double to, double share) {}

    /** This share of the knots follows the mass alone, so that a narrow peak gets its own. */
    private static final double BY_MASS = 0.2;

    /** Mass this many times as dense as the next date's cannot stay put, and its shadow gets up to this share. */
    private static final double PEAK = 4;

    private static final double BY_SHADOW = 0.4;

    /** More atoms than this are a fine grid that stands for a density. */
    private static final int FEW_ATOMS = 64;

    /** One for each date. */
    static List<PayoffProfile> of(int asset, List<Payoff> claims, List<Law> laws, FixedStrikes thresholds) {
        List<PayoffProfile> profiles = new ArrayList<>();
        for (int t = 0; t < laws.size(); t++) {
            LineLaw law = laws.get(t).margin(asset);
            List<Switch> own = thresholds.of(t, asset);
            double[] prices = QuantileGrid.with(thresholds.probes(t, asset), Switches.sides(own));
            double[] masses = new double[prices.length];
            Arrays.setAll(masses, j -> law.mass(j == 0 ? Double.NEGATIVE_INFINITY : prices[j - 1], prices[j]));
            profiles.add(new PayoffProfile(law, own, prices, masses, new double[prices.length]));
        }
        claims.forEach(claim -> addSizes(profiles, asset, claim, new PayoffScenarios(claim, laws)));
        return profiles;
    }

    private static void addSizes(List<PayoffProfile> profiles, int asset, Payoff claim, PayoffScenarios scenarios) {
        double[][] sizes = new double[profiles.size()][];
        double mean = 0;
        for (int t = 0; t < sizes.length; t++) {
            PayoffProfile profile = profiles.get(t);
            sizes[t] = new double[profile.prices.length];
            double own = 0;
            for (int j = 0; j < sizes[t].length && claim.reads(t, asset); j++) {
                sizes[t][j] = scenarios.size(t, asset, profile.prices[j]);
                own += profile.masses[j] * sizes[t][j];
            }
            mean = Math.max(mean, own);
        }
        for (int t = 0; t < sizes.length && mean > 0; t++) {
            for (int j = 0; j < sizes[t].length; j++) {
                profiles.get(t).sizes[j] += sizes[t][j] / mean;
            }
        }
    }

    /** The share of the claims that is lost from sight if a tail of this mass is gathered at one price. */
    double hidden(double tail, boolean upper) {
        double cut = upper ? law.upperQuantile(tail) : law.quantile(tail);
        int at = upper
                ? Math.max(0, Sorted.countAtMost(prices, cut) - 1)
                : Math.min(prices.length - 1, Sorted.countBelow(prices, cut));
        double hidden = 0;
        for (int j = upper ? at + 1 : 0; j < (upper ? prices.length : at); j++) {
            hidden += Math.min(tail, masses[j]) * Math.abs(sizes[j] - sizes[at]);
        }
        return hidden;
    }

    /**
     * Where the mass of this date's atoms and narrow peaks goes if it moves as little as it can. A wider cell of the
     * next date would let it stay.
     *
     * @param carry the next date's forward over this one's
     */
    List<Shadow> shadows(LineLaw next, double carry) {
        double mean = Sum.ofProducts(masses, sizes).getAsDouble();
        List<Shadow> shadows = new ArrayList<>();
        for (int j = 0; j < prices.length; j++) {
            double price = carry * prices[j];
            double atom = law.atom(prices[j]);
            boolean isPeak = j > 0 && masses[j] - atom > PEAK * next.mass(carry * prices[j - 1], price);
            double mass = isPeak ? masses[j] : atom > next.atom(price) ? atom : 0;
            double below = next.cdf(price);
            double above = next.survival(price);
            if (mass > 0 && below > 0 && above > 0) {
                shadows.add(new Shadow(
                        next.quantile(Math.max(below - 2 * mass, below / 16)),
                        next.upperQuantile(Math.max(above - 2 * mass, above / 16)),
                        BY_SHADOW * mass * (mean > 0 ? (1 + sizes[j] / mean) / 2 : 1)));
            }
        }
        return shadows;
    }

    /**
     * The share of the knots that should lie below each price, for knots between these two; all 0 if the law has only a
     * few atoms.
     *
     * <p>A cell of mass m and width w adds an error of about m·(w/ℓ)² times the claims' size there, where ℓ is the
     * length over which they bend. The sum is least when each cell's count is in proportion to the cube root of that.
     */
    double[] shares(double from, double to) {
        boolean fewAtoms = law.atoms().length <= FEW_ATOMS;
        double mean = law.mean();
        double spread = law.spread();
        double[] byError = new double[prices.length];
        double[] byMass = new double[prices.length];
        for (int j = 1; j < prices.length; j++) {
            boolean inside = prices[j] > from && prices[j - 1] < to;
            double mass = inside ? Math.max(0, masses[j] - (fewAtoms ? law.atom(prices[j]) : 0)) : 0;
            double middle = (prices[j - 1] + prices[j]) / 2;
            double length = spread + Math.abs(middle - mean);
            // Ratios and logarithms of a positive price bend on the scale of the price itself.
            double width = (prices[j] - prices[j - 1]) / (law.lower() >= 0 ? Math.min(length, 2 * middle) : length);
            double size = 1 + Math.max(sizes[j - 1], sizes[j]);
            byError[j] =
                    byError[j - 1] + (mass > 0 && Double.isFinite(width) ? Math.cbrt(mass * width * width * size) : 0);
            byMass[j] = byMass[j - 1] + mass;
        }
        double allError = byError[prices.length - 1];
        double allMass = byMass[prices.length - 1];
        double[] shares = new double[prices.length];
        Arrays.setAll(
                shares, j -> allError > 0 ? (1 - BY_MASS) * byError[j] / allError + BY_MASS * byMass[j] / allMass : 0);
        return shares;
    }
}
