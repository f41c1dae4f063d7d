package dev.motquant.market;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options that settle on one price: one maturity of one root.
 *
 * @param root the contract's name, such as SPX or SPXW, or empty where the file names none
 * @param carry null where neither the quotes nor the user give a forward
 * @param quotes in order of strike, a call before its put
 */
public record Expiry(
        Maturity maturity, String root, @Nullable Carry carry, List<Quote> quotes) {

    public Expiry {
        quotes = quotes.stream()
                .sorted(Comparator.comparingDouble(Quote::strike).thenComparing(Quote::type))
                .toList();
    }

    /** A fixing date on which no option expires. */
    public static Expiry unlisted(Maturity maturity, double forward, double discount) {
        return new Expiry(
                maturity,
                "",
                new Carry(
                        Carry.Estimate.exact(forward, Carry.Source.BETWEEN),
                        Carry.Estimate.exact(discount, Carry.Source.BETWEEN)),
                List.of());
    }

    public boolean isListed() {
        return carry == null || carry.forward().source() != Carry.Source.BETWEEN;
    }

    /** The maturity and the root, as {@link Chain#select} takes them: {@code 2026-06-18 SPX}. */
    public String name() {
        return (maturity.label() + " " + root).strip();
    }

    /** The root without the one digit that marks an adjusted contract: ZZZ for ZZZ1. */
    public String unadjustedRoot() {
        int last = root.length() - 1;
        boolean marked = last > 0 && Character.isDigit(root.charAt(last)) && Character.isLetter(root.charAt(last - 1));
        return marked ? root.substring(0, last) : root;
    }

    /** The forward price. An expiry without one is refused. */
    public double forward() {
        return knownCarry().forward().value();
    }

    /** Today's price of 1 paid on this expiry. An expiry without a forward is refused. */
    public double discount() {
        return knownCarry().discount().value();
    }

    /** What this price of a quote holds beyond its intrinsic value, paid at expiry and as a share of the forward. */
    double timeValue(Quote quote, double price) {
        return (price / discount() - quote.type().payoff(forward(), quote.strike())) / forward();
    }

    Expiry withCarry(@Nullable Carry other) {
        return new Expiry(maturity, root, other, quotes);
    }

    public Expiry withQuotes(List<Quote> others) {
        return new Expiry(maturity, root, carry, others);
    }

    /**
     * This expiry without its in-the-money quotes, which are often stale. Where one side of the forward has no
     * out-of-the-money quote at all, as in a file of calls only, the in-the-money quotes on that side stay.
     */
    public Expiry outOfTheMoney() {
        double forward = forward();
        boolean calls = quotes.stream().anyMatch(q -> q.type() == OptionType.CALL && q.outOfTheMoney(forward));
        boolean puts = quotes.stream().anyMatch(q -> q.type() == OptionType.PUT && q.outOfTheMoney(forward));
        return withQuotes(quotes.stream()
                .filter(q -> q.outOfTheMoney(forward) || !(q.type() == OptionType.CALL ? puts : calls))
                .toList());
    }

    /** For an expiry with no carry, the cause as a sentence. */
    public String whyNoForward() {
        return ParityFit.of(quotes).isEmpty()
                ? name() + " has no strike with both a call and a put, so parity gives no forward."
                : "The calls and puts of " + name() + " give no positive forward by parity.";
    }

    private Carry knownCarry() {
        if (carry == null) {
            throw Refusal.of(Code.INVALID_VALUE, "/forwards", "%s Give it in 'forwards'.", whyNoForward());
        }
        return carry;
    }
}
