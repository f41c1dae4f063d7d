package dev.motquant.certificate;

import dev.motquant.market.Carry;
import dev.motquant.market.Expiry;
import dev.motquant.market.Maturity;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import java.util.List;
import java.util.stream.IntStream;

/** A small chain to spoil proposals on. */
final class ThreeExpiries {

    static final List<QuotedOptions> ALL =
            IntStream.rangeClosed(1, 3).mapToObj(ThreeExpiries::expiry).toList();

    private ThreeExpiries() {}

    /** Calls on a law that is uniform on 100 ± 10t, with a spread of 0.02. */
    private static QuotedOptions expiry(int t) {
        double discount = Math.pow(0.97, t);
        List<Quote> quotes = IntStream.rangeClosed(-2, 2)
                .mapToObj(k -> {
                    double price = discount * Math.pow(10 * t - 4 * k, 2) / (40 * t);
                    return new Quote(OptionType.CALL, 100 + 4 * k, price - 0.01, price + 0.01);
                })
                .toList();
        return new QuotedOptions(
                new Expiry(Maturity.after(t), "", Carry.given(100, discount), quotes), 80 - 10 * t, 120 + 10 * t);
    }
}
