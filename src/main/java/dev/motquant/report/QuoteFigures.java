package dev.motquant.report;

import dev.motquant.contract.ChainBoundsResponse.DroppedQuote;
import dev.motquant.contract.ExpiryQuotes;
import dev.motquant.contract.Marginal;
import dev.motquant.contract.OptionQuote;
import dev.motquant.contract.Portfolio.Trade;
import dev.motquant.market.Black;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import dev.motquant.measure.LineLaw;
import dev.motquant.report.Chart.Mark;
import dev.motquant.service.marginals.MarginalReader;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One expiry's quotes as implied volatilities, or as prices where it has no forward. */
final class QuoteFigures {

    private static final int MOST_EXPIRIES = 12;

    private final ExpiryQuotes expiry;
    private final List<Quote> quotes;

    QuoteFigures(ExpiryQuotes expiry) {
        this.expiry = expiry;
        this.quotes = expiry.quotes() == null
                ? List.of()
                : expiry.quotes().stream()
                        .filter(Objects::nonNull)
                        .map(OptionQuote::toQuote)
                        .toList();
    }

    static String volatilityTitle(@Nullable Double years) {
        return years == null ? "implied volatility × √years, %" : "implied volatility, %";
    }

    static Html expiries(List<ExpiryQuotes> expiries) {
        return new HtmlTable<>(expiries)
                .text("Expiry", ExpiryQuotes::expiry)
                .text("Root", ExpiryQuotes::root)
                .number("Years", each -> Format.rough(each.years()))
                .number("Forward", ExpiryQuotes::forward)
                .text("From", each -> each.fit() == null ? null : each.fit().forwardSource())
                .number("Discount factor", ExpiryQuotes::discount)
                .text("From", each -> each.fit() == null ? null : each.fit().discountSource())
                .number(
                        "Quotes",
                        each -> each.quotes() == null ? null : each.quotes().size())
                .html(null);
    }

    /** The smiles of a chain as it was read, each with its smooth marginal if it has one. */
    static Html smiles(List<ExpiryQuotes> expiries) {
        List<Html> figures = PlanFigures.spread(expiries.size(), MOST_EXPIRIES).stream()
                .map(t -> new QuoteFigures(expiries.get(t)).asRead())
                .toList();
        return Html.of(
                Html.figures(figures),
                expiries.size() > MOST_EXPIRIES
                        ? Html.note(MOST_EXPIRIES, " of the ", expiries.size(), " expiries are shown.")
                        : null);
    }

    String name() {
        return expiry.expiry() + (expiry.root() == null ? "" : " " + expiry.root());
    }

    /** The quotes that were used, with those that each hedge deals on and those that were left out. */
    Html asTraded(List<Trade> lower, List<Trade> upper, List<DroppedQuote> dropped) {
        List<DroppedQuote> left = dropped.stream()
                .filter(quote -> quote.expiry().equals(expiry.expiry()))
                .toList();
        return spreads(quotes)
                .add("Lower hedge", Mark.POINTS, 0, dealt(lower))
                .add("Upper hedge", Mark.RINGS, 1, dealt(upper))
                .add(
                        "Left out",
                        Mark.CROSSES,
                        3,
                        left.stream()
                                .map(quote -> point(quote.type(), quote.strike(), (quote.bid() + quote.ask()) / 2))
                                .toList())
                .add(
                        "Would fit",
                        Mark.POINTS,
                        2,
                        left.stream()
                                .map(quote -> point(quote.type(), quote.strike(), quote.fitted()))
                                .toList())
                .figure(name(), "Bars run from bid to ask. A hedge deals at its marks.");
    }

    private Html asRead() {
        Double forward = expiry.forward();
        List<Quote> outside = quotes.stream()
                .filter(quote -> forward == null || quote.type().payoff(forward, quote.strike()) == 0)
                .toList();
        // A chain of calls alone has half of its smile in the money.
        boolean bothTypes = quotes.stream().map(Quote::type).distinct().count() > 1;
        List<Quote> shown = bothTypes && !outside.isEmpty() ? outside : quotes;
        Chart chart = spreads(shown);
        Marginal marginal = expiry.marginal();
        if (marginal != null && MarginalReader.law(marginal) instanceof LineLaw law) {
            chart.add(
                    "Marginal",
                    Mark.LINE,
                    0,
                    shown.stream().map(quote -> priced(quote, law)).toList());
        }
        boolean cut = shown.size() < quotes.size();
        return chart.figure(name(), "Bars run from bid to ask." + (cut ? " Options in the money are not shown." : ""));
    }

    private double[] priced(Quote quote, LineLaw law) {
        double mean = quote.type() == OptionType.CALL ? law.call(quote.strike()) : law.put(quote.strike());
        return point(quote.type().slug(), quote.strike(), discount() * mean);
    }

    private Chart spreads(List<Quote> shown) {
        List<double[]> bars = shown.stream()
                .map(quote -> new double[] {
                    quote.strike(),
                    level(quote.type(), quote.strike(), quote.bid()),
                    level(quote.type(), quote.strike(), quote.ask())
                })
                .toList();
        return new Chart("strike", expiry.forward() == null ? "price" : volatilityTitle(years()))
                .add("Bid to ask", Mark.SPREADS, Chart.GREY, bars);
    }

    private List<double[]> dealt(List<Trade> trades) {
        return trades.stream()
                .filter(trade -> trade.expiry().equals(expiry.expiry()))
                .map(trade -> point(trade.type(), trade.strike(), trade.price()))
                .toList();
    }

    private double[] point(String type, double strike, double price) {
        OptionType option = type.equals(OptionType.CALL.slug()) ? OptionType.CALL : OptionType.PUT;
        return new double[] {strike, level(option, strike, price)};
    }

    /** The height of a price on the chart. */
    private double level(OptionType type, double strike, double price) {
        Double forward = expiry.forward();
        if (forward == null) {
            return price;
        }
        double timeValue = price / discount() - type.payoff(forward, strike);
        double deviation = Black.impliedDeviation(strike / forward, timeValue / forward);
        return 100 * deviation / Math.sqrt(Objects.requireNonNullElse(years(), 1.0));
    }

    private double discount() {
        return Objects.requireNonNullElse(expiry.discount(), 1.0);
    }

    private @Nullable Double years() {
        Double years = expiry.years();
        return years != null && years > 0 ? years : null;
    }
}
