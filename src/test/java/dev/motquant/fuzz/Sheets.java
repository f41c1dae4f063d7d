package dev.motquant.fuzz;

import dev.motquant.fuzz.Market.Listing;
import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Lays a market out in named tables. A cell is a text, a decimal, a date, or null where a price is missing. */
final class Sheets {

    private final Dice dice;
    private final Market market;
    private final List<Listing> listings;
    private final boolean inDays;
    private final boolean letters;

    Sheets(Dice dice, Market market) {
        this.dice = dice;
        this.market = market;
        listings = new ArrayList<>(market.listings);
        if (dice.chance(0.3)) {
            Collections.shuffle(listings, new Random(dice.from(0, 1000)));
        }
        inDays = dice.chance(0.2);
        letters = dice.chance(0.5);
    }

    Map<String, List<List<Object>>> in(Format format) {
        return switch (format) {
            case LONG ->
                one(
                        row(expiry(), dice.among("type", "Right"), strike(), "Bid", dice.among("Ask", "Offer")),
                        listings.stream().map(o -> row(expiry(o.date()), type(o), o.strike(), o.bid(), o.ask())));
            case WIDE -> one(row(expiry(), "[C_BID]", "[C_ASK]", strike(), "[P_BID]", "[P_ASK]"), sideBySide("call"));
            case MIRRORED -> mirrored(dice.among("call", "put"));
            case SECTIONS -> sections();
            case FILES -> files();
            case SPLIT ->
                one(
                        row(expiry(), "type", strike(), "quote", "price"),
                        listings.stream()
                                .flatMap(o -> Stream.of(
                                        row(expiry(o.date()), type(o), o.strike(), "bid", o.bid()),
                                        row(expiry(o.date()), type(o), o.strike(), "ask", o.ask()))));
            case PRICES ->
                one(
                        row(expiry(), "type", strike(), dice.among("Mid", "Settle", "Last")),
                        listings.stream().map(o -> row(expiry(o.date()), type(o), o.strike(), o.ask())));
            case SYMBOLS ->
                one(row("contractSymbol", "bid", "ask"), listings.stream().map(o -> row(occ(o), o.bid(), o.ask())));
            case THOUSANDTHS ->
                one(
                        row("date", "exdate", "cp_flag", "strike_price", "best_bid", "best_offer"),
                        listings.stream()
                                .map(o -> row(
                                        market.today,
                                        market.expiries.get(o.date()),
                                        letter(o),
                                        o.strike().movePointRight(3),
                                        o.bid(),
                                        o.ask())));
            case COIN ->
                one(
                        row("instrument_name", "mark_price", "underlying_price"),
                        listings.stream().map(this::inCoin));
            case GRID -> grid();
        };
    }

    /** A single table, with its columns in any order. */
    private Map<String, List<List<Object>>> one(List<Object> header, Stream<List<Object>> body) {
        int turn = dice.chance(0.5) ? 0 : dice.from(0, header.size());
        List<List<Object>> rows = Stream.concat(Stream.of(header), body).toList();
        rows.forEach(row -> Collections.rotate(row, turn));
        return Map.of("chain", rows);
    }

    private Map<String, List<List<Object>>> mirrored(String left) {
        Stream<List<Object>> headers = Stream.of(
                left.equals("call") ? row("", "CALLS", "", "", "PUTS") : row("", "PUTS", "", "", "CALLS"),
                row(expiry(), "BID", "ASK", strike(), "BID", "ASK"));
        return Map.of("chain", Stream.concat(headers, sideBySide(left)).toList());
    }

    /** An option that is listed twice gets a second row, whose other side is blank. */
    private Stream<List<Object>> sideBySide(String left) {
        List<List<Object>> rows = new ArrayList<>();
        for (List<Listing> struck : grouped(o -> List.of(o.date(), o.strike()))) {
            Map<Boolean, List<Listing>> sides = struck.stream()
                    .collect(Collectors.partitioningBy(o -> o.type().equals(left)));
            Listing blank = struck.get(0).priced(null, null);
            for (int i = 0;
                    i < Math.max(sides.get(true).size(), sides.get(false).size());
                    i++) {
                Listing a = i < sides.get(true).size() ? sides.get(true).get(i) : blank;
                Listing b = i < sides.get(false).size() ? sides.get(false).get(i) : blank;
                rows.add(row(expiry(blank.date()), a.bid(), a.ask(), blank.strike(), b.bid(), b.ask()));
            }
        }
        return rows.stream();
    }

    private Map<String, List<List<Object>>> sections() {
        List<List<Object>> rows = new ArrayList<>();
        for (List<Listing> section : grouped(o -> List.of(o.date(), o.type()))) {
            rows.add(row(section.get(0).type() + "s for " + date(section.get(0), "d MMMM uuuu")));
            rows.addAll(bare(section));
        }
        return Map.of("chain", rows);
    }

    private Map<String, List<List<Object>>> files() {
        Map<String, List<List<Object>>> tables = new LinkedHashMap<>();
        for (List<Listing> file : grouped(o -> List.of(o.date(), o.type()))) {
            tables.put(file.get(0).type() + "s_" + date(file.get(0), "uuuu-MM-dd"), bare(file));
        }
        return tables;
    }

    private static List<List<Object>> bare(List<Listing> options) {
        return Stream.concat(
                        Stream.of(row("Strike", "Bid", "Ask")),
                        options.stream().map(o -> row(o.strike(), o.bid(), o.ask())))
                .toList();
    }

    private String occ(Listing option) {
        return "SPX%s%s%08d"
                .formatted(
                        date(option, "uuMMdd"),
                        letter(option),
                        option.strike().movePointRight(3).intValueExact());
    }

    private List<Object> inCoin(Listing option) {
        double forward = market.forward(option.date());
        String symbol = "ETH-%s-%s-%s"
                .formatted(
                        date(option, "dMMMuu").toUpperCase(Locale.ROOT),
                        option.strike().toPlainString().replace('.', 'd'),
                        letter(option));
        BigDecimal price =
                option.ask() == null ? null : Market.decimal(option.ask().doubleValue() / forward);
        return row(symbol, price, Market.decimal(forward));
    }

    private Map<String, List<List<Object>>> grid() {
        List<BigDecimal> strikes =
                listings.stream().map(Listing::strike).distinct().sorted().toList();
        List<List<Object>> rows = new ArrayList<>(List.of(row("Tenor")));
        rows.get(0).addAll(strikes);
        for (int t = 0; t < market.dates(); t++) {
            List<Object> row = row(market.days(t) + "D");
            row.addAll(Collections.nCopies(strikes.size(), null));
            market.usable(t).forEach(o -> row.set(1 + strikes.indexOf(o.strike()), volatility(o)));
            rows.add(row);
        }
        return Map.of(
                "surface",
                dice.chance(0.5)
                        ? rows
                        : IntStream.rangeClosed(0, strikes.size())
                                .mapToObj(i ->
                                        row(rows.stream().map(row -> row.get(i)).toArray()))
                                .toList());
    }

    /** By bisection, in percent. */
    private BigDecimal volatility(Listing option) {
        double forward = market.forward(option.date());
        double strike = option.strike().doubleValue();
        double call = option.ask().doubleValue() / market.discount(option.date()) + Math.max(0, forward - strike);
        double low = 0;
        double high = 100;
        for (int step = 0; step < 70; step++) {
            double middle = (low + high) / 2;
            JsonNode law = Json.typed(
                    "lognormal",
                    "forward",
                    forward,
                    "volatility",
                    middle,
                    "expiry",
                    market.days(option.date()) / 365.0);
            boolean cheap = Prices.call(law, 0, strike) < call;
            low = cheap ? middle : low;
            high = cheap ? high : middle;
        }
        return Market.decimal(100 * high);
    }

    private List<List<Listing>> grouped(Function<Listing, List<Object>> key) {
        return List.copyOf(listings.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    private String expiry() {
        return inDays ? dice.among("DTE", "Expiry (days)") : dice.among("expiry", "Expiration Date", "Maturity");
    }

    private Object expiry(int date) {
        return inDays ? BigDecimal.valueOf(market.days(date)) : market.expiries.get(date);
    }

    private String strike() {
        return dice.among("Strike", "strike_price", "K");
    }

    private String type(Listing option) {
        return letters ? letter(option) : option.type();
    }

    private static String letter(Listing option) {
        return option.type().equals("call") ? "C" : "P";
    }

    private String date(Listing option, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(market.expiries.get(option.date()));
    }

    private static List<Object> row(Object... cells) {
        return new ArrayList<>(Arrays.asList(cells));
    }
}
