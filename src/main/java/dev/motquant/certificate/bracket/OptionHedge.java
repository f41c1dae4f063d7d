package dev.motquant.certificate.bracket;

import dev.motquant.market.OptionType;
import java.util.List;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/**
 * A bracket's hedge as it is returned, in actual prices. On the path (x, y) it pays cash + Σ options + Σ tails +
 * delta(x)·(y − carry·x). Dates count from 0.
 */
public record OptionHedge(double cash, List<Option> options, List<TailClaim> tails, Delta delta) {

    public record Option(int date, OptionType type, double strike, double quantity, double price) {}

    /**
     * A claim that pays ((S − centre)/(strike − centre))^power if the price S ends strictly beyond the strike.
     *
     * @param price its mean, from above
     */
    public record TailClaim(
            int date, boolean above, double strike, double centre, double power, double quantity, double price) {

        public TailClaim times(double factor) {
            return new TailClaim(date, above, strike, centre, power, factor * quantity, price);
        }
    }

    /**
     * The position, which is linear between the spots and flat beyond them.
     *
     * @param inverse if present, the position below the first spot is this over x instead
     */
    public record Delta(
            double[] spots, double[] positions, @Nullable Double inverse, double carry) {}

    public double cost() {
        Sum cost = Sum.of(cash);
        options.forEach(option -> cost.addProduct(option.quantity, option.price));
        tails.forEach(tail -> cost.addProduct(tail.quantity, tail.price));
        return cost.getAsDouble();
    }

    /** The premiums of these options, whether paid or received. */
    public static double premiums(List<Option> options) {
        return options.stream()
                .mapToDouble(option -> Math.abs(option.quantity * option.price))
                .sum();
    }
}
