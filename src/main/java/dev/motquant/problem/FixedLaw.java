package dev.motquant.problem;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * A date whose law is known on finitely many atoms: either the assets' joint law, or each asset's own.
 *
 * <p>Its instruments are the <em>payments</em>: each pays 1 on one atom of one of those laws, and costs that atom's
 * weight exactly. They are numbered law after law.
 *
 * <p>On a date with a <em>decision</em> each of the n atoms occurs twice: the holder holds at atom i, and exercises at
 * atom n + i. Both trigger the same payments, so a model splits the mass as it likes, and each part goes on as a
 * martingale by itself.
 */
public final class FixedLaw implements DateMarket {

    /** Prices nearer than this share of their range would cost a difference between them most of its digits. */
    private static final double APART = 1e-9;

    private final List<DiscreteMeasure> laws;
    private final DiscreteMeasure outcomes;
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
        outcomes = isJoint() ? laws.get(0) : product();
        atoms = outcomes;
    }

    private FixedLaw(FixedLaw plain) {
        laws = plain.laws;
        prices = plain.prices;
        outcomes = plain.outcomes;
        payment = Arrays.stream(plain.payment)
                .map(triggered -> ArrayUtils.addAll(triggered, triggered))
                .toArray(int[][]::new);
        double[] halves = Vectors.times(0.5, outcomes.weights());
        atoms = new DiscreteMeasure(
                Arrays.stream(outcomes.axes())
                        .map(axis -> ArrayUtils.addAll(axis, axis))
                        .toArray(double[][]::new),
                ArrayUtils.addAll(halves, halves));
    }

    /** The same law, on a date on which the holder may exercise. */
    public FixedLaw withDecision() {
        return hasDecision() ? this : new FixedLaw(this);
    }

    public boolean hasDecision() {
        return atoms.size() > outcomes.size();
    }

    /** The atoms without the decision, each once. */
    public DiscreteMeasure outcomes() {
        return outcomes;
    }

    /** The index among the {@link #outcomes} of an atom's prices. */
    public int outcome(int atom) {
        return atom % outcomes.size();
    }

    public boolean exercises(int atom) {
        return atom >= outcomes.size();
    }

    /** The atoms as a payoff reads them: the prices, and then any decision as one more. */
    DiscreteMeasure asRead() {
        if (!hasDecision()) {
            return atoms;
        }
        double[] decisions = new double[size()];
        Arrays.fill(decisions, outcomes.size(), size(), 1);
        return new DiscreteMeasure(ArrayUtils.add(atoms.axes(), decisions), atoms.weights());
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

    /** Whether the first asset's price tells the outcomes with mass well apart. */
    boolean isSpaced() {
        double[] sorted =
                Arrays.stream(outcomes.heavierThan(0).axes()[0]).sorted().toArray();
        double least = APART * (sorted[sorted.length - 1] - sorted[0]);
        return IntStream.range(1, sorted.length).allMatch(k -> sorted[k] - sorted[k - 1] > least);
    }

    public static FixedLaw joint(DiscreteMeasure measure) {
        return new FixedLaw(List.of(measure));
    }

    public List<DiscreteMeasure> laws() {
        return laws;
    }

    /** The atoms, with the weights that they have when the laws, and any decision, are independent. */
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
