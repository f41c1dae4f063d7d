package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Carry.Estimate;
import dev.motquant.market.Carry.Source;
import dev.motquant.market.ExpiryNames;
import dev.motquant.market.Maturity;
import dev.motquant.market.Note.Weight;
import dev.motquant.market.Quote;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The forwards, discount factors, spot and rates that the user gives. */
final class Overrides {

    private static final String POSITIVE = "Give a positive number with a decimal point.";
    private static final String RATE = "Give a yearly rate between -1 and 1, such as 0.04 or 4%.";

    private final Map<Maturity, Double> forwards;
    private final Map<Maturity, Double> discounts;
    private final @Nullable Double spot;
    private final @Nullable Double rate;
    private final @Nullable Double dividendYield;

    /** @param maturities those of the chain, in order */
    Overrides(ReadOptions options, List<Maturity> maturities, Notes notes) {
        forwards = byMaturity(options, "forwards", maturities, Quote.LARGEST, notes);
        discounts = byMaturity(options, "discounts", maturities, 10, notes);
        spot = options.number("spot", Quote.SMALLEST, Quote.LARGEST, POSITIVE);
        rate = options.number("rate", -1, 1, RATE);
        dividendYield = options.number("dividendYield", -1, 1, RATE);
    }

    private static Map<Maturity, Double> byMaturity(
            ReadOptions options, String name, List<Maturity> maturities, double most, Notes notes) {
        String text = options.text(name);
        String[] items = text == null ? new String[0] : text.split("[,;]", maturities.size() + 1);
        Map<Maturity, Double> values = new HashMap<>();
        ExpiryNames names = notes.expiryNames();
        for (int i = 0; i < items.length; i++) {
            String[] parts = items[i].split("=", 2);
            List<Maturity> meant = List.of();
            if (parts.length == 2) {
                meant = names.find(parts[0], maturities, doubt -> notes.warn(Weight.CHOICE, "%s", doubt));
            } else if (items.length == 1 || items.length == maturities.size()) {
                meant = items.length == 1 ? maturities : List.of(maturities.get(i));
            }
            if (meant.isEmpty()) {
                throw Refusal.of(
                        Code.INVALID_VALUE,
                        "/" + name,
                        "'%.60s' names no expiry. Give expiry=value pairs, or one value for each of %s.",
                        items[i],
                        Notes.list(maturities.stream().map(Maturity::label).toList()));
            }
            double value = ReadOptions.number(name, parts[parts.length - 1].strip(), Quote.SMALLEST, most, POSITIVE);
            meant.forEach(maturity -> values.put(maturity, value));
        }
        return values;
    }

    /** The spot that the user gives, or else that of these entries, or NaN. */
    double spot(List<Entry> entries) {
        return spot != null
                ? spot
                : Series.median(entries, entry -> entry.context().spot());
    }

    @Nullable
    Double dividendYield() {
        return dividendYield;
    }

    @Nullable
    Estimate forward(Maturity maturity) {
        Double forward = forwards.get(maturity);
        return forward == null ? null : Estimate.exact(forward, Source.GIVEN);
    }

    @Nullable
    Estimate discount(Maturity maturity) {
        Double discount = discounts.get(maturity);
        if (discount == null && rate != null) {
            discount = Math.exp(-rate * years(maturity, "'rate'"));
        }
        return discount == null ? null : Refusal.within("/rate", exact(discount, Source.GIVEN));
    }

    /**
     * S e^(−qT) / D. A spot that only the file gives is used only with a discount factor, so that no forward comes
     * about without a word from the user.
     */
    @Nullable
    Estimate grownSpot(Maturity maturity, double fileSpot, @Nullable Estimate discount) {
        if (spot == null && (Double.isNaN(fileSpot) || discount == null)) {
            return null;
        }
        double paid = dividendYield == null ? 1 : Math.exp(-dividendYield * years(maturity, "'dividendYield'"));
        double forward = (spot != null ? spot : fileSpot) * paid / (discount == null ? 1 : discount.value());
        return Refusal.within("/spot", exact(forward, Source.SPOT));
    }

    private static Supplier<Estimate> exact(double value, Source source) {
        return () -> Estimate.exact(value, source);
    }

    /** The time to a maturity, which {@code user} cannot do without. */
    static double years(Maturity maturity, String user) {
        Double years = maturity.years();
        if (years == null) {
            throw Refusal.of(
                    Code.AMBIGUOUS_FILE,
                    "/quoteDate",
                    "%s needs the time to expiry, but the files do not say when the quotes were taken. Give 'quoteDate'.",
                    user);
        }
        return years;
    }
}
