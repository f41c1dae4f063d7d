package dev.motquant.service.chains;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.motquant.contract.ChainBoundsFields;
import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.core.Monitor;
import dev.motquant.market.Black;
import dev.motquant.market.Carry;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.Maturity;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import dev.motquant.market.SampleChain;
import dev.motquant.market.reader.ChainFile;
import dev.motquant.market.reader.ChainReader;
import dev.motquant.market.reader.ReadOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Quotes to price with, and a short way to price. */
final class Desk {

    static final double RATE = 0.05;
    static final double VOLATILITY = 0.2;

    private Desk() {}

    static Chain sample() {
        return read(SampleChain.FILE);
    }

    /** A real chain. The test is skipped where it is absent. */
    static Chain real(String name) {
        Path file = Path.of("..", "shared", "chains", name);
        assumeTrue(Files.exists(file), "needs " + file);
        return read(file);
    }

    static List<Expiry> select(Chain chain, String... names) {
        return Stream.of(names)
                .map(name -> chain.select(name, warning -> {}).outOfTheMoney())
                .toList();
    }

    /** Black–Scholes prices with no spread, at strikes from half the spot to twice it. */
    static Expiry flat(double spot, double years, int strikes) {
        double forward = spot * Math.exp(RATE * years);
        double discount = Math.exp(-RATE * years);
        List<Quote> quotes = new ArrayList<>();
        for (int k = 0; k < strikes; k++) {
            double strike = spot * Math.pow(2, 2.0 * k / (strikes - 1) - 1);
            OptionType type = strike < forward ? OptionType.PUT : OptionType.CALL;
            double price = discount * Black.price(type, forward, strike, VOLATILITY * Math.sqrt(years));
            quotes.add(new Quote(type, strike, price, price));
        }
        return new Expiry(Maturity.after(years), "", Carry.given(forward, discount), quotes);
    }

    static ChainBoundsResponse price(List<Expiry> expiries, String payoff) {
        return price(expiries, new ChainBoundsFields(null, payoff, null, null, null, null));
    }

    static ChainBoundsResponse price(List<Expiry> expiries, ChainBoundsFields fields) {
        return new ChainBoundsService().price(expiries, fields, Monitor.NONE);
    }

    private static Chain read(Path file) {
        try {
            ChainFile upload = new ChainFile(file.getFileName().toString(), Files.readAllBytes(file));
            return ChainReader.read(List.of(upload), new ReadOptions(Map.of()), Monitor.NONE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
