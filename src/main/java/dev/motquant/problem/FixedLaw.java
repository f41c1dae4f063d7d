package dev.motquant.problem;

import dev.motquant.measure.DiscreteMeasure;
import java.util.Arrays;
import java.util.List;

/**
 * The atoms of one date, and the laws that a plan must have on them: either their joint law, or each asset's own.
 *
 * <p>A hedge makes one static payment for each atom of each fixed law. They are numbered law after law.
 */
public final class FixedLaw {

    private final List<DiscreteMeasure> laws;
    private final DiscreteMeasure atoms;

    /** {@code payment[law][atom]} is the payment of that law which the atom triggers. */
    public final int[][] payment;

    /** The probability of each payment, which is its price. */
    public final double[] prices;

    /** The atoms are all combinations of those of the laws, in row-major order. */
    public FixedLaw(List<DiscreteMeasure> laws) {
        this.laws = List.copyOf(laws);
        int size = laws.stream().mapToInt(DiscreteMeasure::size).reduce(1, Math::multiplyExact);
        prices = laws.stream()
                .flatMapToDouble(law -> Arrays.stream(law.weights()))
                .toArray();
        payment = new int[laws.size()][size];
        double[][] axes =
                new double[laws.stream().mapToInt(DiscreteMeasure::dimension).sum()][size];
        double[] weights = new double[size];
        Arrays.fill(weights, 1);
        for (int part = 0, stride = size, first = 0, axis = 0; part < laws.size(); part++) {
            DiscreteMeasure law = laws.get(part);
            stride /= law.size();
            for (int j = 0; j < size; j++) {
                int own = j / stride % law.size();
                payment[part][j] = first + own;
                weights[j] *= law.weights()[own];
                for (int k = 0; k < law.dimension(); k++) {
                    axes[axis + k][j] = law.axes()[k][own];
                }
            }
            first += law.size();
            axis += law.dimension();
        }
        atoms = new DiscreteMeasure(axes, weights);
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
    double[][] byLaw(double[] payments) {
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
