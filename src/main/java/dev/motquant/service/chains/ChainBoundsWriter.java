package dev.motquant.service.chains;

import static dev.motquant.core.Numbers.brief;
import static dev.motquant.core.Numbers.show;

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
import dev.motquant.numerics.Polyline;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.OptionHoldings.Position;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.service.chains.Selection.Selected;
import dev.motquant.solver.quotes.DomainSensitivity;
import dev.motquant.solver.quotes.QuoteSearch.Result;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts proved bounds into the form and the words of a response. */
record ChainBoundsWriter(Selected market, QuotedSteps claim, List<Dropped> dropped, List<End> ends) {

    /** One bound, with the ends of the domain that set it, if any do. */
    record End(Result result, @Nullable DomainSensitivity reach) {}

    /** The distance between hedge and model, relative to the bound, that deserves a warning. */
    private static final double LOOSE = 5e-3;

    /** A Black–Scholes price is outside a bound once it passes it by this share of the claim's size, and no rounding. */
    private static final double OUTSIDE = 1e-9;

    /** Doubts about the carry void the bounds, so they come first. Those about the bounds follow, then the quotes'. */
    ChainBoundsResponse response(String payoff, List<String> onCarry, List<String> onQuotes, Monitor monitor) {
        List<String> warnings = new ArrayList<>(onCarry);
        ends.forEach(end -> warn(end.result, end.reach, warnings));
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
                        + brief(ends.get(0).result.value());
        String text = "At these quotes the claim, paid on %s, is worth %s today.%s%s"
                .formatted(
                        paymentDate(),
                        range,
                        carryInDoubt ? " That holds only if the underlying can be held from expiry to expiry." : "",
                        ends.stream().anyMatch(end -> end.reach != null)
                                ? " The range would be wider on a wider domain of prices."
                                : "");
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
        return ends.stream()
                .filter(end -> end.result.side() == side)
                .map(end -> end.result.value() + 0.0)
                .findFirst()
                .orElse(null);
    }

    /** Null unless this Black–Scholes price lies outside a bound. */
    private @Nullable String caveat(double price) {
        for (End end : ends) {
            Side side = end.result.side();
            if (side.sign() * (end.result.value() - price) > OUTSIDE * claim.size(price)) {
                return ("The Black-Scholes price, %s, lies %s bound, %s. That model takes one volatility for each"
                                + " expiry and ignores the smile, so it misprices the quotes: do not deal at its price.")
                        .formatted(
                                show(price),
                                side == Side.LOWER ? "below the lower" : "above the upper",
                                show(end.result.value()));
            }
        }
        return null;
    }

    private void warn(Result result, @Nullable DomainSensitivity reach, List<String> warnings) {
        String side = result.side().name().toLowerCase(Locale.ROOT);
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
        if (Math.abs(result.value() - result.attained()) > LOOSE * Math.max(Math.abs(result.value()), claim.size(0))) {
            warnings.add("The %s bound, %s, is safe but may not be the best: the nearest model found gives %s."
                    .formatted(side, show(result.value()), show(result.attained())));
        }
    }

    private @Nullable QuotedBound bound(Side side, @Nullable ForwardStart forwardStart) {
        for (End end : ends) {
            Result result = end.result;
            if (result.side() == side) {
                return new QuotedBound(
                        result.value() + 0.0,
                        result.attained() + 0.0,
                        result.model().residual(),
                        end.reach != null,
                        forwardStart == null ? null : forwardStart.volatility(result.value()),
                        portfolio(result.hedge(), side.sign()));
            }
        }
        return null;
    }

    /** Adding 0 clears the sign of a zero. */
    private Portfolio portfolio(ListedHedge hedge, double sign) {
        List<Delta> deltas = IntStream.range(0, claim.dates - 1)
                .mapToObj(t -> delta(hedge, t, sign))
                .toList();
        return new Portfolio(
                sign * hedge.cash() + 0.0,
                sign * hedge.holdings().forward() + 0.0,
                hedge.holdings().positions().stream().map(p -> trade(p, sign)).toList(),
                deltas.isEmpty() ? null : deltas.get(0),
                deltas.size() < 2 ? null : deltas.subList(1, deltas.size()));
    }

    /** A step's gain is paid when the step ends, and grows from there. */
    private Delta delta(ListedHedge hedge, int t, double sign) {
        Polyline positions = hedge.legs().get(t).positions();
        double units = sign * claim.discount() / claim.slices.get(t + 1).discount;
        return new Delta(
                Arrays.stream(positions.knots).boxed().toList(),
                Arrays.stream(positions.values).mapToObj(h -> units * h + 0.0).toList());
    }

    private Trade trade(Position position, double sign) {
        Quote quote = position.quote();
        return new Trade(
                label(position.date()),
                quote.type().slug(),
                quote.strike(),
                sign * position.quantity(),
                position.price());
    }

    private DroppedQuote json(Dropped one) {
        return DroppedQuote.of(label(one.date()), one.quote(), one.fitted());
    }

    private String label(int date) {
        return claim.slices.get(date).expiry.maturity().label();
    }
}
