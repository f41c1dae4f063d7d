package dev.motquant.problem;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A date whose law is known on finitely many atoms: either the assets' joint law, or each asset's own.
 *
 * <p>Its instruments are the <em>payments</em>: each pays 1 on one atom of one of those laws, and costs that atom's
 * weight exactly. They are numbered law after law.
 */
public final class FixedLaw implements DateMarket {

    private final List<DiscreteMeasure> laws;
    private final DiscreteMeasure atoms;

    /** {@code payment[law][atom]} is the payment of that law which the atom triggers. */
    public final int[][] payment;

    /** The probability of each payment, which is its price. */
    public final double[] prices;

    /** The atoms are all combinations of those of the laws, in row-major order. */
    public FixedLaw(List<DiscreteMeasure> laws) {
        this.laws = List.copyOf(laws);
        prices = laws.size() == 1
                ? laws.get(0).weights()
                : laws.stream()
                        .flatMapToDouble(law -> Arrays.stream(law.weights()))
                        .toArray();
        int size = laws.stream().mapToInt(DiscreteMeasure::size).reduce(1, Math::multiplyExact);
        payment = new int[laws.size()][size];
        for (int part = 0, stride = size, first = 0;
                part < laws.size();
                first += laws.get(part++).size()) {
            int own = laws.get(part).size();
            stride /= own;
            for (int j = 0; j < size; j++) {
                payment[part][j] = first + (own == size ? j : j / stride % own);
            }
        }
        atoms = isJoint() ? laws.get(0) : product();
    }

    private DiscreteMeasure product() {
        List<double[]> axes = new ArrayList<>();
        double[] weights = new double[payment[0].length];
        Arrays.fill(weights, 1);
        for (int part = 0; part < laws.size(); part++) {
            int[] triggered = payment[part];
            int[] own = Arrays.stream(triggered).map(i -> i - triggered[0]).toArray();
            Arrays.stream(laws.get(part).axes()).forEach(axis -> axes.add(Vectors.pick(axis, own)));
            Arrays.setAll(weights, j -> weights[j] * prices[triggered[j]]);
        }
        return new DiscreteMeasure(axes.toArray(double[][]::new), weights);
    }

    @Override
    public PriceRange range(int instrument) {
        return PriceRange.exactly(prices[instrument]);
    }

    /** A law on other atoms has no prices here. */
    @Override
    public double[] pricesUnder(DiscreteMeasure law) {
        double[] under = new double[prices.length];
        if (!Arrays.deepEquals(law.axes(), atoms.axes())) {
            Arrays.fill(under, Double.NaN);
            return under;
        }
        for (int[] triggered : payment) {
            Vectors.add(under, 1, Model.totals(triggered, law.weights(), under.length), under.length);
        }
        return under;
    }

    public boolean isJoint() {
        return laws.size() == 1;
    }

    public static FixedLaw joint(DiscreteMeasure measure) {
        return new FixedLaw(List.of(measure));
    }

    public List<DiscreteMeasure> laws() {
        return laws;
    }

    /** The atoms, with the weights that they have when the laws are independent. */
    public DiscreteMeasure atoms() {
        return atoms;
    }

    public int size() {
        return atoms.size();
    }

    /** The sum of the payments that each atom triggers, with payment i read from {@code payments[first + i]}. */
    public double[] paid(double[] payments, int first) {
        double[] paid = new double[size()];
        for (int[] triggered : payment) {
            for (int j = 0; j < paid.length; j++) {
                paid[j] += payments[first + triggered[j]];
            }
        }
        return paid;
    }

    /** The payments of each law. */
    public double[][] byLaw(double[] payments) {
        double[][] parts = new double[laws.size()][];
        Arrays.setAll(parts, part -> {
            int first = payment[part][0];
            return Arrays.copyOfRange(payments, first, first + laws.get(part).size());
        });
        return parts;
    }

    /** The payments that add up to a function of one asset's price, which is given by its value on each atom. */
    public double[] byPayment(int asset, double[] values) {
        int[] triggered = payment[laws.size() == 1 ? 0 : asset];
        double[] payments = new double[prices.length];
        for (int j = 0; j < values.length; j++) {
            payments[triggered[j]] = values[j];
        }
        return payments;
    }

    /** The least likely of the atom's payments. No plan visits the atom if its price is 0. */
    public int rarest(int atom) {
        int rarest = payment[0][atom];
        for (int[] triggered : payment) {
            rarest = prices[triggered[atom]] < prices[rarest] ? triggered[atom] : rarest;
        }
        return rarest;
    }

    public boolean isEmpty(int atom) {
        return prices[rarest(atom)] == 0;
    }
}
