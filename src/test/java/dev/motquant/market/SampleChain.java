package dev.motquant.market;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Writes the sample chain: an invented index whose smiles follow an SSVI surface, which has no arbitrage since
 * η (1 + |ρ|) ≤ 2. Each spread holds the model's price, widens with it and is rounded outwards to the tick.
 */
public final class SampleChain {

    public static final Path FILE = Path.of("examples", "chains", "sample.csv");

    public static final double SPOT = 5000;
    public static final double RATE = 0.04;
    public static final double YIELD = 0.015;

    private static final LocalDate TODAY = LocalDate.of(2026, 1, 30);
    private static final List<String> EXPIRIES = List.of("2026-03-20", "2026-06-18", "2026-09-18", "2026-12-18");
    private static final double RHO = -0.7;
    private static final double ETA = 1;
    private static final double TICK = 0.05;

    private SampleChain() {}

    public static void main(String[] arguments) throws IOException {
        Files.writeString(FILE, text());
    }

    public static String text() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("underlying,quote_date,expiry,type,strike,bid,ask\n");
        for (String expiry : EXPIRIES) {
            double years = Maturity.parse(expiry).seenFrom(TODAY).years();
            for (OptionType type : OptionType.values()) {
                for (int strike = 2000; strike <= 7500; strike += strike >= 4000 && strike < 6000 ? 100 : 250) {
                    double price = price(type, strike, years);
                    double half = 0.1 + 0.06 * Math.sqrt(price);
                    double bid =
                            TICK * Math.floor(Math.max(price - half * (0.8 + 0.4 * random.nextDouble()), 0) / TICK);
                    double ask = TICK * Math.ceil((price + half * (0.8 + 0.4 * random.nextDouble())) / TICK);
                    text.append(String.format(
                            Locale.ROOT, "DEMO,%s,%s,%s,%d,%.2f,%.2f\n", TODAY, expiry, type.slug(), strike, bid, ask));
                }
            }
        }
        return text.toString();
    }

    private static double price(OptionType type, double strike, double years) {
        double forward = SPOT * Math.exp((RATE - YIELD) * years);
        double theta = Math.pow(0.15 + 0.03 * Math.sqrt(years), 2) * years;
        double x = ETA / Math.sqrt(theta * (1 + theta)) * Math.log(strike / forward);
        double variance = theta / 2 * (1 + RHO * x + Math.sqrt(Math.pow(x + RHO, 2) + 1 - RHO * RHO));
        return Math.exp(-RATE * years) * Black.price(type, forward, strike, Math.sqrt(variance));
    }
}
