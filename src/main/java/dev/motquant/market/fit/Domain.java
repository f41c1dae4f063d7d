package dev.motquant.market.fit;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Expiry;
import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The prices that a hedge must cover on the first expiry, as multiples of the forward. Each later expiry reaches a
 * little further, both in prices and over forwards, so that a price at an end can still move both ways.
 */
public record Domain(double lower, double upper) {

    private static final double WIDENING = 1.01;
    private static final double BELOW_STRIKES = 10;
    private static final double ABOVE_STRIKES = 3;

    /** The furthest ends, as multiples of the forward. A wider range of prices would upset the programs' scaling. */
    private static final double LOWEST = 1e-6;

    private static final double HIGHEST = 1e3;

    /** A strike within this share of an end counts as outside, since knots so close would upset the programs' scaling. */
    private static final double CLEARANCE = 1e-6;

    /** The user's ends, or else ends well past every strike. */
    public static Domain of(List<Expiry> expiries, @Nullable Double lower, @Nullable Double upper) {
        requireEnds(lower, upper);
        DoubleSummaryStatistics moneyness = expiries.stream()
                .flatMapToDouble(e -> e.quotes().stream().mapToDouble(quote -> quote.strike() / e.forward()))
                .summaryStatistics();
        moneyness.accept(1);
        return new Domain(
                lower != null ? lower : Math.max(LOWEST, moneyness.getMin() / BELOW_STRIKES),
                upper != null ? upper : Math.min(HIGHEST, moneyness.getMax() * ABOVE_STRIKES));
    }

    /** The expiries on this domain, without the quotes that are struck outside it. */
    public List<QuotedOptions> slices(List<Expiry> expiries, List<String> warnings) {
        List<QuotedOptions> slices = new ArrayList<>();
        for (Expiry expiry : expiries) {
            QuotedOptions before = slices.isEmpty() ? null : slices.get(slices.size() - 1);
            double growth = before == null ? 1 : expiry.forward() / before.forward;
            double low = before == null ? expiry.forward() * lower : before.lower * Math.min(growth, 1) / WIDENING;
            double high = before == null ? expiry.forward() * upper : before.upper * Math.max(growth, 1) * WIDENING;
            List<Quote> inside = expiry.quotes().stream()
                    .filter(quote -> quote.strike() > low * (1 + CLEARANCE) && quote.strike() < high * (1 - CLEARANCE))
                    .toList();
            if (inside.size() < expiry.quotes().size()) {
                warnings.add("%s of the quotes of %s are struck outside the domain, and are not used."
                        .formatted(expiry.quotes().size() - inside.size(), expiry.name()));
            }
            slices.add(new QuotedOptions(expiry.withQuotes(inside), low, high));
        }
        return slices;
    }

    public static void requireEnds(@Nullable Double lower, @Nullable Double upper) {
        require("domainLower", lower, LOWEST, 0.99);
        require("domainUpper", upper, 1.01, HIGHEST);
    }

    private static void require(String field, @Nullable Double multiple, double least, double most) {
        if (multiple != null && !(multiple >= least && multiple <= most)) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/" + field,
                    "'%s' is a multiple of the forward, from %s to %s, and cannot be %s.",
                    field,
                    show(least),
                    show(most),
                    show(multiple));
        }
    }
}
