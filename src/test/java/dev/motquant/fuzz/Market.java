package dev.motquant.fuzz;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A martingale on a tree, and the options that a file lists on it. Every spread holds the martingale's price. */
final class Market {

    /** One option as a file has it. A price that is missing is null. */
    record Listing(int date, String type, BigDecimal strike, BigDecimal bid, BigDecimal ask) {

        List<Object> contract() {
            return List.of(date, type, strike);
        }

        boolean blank() {
            return bid == null && ask == null;
        }

        Listing priced(BigDecimal otherBid, BigDecimal otherAsk) {
            return new Listing(date, type, strike, otherBid, otherAsk);
        }
    }

    /** Prices over their forwards, by date. */
    private record Path(double[] levels, double weight) {}

    /** All that a spreadsheet keeps. */
    static final MathContext DIGITS = new MathContext(15);

    static final double LOWEST = 0.02;
    static final double HIGHEST = 8;

    final LocalDate today;
    final List<LocalDate> expiries = new ArrayList<>();
    final double spot;
    final double rate;

    /** Whether no quote has a spread. */
    final boolean exact;

    final List<Listing> listings = new ArrayList<>();

    private final Dice dice;
    private final double growth;
    private final double width;
    private List<Path> paths;

    /** One with two quotes or more on every expiry. */
    static Market draw(Dice dice, Format format) {
        Market market = new Market(dice, format);
        boolean quoted = IntStream.range(0, market.dates())
                .allMatch(t -> market.usable(t).size() > 1);
        return quoted ? market : draw(dice, format);
    }

    private Market(Dice dice, Format format) {
        this.dice = dice;
        today = LocalDate.of(2026, 1, 5).plusWeeks(dice.from(0, 50));
        spot = format.listed()
                ? dice.among(100, 5000)
                : dice.chance(0.5) ? dice.among(1, 100, 5000) : dice.magnitude(-9, 9);
        rate = format == Format.COIN ? 0 : dice.among(0, 0.04, -0.01);
        growth = dice.among(0, 0, 0.03, -0.05);
        width = dice.among(0.01, 0.1, 0.1, 0.3);
        exact = format.spreadless() || dice.chance(0.35);
        paths = roots();
        for (int dates = (int) dice.among(1, 2, 2, 2, 2, 3); expiries.size() < dates; ) {
            paths = expiries.isEmpty() ? paths : grown(dice.among(0, 0, 0.5, 1));
            expiries.add((expiries.isEmpty() ? today : expiries.get(expiries.size() - 1)).plusDays(dice.from(1, 200)));
        }
        list();
        blemish(format);
    }

    int dates() {
        return expiries.size();
    }

    long days(int date) {
        return ChronoUnit.DAYS.between(today, expiries.get(date));
    }

    double forward(int date) {
        return decimal(spot * Math.exp(growth * days(date) / 365)).doubleValue();
    }

    double discount(int date) {
        return decimal(Math.exp(-rate * days(date) / 365)).doubleValue();
    }

    /** A payoff in neighbouring expiries, struck near the spot. */
    Claim claim() {
        Ladder shape = new Ladder(
                Collections.nCopies(dates(), Json.typed("discrete")),
                List.of(),
                new double[] {1},
                new double[] {width},
                true,
                false);
        return new Claims(dice, shape, spot).inSteps();
    }

    /** Today's price of what is paid on this date, as a function of a path of shape (dates, 1). */
    double price(int date, ToDoubleFunction<double[][]> payoff) {
        return discount(date)
                * paths.stream()
                        .mapToDouble(path -> path.weight * payoff.applyAsDouble(prices(path)))
                        .sum();
    }

    /** The quotes that the documented rules keep, in the order of a response. */
    List<Listing> usable(int date) {
        return listings.stream()
                .filter(listing -> listing.date == date && !listing.blank())
                .distinct()
                .collect(Collectors.groupingBy(Listing::contract))
                .values()
                .stream()
                .filter(rows -> rows.size() == 1)
                .map(rows -> rows.get(0))
                .map(row -> row.bid == null ? row.priced(BigDecimal.ZERO, row.ask) : row)
                .filter(row -> row.ask != null && row.ask.signum() > 0 && row.bid.compareTo(row.ask) <= 0)
                .sorted(Comparator.comparing(Listing::strike).thenComparing(Listing::type))
                .toList();
    }

    /** The number of strikes with both a call and a put. */
    long pairs(int date) {
        List<Listing> usable = usable(date);
        return usable.size() - usable.stream().map(Listing::strike).distinct().count();
    }

    static BigDecimal decimal(double value) {
        return new BigDecimal(value, DIGITS).stripTrailingZeros();
    }

    private double[][] prices(Path path) {
        return IntStream.range(0, dates())
                .mapToObj(t -> new double[] {forward(t) * path.levels[t]})
                .toArray(double[][]::new);
    }

    private List<Path> roots() {
        double[] weights = dice.weights(dice.from(2, 25));
        double[] levels = dice.several(weights.length, () -> Math.exp(width * dice.between(-2, 2)));
        double mean = IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * levels[i])
                .sum();
        return IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .mapToObj(i -> new Path(new double[] {levels[i] / mean}, weights[i]))
                .toList();
    }

    /** Paths that stay put make the calls of two expiries touch, and a step that is tiny on one side a tiny price. */
    private List<Path> grown(double staying) {
        List<Path> longer = new ArrayList<>();
        for (Path path : paths) {
            if (dice.chance(staying)) {
                longer.add(extended(path, 1, 1));
            } else {
                double up = width * dice.between(0.1, 1.5);
                double down = width * (dice.chance(0.2) ? dice.magnitude(-9, 0) : dice.between(0.1, 1.5));
                longer.add(extended(path, 1 + up, down / (up + down)));
                longer.add(extended(path, 1 - down, up / (up + down)));
            }
        }
        return longer;
    }

    private static Path extended(Path path, double factor, double probability) {
        double[] levels = Arrays.copyOf(path.levels, path.levels.length + 1);
        levels[path.levels.length] = factor * path.levels[path.levels.length - 1];
        return new Path(levels, probability * path.weight);
    }

    private void list() {
        String sides = dice.among("both", "both", "both", "some", "outside", "call", "put");
        double spread = dice.among(0, 1e-9, 1e-3, 0.02, 0.3);
        int decimals = dice.from(2, 7) - (int) Math.floor(Math.log10(spot * width));
        List<BigDecimal> shared = strikes();
        for (int t = 0; t < dates(); t++) {
            int date = t;
            for (BigDecimal strike : dice.chance(0.7) ? shared : strikes()) {
                for (String type : List.of("call", "put")) {
                    double sign = type.equals("call") ? 1 : -1;
                    double price = price(t, path -> Math.max(0, sign * (path[date][0] - strike.doubleValue())));
                    boolean listed = switch (sides) {
                        case "both" -> true;
                        case "some" -> dice.chance(0.7);
                        case "outside" -> sign * (strike.doubleValue() - forward(t)) >= 0;
                        default -> sides.equals(type);
                    };
                    if (listed) {
                        BigDecimal bid = decimal(price * (exact ? 1 : 1 - spread * dice.between(0, 1)));
                        BigDecimal ask = decimal(price * (exact ? 1 : 1 + spread * dice.between(0, 1)));
                        listings.add(new Listing(
                                t,
                                type,
                                strike,
                                exact ? bid : bid.setScale(decimals, RoundingMode.FLOOR),
                                exact ? ask : ask.setScale(decimals, RoundingMode.CEILING)));
                    }
                }
            }
        }
    }

    private List<BigDecimal> strikes() {
        double reach = width * dice.among(0.5, 1, 2.5);
        return Stream.generate(() -> spot * Math.exp(reach * dice.from(-8, 8) / 8))
                .limit(dice.from(2, dates() == 3 ? 6 : 12))
                .map(strike -> new BigDecimal(strike, new MathContext(4)).stripTrailingZeros())
                .distinct()
                .sorted()
                .toList();
    }

    /** Missing sides, crossed markets and repeated rows, and at times one option that is listed again at another price. */
    private void blemish(Format format) {
        double often = dice.among(0, 0, 0.05, 0.2);
        listings.replaceAll(row -> !dice.chance(often)
                ? row
                : switch (format.spreadless() ? 0 : dice.from(0, exact ? 2 : 3)) {
                    case 0 -> row.priced(null, null);
                    case 1 -> row.priced(row.bid, null);
                    case 2 -> row.priced(row.ask.add(row.strike).round(DIGITS), row.ask);
                    default -> row.priced(null, row.ask);
                });
        if (format == Format.GRID || listings.isEmpty()) {
            // A cell stands for the option that is out of the money, and a tiny price has no clear volatility.
            listings.removeIf(row -> row.blank()
                    || row.type.equals("call") != (row.strike.doubleValue() >= forward(row.date))
                    || row.ask.doubleValue() < 1e-6 * spot);
            return;
        }
        List.copyOf(listings).stream().filter(row -> dice.chance(often)).forEach(listings::add);
        Listing disputed = dice.among(listings);
        if (disputed.ask != null && disputed.ask.signum() > 0 && dice.chance(often)) {
            BigDecimal half = decimal(disputed.ask.doubleValue() / 2);
            listings.add(disputed.priced(half, half));
        }
    }
}
