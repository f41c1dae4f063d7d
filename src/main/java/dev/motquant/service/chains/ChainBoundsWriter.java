package dev.motquant.service.chains;

import static dev.motquant.core.Numbers.brief;
import static dev.motquant.core.Numbers.show;

import dev.motquant.certificate.Bound;
import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.BlackScholes;
import dev.motquant.contract.ChainBoundsResponse.DroppedQuote;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.contract.ChainBoundsResponse.Range;
import dev.motquant.contract.ChainBoundsResponse.Summary;
import dev.motquant.contract.ExpiryQuotes;
import dev.motquant.contract.Portfolio;
import dev.motquant.contract.Portfolio.Delta;
import dev.motquant.contract.Portfolio.Trade;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import dev.motquant.market.fit.Consistency.Dropped;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.OptionHoldings.Position;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.service.chains.Selection.Selected;
import dev.motquant.solver.quotes.DomainSensitivity;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Puts proved bounds into the form and the words of a response.
 *
 * @param reach for each bound that ends of the domain set, those ends
 */
record ChainBoundsWriter(
        Selected market,
        QuotedSteps claim,
        List<Dropped> dropped,
        Map<Side, Bound> bounds,
        Map<Side, DomainSensitivity> reach) {

    /** The distance between hedge and model, relative to the bound, that deserves a warning. */
    private static final double LOOSE = 5e-3;

    /** A Black–Scholes price is outside a bound once it passes it by this share of the claim's size, and no rounding. */
    private static final double OUTSIDE = 1e-9;

    /** Doubts about the carry void the bounds, so they come first. Those about the bounds follow, then the quotes'. */
    ChainBoundsResponse response(String payoff, List<String> onCarry, List<String> onQuotes, Monitor monitor) {
        List<String> warnings = new ArrayList<>(onCarry);
        bounds.forEach((side, bound) -> warn(bound, reach.get(side), warnings));
        warnings.addAll(onQuotes);
        BlackScholes blackScholes = BlackScholesPrice.price(claim, monitor);
        if (blackScholes == null) {
            warnings.add("There is no Black-Scholes price, since the mid prices at the money imply no variance that"
                    + " grows from expiry to expiry.");
        } else {
            String caveat = caveat(blackScholes.price());
            if (caveat != null) {
                blackScholes = blackScholes.with(caveat);
                warnings.add(caveat);
            }
        }
        List<QuotedOptions> slices = claim.slices.subList(0, claim.dates);
        ForwardStart forwardStart = ForwardStart.in(claim).orElse(null);
        return new ChainBoundsResponse(
                summary(!onCarry.isEmpty()),
                payoff,
                warnings.stream().distinct().toList(),
                blackScholes,
                slices.stream()
                        .map(slice -> new Range(slice.lower, slice.upper))
                        .toList(),
                bound(Side.LOWER, forwardStart),
                bound(Side.UPPER, forwardStart),
                dropped.stream().map(this::json).toList(),
                slices.stream().map(slice -> ExpiryQuotes.of(slice.expiry)).toList());
    }

    private Summary summary(boolean carryInDoubt) {
        Double lower = value(Side.LOWER);
        Double upper = value(Side.UPPER);
        String range = lower != null && upper != null
                ? "from " + brief(lower) + " to " + brief(upper)
                : (lower != null ? "at least " : "at most ")
                        + brief(bounds.values().iterator().next().value());
        String text = "At these quotes the claim, paid on %s, is worth %s today.%s%s"
                .formatted(
                        paymentDate(),
                        range,
                        carryInDoubt ? " That holds only if the underlying can be held from expiry to expiry." : "",
                        !reach.isEmpty() ? " The range would be wider on a wider domain of prices." : "");
        LocalDate quoteDate = market.quoteDate();
        return new Summary(
                text,
                lower,
                upper,
                market.files().isEmpty() ? null : market.files(),
                market.underlying(),
                quoteDate == null ? null : quoteDate.toString());
    }

    private String paymentDate() {
        boolean dated = claim.slices.get(0).expiry.maturity().date() != null;
        return dated ? label(claim.dates - 1) : "its last expiry";
    }

    private @Nullable Double value(Side side) {
        return bounds.containsKey(side) ? bounds.get(side).value() : null;
    }

    /** Null unless this Black–Scholes price lies outside a bound. */
    private @Nullable String caveat(double price) {
        for (Bound bound : bounds.values()) {
            Side side = bound.side();
            if (side.sign() * (bound.value() - price) > OUTSIDE * claim.size(price)) {
                return ("The Black-Scholes price, %s, lies %s bound, %s. That model takes one volatility for each"
                                + " expiry and ignores the smile, so it misprices the quotes: do not deal at its price.")
                        .formatted(
                                show(price),
                                side == Side.LOWER ? "below the lower" : "above the upper",
                                show(bound.value()));
            }
        }
        return null;
    }

    private void warn(Bound bound, @Nullable DomainSensitivity reach, List<String> warnings) {
        String side = bound.side().name().toLowerCase(Locale.ROOT);
        if (reach != null) {
            warnings.add(
                    ("The %s bound is set by the domain, not by the quotes alone: if prices could go %s times %s, %s."
                                    + " Cap the payoff, or choose the domain with 'domainLower' and 'domainUpper'.")
                            .formatted(
                                    side,
                                    show(DomainSensitivity.WIDER),
                                    !reach.upper() ? "lower" : reach.lower() ? "lower and higher" : "higher",
                                    Double.isNaN(reach.beyond())
                                            ? "its hedge would fall short"
                                            : "a model would give " + show(reach.beyond())));
        }
        if (Math.abs(bound.value() - bound.attained()) > LOOSE * Math.max(Math.abs(bound.value()), claim.size(0))) {
            warnings.add("The %s bound, %s, is safe but may not be the best: the nearest model found gives %s."
                    .formatted(side, show(bound.value()), show(bound.attained())));
        }
    }

    private @Nullable QuotedBound bound(Side side, @Nullable ForwardStart forwardStart) {
        Bound bound = bounds.get(side);
        return bound == null
                ? null
                : new QuotedBound(
                        bound.value(),
                        bound.attained(),
                        bound.check().residual(),
                        reach.containsKey(side),
                        forwardStart == null ? null : forwardStart.volatility(bound.value()),
                        portfolio(bound.listedHedge()));
    }

    private Portfolio portfolio(ListedHedge hedge) {
        List<Delta> deltas = hedge.legs().stream()
                .limit(claim.dates - 1L)
                .map(leg -> new Delta(
                        Arrays.stream(leg.delta().knots).boxed().toList(),
                        Arrays.stream(leg.delta().values)
                                .mapToObj(units -> units + 0.0)
                                .toList())) // That clears −0.
                .toList();
        return new Portfolio(
                hedge.cash(),
                hedge.holdings().forward(),
                hedge.holdings().positions().stream()
                        .map(position -> trade(position, hedge.side()))
                        .toList(),
                deltas.isEmpty() ? null : deltas.get(0),
                deltas.size() < 2 ? null : deltas.subList(1, deltas.size()));
    }

    private Trade trade(Position position, Side side) {
        Quote quote = position.quote();
        return new Trade(
                label(position.date()), quote.type().slug(), quote.strike(), position.quantity(), position.price(side));
    }

    private DroppedQuote json(Dropped one) {
        return DroppedQuote.of(label(one.date()), one.quote(), one.fitted());
    }

    private String label(int date) {
        return claim.slices.get(date).expiry.maturity().label();
    }
}
