package dev.motquant.market.reader;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Black;
import dev.motquant.market.DeltaConvention;
import dev.motquant.market.Note.Weight;
import dev.motquant.market.OptionType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;

/** Gives the volatilities of a smile by delta their strikes, by the conventions that the user sets or the usual ones. */
final class DeltaStrikes {

    private enum Delta {
        SPOT,
        FORWARD,
        SPOT_ADJUSTED,
        FORWARD_ADJUSTED
    }

    private enum Money {
        DELTA_NEUTRAL,
        FORWARD,
        SPOT
    }

    private enum Butterfly {
        SMILE,
        MARKET
    }

    /** The market quotes spot deltas up to a year, which may have a day or two more than 365. */
    private static final double LONGEST_SPOT_DELTA = 1.02;

    private static final double AT_THE_MONEY = 0.5;

    /** The wings' shift is found to this share of the volatility, far under any quote's last digit. */
    private static final double SHIFT_ACCURACY = 1e-12;

    private final Series series;
    private final double forward;
    private final double toDeviation;
    private final DeltaConvention convention;
    private final Money money;
    private final Butterfly butterfly;
    private final double spot;
    private final Notes notes;

    /**
     * @param spot NaN where it is unknown
     * @param toDeviation what turns one of the file's volatilities into a deviation of the logarithm
     */
    DeltaStrikes(
            Series series,
            double spot,
            double forward,
            double discount,
            double toDeviation,
            ReadOptions options,
            Notes notes) {
        this.series = series;
        this.spot = spot;
        this.forward = forward;
        this.toDeviation = toDeviation;
        this.notes = notes;
        boolean longDated = Overrides.years(series.maturity(), "A delta") > LONGEST_SPOT_DELTA;
        Delta delta = Objects.requireNonNullElse(
                options.choice("deltaConvention", Delta.class),
                longDated || Double.isNaN(spot) ? Delta.FORWARD : Delta.SPOT);
        this.money = Objects.requireNonNullElse(options.choice("atmConvention", Money.class), Money.DELTA_NEUTRAL);
        this.butterfly = Objects.requireNonNullElse(options.choice("butterfly", Butterfly.class), Butterfly.SMILE);
        boolean ofSpot = delta == Delta.SPOT || delta == Delta.SPOT_ADJUSTED;
        if ((ofSpot || money == Money.SPOT) && Double.isNaN(spot)) {
            throw Refusal.of(Code.MISSING_FIELD, "/spot", "A convention that goes by the spot needs 'spot'.");
        }
        boolean adjusted = delta == Delta.SPOT_ADJUSTED || delta == Delta.FORWARD_ADJUSTED;
        this.convention = new DeltaConvention(ofSpot ? forward * discount / spot : 1, adjusted);
        notes.warnOf(
                Weight.CHOICE,
                "The smile is quoted by delta. Its strikes for ",
                series.name(),
                " follow deltaConvention=%s, atmConvention=%s and butterfly=%s. Set those to the currency pair's own."
                        .formatted(ReadOptions.slug(delta), ReadOptions.slug(money), ReadOptions.slug(butterfly)));
    }

    /** The entries at their strikes, each of which goes by its mid volatility. */
    List<Entry> entries() {
        List<Entry> struck = new ArrayList<>();
        for (Entry entry : series.entries()) {
            double delta = entry.contract().strike();
            double shift = butterfly == Butterfly.MARKET && delta != AT_THE_MONEY ? toSmile(delta) : 0;
            double strike = forward * strike(entry.contract().type(), delta, deviation(entry) + shift);
            if (strike > 0 && Double.isFinite(strike)) {
                double move = shift / toDeviation;
                struck.add(entry.struck(strike).priced(Math.max(entry.bid() + move, 0), entry.ask() + move));
            } else {
                notes.skip(
                        entry,
                        "No strike gives the %s a delta of %.0f%% by this convention."
                                .formatted(entry.contract().type().slug(), 100 * delta));
            }
        }
        return struck;
    }

    private double deviation(Entry entry) {
        return (entry.bid() + entry.ask()) / 2 * toDeviation;
    }

    /** Over the forward. */
    private double strike(OptionType type, double delta, double deviation) {
        if (delta != AT_THE_MONEY) {
            return convention.strike(type, delta, deviation);
        }
        return switch (money) {
            case DELTA_NEUTRAL -> convention.neutralStrike(deviation);
            case FORWARD -> 1;
            case SPOT -> spot / forward;
        };
    }

    /**
     * A broker's butterfly prices a strangle at one volatility. This is the deviation to add to both wings, so that the
     * parabola in log strike through them and the money gives that strangle the same price; or NaN.
     */
    private double toSmile(double delta) {
        Entry call = find(OptionType.CALL, delta);
        Entry put = find(OptionType.PUT, delta);
        Entry middle = find(OptionType.CALL, AT_THE_MONEY);
        if (call == null || put == null || middle == null) {
            return Double.NaN;
        }
        double single = (deviation(call) + deviation(put)) / 2;
        double high = convention.strike(OptionType.CALL, delta, single);
        double low = convention.strike(OptionType.PUT, delta, single);
        double room = Math.min(deviation(call), deviation(put)) / 4;
        try {
            double price = strangle(low, high, strike -> single);
            return new BrentSolver(SHIFT_ACCURACY * single)
                    .solve(
                            100,
                            shift -> strangle(
                                            low,
                                            high,
                                            parabola(
                                                    delta,
                                                    deviation(put) + shift,
                                                    deviation(middle),
                                                    deviation(call) + shift))
                                    - price,
                            -room,
                            room);
        } catch (MathRuntimeException noSuchSmile) {
            return Double.NaN;
        }
    }

    private DoubleUnaryOperator parabola(double delta, double put, double middle, double call) {
        double[] logs = {
            Math.log(strike(OptionType.PUT, delta, put)),
            Math.log(strike(OptionType.CALL, AT_THE_MONEY, middle)),
            Math.log(strike(OptionType.CALL, delta, call))
        };
        return strike ->
                PolynomialFunctionLagrangeForm.evaluate(logs, new double[] {put, middle, call}, Math.log(strike));
    }

    private static double strangle(double low, double high, DoubleUnaryOperator smile) {
        double put = smile.applyAsDouble(low);
        double call = smile.applyAsDouble(high);
        return put > 0 && call > 0 && low > 0 && high > 0
                ? Black.price(OptionType.PUT, 1, low, put) + Black.price(OptionType.CALL, 1, high, call)
                : Double.NaN;
    }

    private @Nullable Entry find(OptionType type, double delta) {
        return series.entries().stream()
                .filter(entry ->
                        entry.contract().type() == type && entry.contract().strike() == delta)
                .findFirst()
                .orElse(null);
    }
}
