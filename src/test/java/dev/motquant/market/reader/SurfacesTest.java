package dev.motquant.market.reader;

import static dev.motquant.market.reader.Uploads.file;
import static dev.motquant.market.reader.Uploads.read;
import static dev.motquant.market.reader.Uploads.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Code;
import dev.motquant.market.Black;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Grids of volatilities, volatilities with a spread, and smiles by delta. */
class SurfacesTest {

    private static final String SMILE = "Tenor,ATM,25D RR,25D BF\n1Y,10,2,0.5\n";

    private static Expiry year(Chain chain) {
        return chain.select("1", warning -> {});
    }

    private static Chain currency(String text, String... more) {
        return read(
                text,
                Stream.concat(Stream.of("spot", "1.1", "rate", "0.04", "dividendYield", "0.015"), Stream.of(more))
                        .toArray(String[]::new));
    }

    /** The volatility of a price at one year. */
    private static double volatility(Expiry expiry, Quote quote, double price) {
        return Black.impliedDeviation(quote.strike() / expiry.forward(), price / expiry.discount() / expiry.forward());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "K\\T,0.25,1\n0.9,30,24\n1,25,20\n1.1,22,18\n",
                ",0.25,1\n180,30,24\n200,25,20\n220,22,18\n",
                "Strike,0.25,1\n#N/A,31,25\n180,30,24\n200,25,20\n220,22,18\n",
                "Strike,0.25,1\n180,30,24\n200,25,20\n220,22,18\n",
                "Strike/Days,91,365\n180,30,24\n200,25,20\n220,22,18\n",
                ",0.25,1\n90%,30,24\n100%,25,20\n110%,22,18\n",
                ",180,200,220\n0.25,30,25,22\n1,24,20,18\n",
                "T\\K,180,200,220\n0.25,30,25,22\n1,24,20,18\n"
            })
    void bareTimesRunEitherWay(String text) {
        Expiry year = year(read(text, "spot", "200", "rate", "5%"));

        assertThat(year.quotes())
                .extracting(quote -> Math.round(quote.strike()))
                .containsExactly(180L, 200L, 220L);
        // Twice the textbook put with S = K = 100, r = 5%, volatility 20% and one year.
        assertThat(year.quotes().get(1).ask()).isCloseTo(2 * 5.573526, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "years,strike,bid_iv,ask_iv\n1,200,0.19,0.21\n",
                "years,strike,iv,Vol Bid,Vol Ask\n1,200,20,19,21\n",
                "years,type,strike,bid,ask\n1,P,200,19%,21%\n",
                "years,strike,callBid,callAsk,putBid,putAsk\n1,200,19,21,19,21\n1,300,18,20,18,20\n1,400,18,20,18,20\n",
                "Tenor,200,220\n1Y,19/21,17/19\n",
                "Tenor,200,,220,\n,Bid,Ask,Bid,Ask\n1Y,19,21,17,19\n",
                "Strike,1Y Bid,1Y Ask\n200,19,21\n220,17,19\n",
                "Tenor,Side,200,220\n1Y,Bid,19,17\n,Ask,21,19\n",
                "Tenor,200,220\n1Y,19,17\n|Tenor,200,220\n1Y,21,19\n"
            })
    void aBidAndAnAskMayBeVolatilities(String text) {
        String[] parts = text.split("\\|", -1);
        List<ChainFile> files = parts.length == 1
                ? List.of(file("a.csv", text))
                : List.of(file("vol_bid.csv", parts[0]), file("vol_ask.csv", parts[1]));

        Expiry year = year(read(files, "spot", "200", "rate", "5%"));

        Quote put = year.quotes().get(0);
        assertThat(volatility(year, put, put.bid())).isCloseTo(0.19, within(1e-9));
        assertThat(volatility(year, put, put.ask())).isCloseTo(0.21, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                SMILE,
                "EURUSD\nExpiry,ATM,RR25,BF25\n1Y,10%,2%,0.5%\n",
                "Term,25D Put,ATM,25D Call\n12M,0.095,0.1,0.115\n",
                "Exp,ATM,,25D RR,,25D BF,\n,Bid,Ask,Bid,Ask,Bid,Ask\n1Y,9.9,10.1,1.9,2.1,0.4,0.6\n",
                "Tenor,ATM,25 Delta,\n,,Risk Reversal,Butterfly\n1Y,10,2,0.5\n",
                "Days;ATM;25RR;25FLY\n365;10,0;2,0;0,5\n",
                ",3M,1Y\nATM,9,10\n25d RR,1,2\n25d BF,0.3,0.5\n"
            })
    void theWingsAreTheMoneyWithTheButterflyAndHalfTheRiskReversal(String text) {
        Expiry year = year(currency(text));

        double[] mids = year.quotes().stream()
                .mapToDouble(q -> (volatility(year, q, q.bid()) + volatility(year, q, q.ask())) / 2)
                .toArray();
        assertThat(mids).containsExactly(new double[] {0.095, 0.1, 0.115}, within(1e-9));
    }

    /** The deltas are taken by moving the spot, which knows nothing of the formulas for the strikes. */
    @ParameterizedTest
    @CsvSource({"spot,true,false", "forward,false,false", "spot-adjusted,true,true", "forward-adjusted,false,true"})
    void eachStrikeHasItsDelta(String convention, boolean ofSpot, boolean adjusted) {
        Chain chain = currency(SMILE, "deltaConvention", convention);
        Expiry year = year(chain);
        double forward = year.forward();
        ToDoubleBiFunction<OptionType, Quote> delta = (type, quote) -> {
            double deviation = volatility(year, quote, quote.ask());
            double slope = (Black.price(type, forward + 1e-6, quote.strike(), deviation)
                            - Black.price(type, forward - 1e-6, quote.strike(), deviation))
                    / 2e-6;
            double premium = adjusted ? Black.price(type, forward, quote.strike(), deviation) / forward : 0;
            return (slope - premium) * (ofSpot ? Math.exp(-0.015) : 1);
        };

        List<Quote> quotes = year.quotes();
        assertThat(delta.applyAsDouble(OptionType.PUT, quotes.get(0))).isCloseTo(-0.25, within(1e-7));
        assertThat(delta.applyAsDouble(OptionType.CALL, quotes.get(2))).isCloseTo(0.25, within(1e-7));
        assertThat(delta.applyAsDouble(OptionType.CALL, quotes.get(1)))
                .isCloseTo(-delta.applyAsDouble(OptionType.PUT, quotes.get(1)), within(1e-7));
        assertThat(chain.warnings()).anyMatch(warning -> warning.contains("deltaConvention=" + convention + ","));
    }

    @Test
    void aBrokersStrangleKeepsItsPrice() {
        Expiry flat = year(currency("Tenor,25D Put,ATM,25D Call\n1Y,10.5,10,10.5\n"));
        Expiry year = year(currency(SMILE, "butterfly", "market"));
        double[] logs =
                year.quotes().stream().mapToDouble(q -> Math.log(q.strike())).toArray();
        double[] smile = year.quotes().stream()
                .mapToDouble(q -> volatility(year, q, q.ask()))
                .toArray();

        double gap = Stream.of(flat.quotes().get(0), flat.quotes().get(2))
                .mapToDouble(leg -> leg.ask()
                        - year.discount()
                                * Black.price(
                                        leg.type(),
                                        year.forward(),
                                        leg.strike(),
                                        PolynomialFunctionLagrangeForm.evaluate(logs, smile, Math.log(leg.strike()))))
                .sum();

        assertThat(gap).isCloseTo(0, within(1e-10));
        assertThat(smile[2] - smile[0]).isCloseTo(0.02, within(1e-9));
    }

    @Test
    void theMoneyCanBeTheForwardAndBareDeltasAreRefused() {
        Expiry year = year(currency(SMILE, "atmConvention", "forward"));

        assertThat(year.quotes().get(1).strike()).isEqualTo(year.forward());
        refused(Code.AMBIGUOUS_FILE, "/spot", () -> read(SMILE));
        assertThat(refused(Code.UNREADABLE_FILE, "/file", () -> currency("Delta,25,50,75\n1Y,11,10,11\n")))
                .hasMessageContaining("by delta");
    }
}
