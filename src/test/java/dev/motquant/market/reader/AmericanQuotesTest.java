package dev.motquant.market.reader;

import static dev.motquant.market.reader.Uploads.read;
import static dev.motquant.market.reader.Uploads.vendorFile;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.motquant.market.Black;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** American prices from a Cox–Ross–Rubinstein tree, which is finer than the reader's and of another kind. */
class AmericanQuotesTest {

    private static final int STEPS = 300;

    private static double volatility(double strike) {
        return 0.25 - 0.002 * (strike - 100);
    }

    private static double american(OptionType type, double strike, double years, double rate, double yield) {
        double up = Math.exp(volatility(strike) * Math.sqrt(years / STEPS));
        double chance = (Math.exp((rate - yield) * years / STEPS) - 1 / up) / (up - 1 / up);
        double discount = Math.exp(-rate * years / STEPS);
        double[] values = new double[STEPS + 2];
        for (int step = STEPS; step >= 0; step--) {
            double price = 100 * Math.pow(up, -step);
            for (int j = 0; j <= step; j++, price *= up * up) {
                values[j] = Math.max(
                        discount * (chance * values[j + 1] + (1 - chance) * values[j]), type.payoff(price, strike));
            }
        }
        return values[0];
    }

    /** Each spread is 0.06 wide, and lies at random around the price. */
    private static String chain(String style, String days, double rate, double yield) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("style,days,type,strike,bid,ask\n");
        for (String count : days.split(" ", -1)) {
            for (int strike = 80; strike <= 120; strike += 2) {
                for (OptionType type : OptionType.values()) {
                    double price = american(type, strike, Integer.parseInt(count) / 365.0, rate, yield);
                    double bid = Math.max(0, price - 0.01 - 0.04 * random.nextDouble());
                    text.append(String.format(
                            Locale.ROOT,
                            "%s,%s,%s,%d,%.3f,%.3f%n",
                            style,
                            count,
                            type.slug(),
                            strike,
                            bid,
                            bid + 0.06));
                }
            }
        }
        return text.toString();
    }

    @ParameterizedTest
    @CsvSource({
        "A, 30 180 540, 0.05, 0, ''",
        "-, 90 365, 0.045, 0.015, ''",
        "A, 365, 0.05, 0.02, ''",
        "A, 365, 0.05, 0.02, rate 0.05",
        "A, 90 365, 0.02, 0.05, spot 100",
        "A, 90 730, 0.08, 0.03, rate 0.08 dividendYield 0.03"
    })
    void theCarryAndTheEuropeanPricesAreRecovered(String style, String days, double rate, double yield, String given) {
        String[] options =
                Stream.of(given.split(" ", -1)).filter(word -> !word.isEmpty()).toArray(String[]::new);

        Chain chain = read(chain(style, days, rate, yield), options);

        for (Expiry expiry : chain.outOfTheMoney().expiries()) {
            double years = expiry.maturity().years();
            double forward = 100 * Math.exp((rate - yield) * years);
            double discount = Math.exp(-rate * years);
            assertThat(expiry.forward()).isCloseTo(forward, withinPercentage(0.1));
            assertThat(expiry.discount()).isCloseTo(discount, withinPercentage(1));
            for (Quote quote : expiry.quotes()) {
                double deviation = volatility(quote.strike()) * Math.sqrt(years);
                assertThat((quote.bid() + quote.ask()) / 2)
                        .isCloseTo(
                                discount * Black.price(quote.type(), forward, quote.strike(), deviation), within(0.08));
            }
        }
        assertThat(chain.warnings().get(0)).contains("are American", "assumes", "exercised early");
    }

    @Test
    void aGivenRateFixesTheForwardsAndTheUserHasTheLastWord() {
        List<ChainFile> files = List.of(vendorFile("american.csv"));

        assertThat(read(files, "rate", "0.05").expiries().get(1).forward())
                .isCloseTo(516.58983, withinPercentage(0.02));
        Chain kept = read(files, "exerciseStyle", "european");
        assertThat(kept.expiries().get(1).quotes()).contains(new Quote(OptionType.PUT, 590, 89.9, 90.1));
        assertThat(kept.expiries().get(1).discount()).isGreaterThan(1);
    }
}
