package dev.motquant.service.chains;

import dev.motquant.contract.ChainBoundsOrder;
import dev.motquant.contract.ChainUpload;
import dev.motquant.contract.ExpiryQuotes;
import dev.motquant.core.Code;
import dev.motquant.core.Limit;
import dev.motquant.core.Monitor;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.ForwardCurve;
import dev.motquant.market.Forwards;
import dev.motquant.market.Forwards.Draft;
import dev.motquant.market.Maturity;
import dev.motquant.market.Note;
import dev.motquant.market.Quote;
import dev.motquant.market.reader.ReadOptions;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The expiries that a request names, in order, each with its forward and the quotes to trade. */
final class Selection {

    private static final Pattern COMMA_IN_DATE =
            Pattern.compile("(\\p{L}{3}\\.? \\d{1,2}(?:st|nd|rd|th)?), ?(?=20\\d\\d(?![\\d./-]))");

    /** The most expiries in JSON to choose from, as in a file. */
    private static final int MOST_GIVEN = 1_000;

    private Selection() {}

    /**
     * The expiries, with what the files say of their market. A request in JSON has no files.
     *
     * @param curve the chain's ordinary expiries, used or not
     * @param files the files' names
     */
    record Selected(
            List<Expiry> expiries,
            List<Expiry> curve,
            List<String> files,
            @Nullable String underlying,
            @Nullable LocalDate quoteDate,
            @Nullable Double spot) {

        /** The quote date, or else the one that the first expiry and its time imply. */
        @Nullable
        LocalDate today() {
            Maturity first = curve.get(0).maturity();
            return quoteDate != null || first.date() == null || first.years() == null
                    ? quoteDate
                    : first.date().minusDays(Math.round(first.years() * Maturity.DAYS_PER_YEAR));
        }

        /** Today on the expiries' clock, or NaN. */
        double clock() {
            LocalDate today = today();
            return curve.get(0).maturity().date() == null
                    ? 0
                    : today == null ? Double.NaN : Maturity.on(today).clock();
        }

        double impliedSpot() {
            return ForwardCurve.impliedSpot(clock(), curve);
        }

        Selected with(List<Expiry> chosen) {
            return new Selected(chosen, curve, files, underlying, quoteDate, spot);
        }

        /** This market with the expiries that hedge these fixings. */
        Selected around(Fixings fixings, int most, Consumer<String> warn) {
            return with(HedgingExpiries.choose(curve, fixings.toCome(today(), curve), most, warn));
        }
    }

    /** The names in a form's {@code expiries}. The comma in "June 18, 2026" separates nothing. */
    static List<String> names(@Nullable String list) {
        String text =
                COMMA_IN_DATE.matcher(Objects.requireNonNullElse(list, "")).replaceAll("$1 ");
        return Arrays.stream(text.split("[,;]"))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** Adds to {@code warnings} what concerns the chosen expiries, the most important first. */
    static Selected select(ChainBoundsOrder order, Fixings fixings, List<String> warnings, Monitor monitor) {
        ChainUpload upload = order.upload();
        if (upload == null) {
            return given(order, fixings, warnings, monitor);
        }
        Chain chain = UploadReader.used(upload, UploadReader.read(upload, monitor));
        List<Note> notes = new ArrayList<>(chain.notes());
        Consumer<String> warn = text -> notes.add(Note.of(Note.Weight.CHOICE, text));
        List<String> names = names(order.fields().expiries());
        boolean chosen = names.isEmpty() && !fixings.dates().isEmpty();
        List<Expiry> named = chosen ? List.of() : named(chain, names, warn);
        Selected all = new Selected(
                named,
                HedgingExpiries.usable(chain, named),
                upload.fileNames(),
                chain.underlying(),
                chain.quoteDate(),
                chain.spot());
        Selected market = chosen ? all.around(fixings, HedgingExpiries.FROM_FILE, warn) : all;
        warnings.addAll(Note.texts(Note.about(market.expiries(), notes)));
        return market;
    }

    private static List<Expiry> named(Chain chain, List<String> names, Consumer<String> warn) {
        if (names.isEmpty() && chain.standard().size() > 2) {
            throw Refusal.of(
                    Code.MISSING_FIELD,
                    "/expiries",
                    "Say in 'expiries' which expiries the payoff reads, with commas between, or give its 'dates'. The chain has %s.",
                    chain.standard().stream()
                            .limit(100)
                            .map(expiry -> expiry.maturity().label())
                            .collect(Collectors.joining(", ")));
        }
        List<String> wanted = names.isEmpty()
                ? chain.standard().stream().map(e -> e.maturity().label()).toList()
                : names;
        List<Expiry> expiries = Refusal.within(
                "/expiries",
                () -> wanted.stream().map(name -> chain.select(name, warn)).toList());
        requireOrder(expiries);
        requireOneDeliverable(chain, expiries);
        expiries.forEach(Expiry::forward); // It refuses an expiry that has none.
        return expiries;
    }

    private static void requireOneDeliverable(Chain chain, List<Expiry> expiries) {
        List<Expiry> oneOfEach = chain.byDeliverable().stream()
                .flatMap(group -> group.stream().filter(expiries::contains).limit(1))
                .toList();
        if (oneOfEach.size() > 1) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/expiries",
                    "%s is an adjusted contract, which delivers something other than %s does, so no claim joins them."
                            + " Take the expiries of one root.",
                    oneOfEach.get(1).name(),
                    oneOfEach.get(0).name());
        }
    }

    private static Selected given(ChainBoundsOrder order, Fixings fixings, List<String> warnings, Monitor monitor) {
        Limit.require(
                "/expiries", "expiries", order.expiries().size(), MOST_GIVEN, "Leave out those far from any fixing.");
        boolean chosen = !fixings.dates().isEmpty();
        List<Draft> drafts = new ArrayList<>();
        for (ExpiryQuotes json : order.expiries()) {
            drafts.add(Refusal.within("/expiries/" + drafts.size(), json::toDraft));
        }
        List<Expiry> bare = drafts.stream().map(Draft::expiry).toList();
        Chain chain = Refusal.within("/expiries", () -> Chain.of(bare));
        if (!chosen) {
            requireOrder(bare);
            requireOneDeliverable(chain, bare);
        }
        boolean all = new ReadOptions(Map.of("quotes", Objects.requireNonNullElse(order.quotes(), ""))).allQuotes();
        List<Note> notes = new ArrayList<>();
        List<Expiry> expiries = Forwards.complete(drafts, Forwards.Request.JSON, notes::add, monitor);
        // Where the expiries are chosen, one with no forward is passed over, as it is in a file.
        boolean anyForward = expiries.stream().anyMatch(expiry -> expiry.carry() != null);
        for (int t = 0; t < expiries.size() && !(chosen && anyForward); t++) {
            if (expiries.get(t).carry() == null) {
                throw Refusal.of(
                        Code.MISSING_FIELD,
                        "/expiries/" + t + "/forward",
                        "%s Give its 'forward'.",
                        expiries.get(t).whyNoForward());
            }
        }
        Chain used = all ? Chain.of(expiries) : Chain.of(expiries).outOfTheMoney();
        Selected market = new Selected(
                used.expiries(),
                HedgingExpiries.usable(used, List.of()),
                List.of(),
                null,
                quoteDate(order.quoteDate(), chain.expiries().get(0)),
                order.spot() == null ? null : spot(order.spot()));
        if (chosen) {
            market = market.around(
                    fixings, ChainSizing.MOST_EXPIRIES, text -> notes.add(Note.of(Note.Weight.CHOICE, text)));
        }
        warnings.addAll(Note.texts(chosen ? Note.about(market.expiries(), notes) : notes));
        return market;
    }

    private static double spot(double spot) {
        if (!(spot >= Quote.SMALLEST && spot <= Quote.LARGEST)) {
            throw Refusal.of(Code.INVALID_VALUE, "/spot", "The spot %s is not a positive price.", Numbers.show(spot));
        }
        return spot;
    }

    private static @Nullable LocalDate quoteDate(@Nullable String text, Expiry first) {
        if (text == null) {
            return null;
        }
        try {
            LocalDate today = LocalDate.parse(text.strip());
            LocalDate expiry = first.maturity().date();
            if (expiry != null && expiry.isBefore(today)) {
                throw Refusal.of(
                        Code.INVALID_VALUE,
                        "/quoteDate",
                        "The expiry %s comes before the quote date, %s. Leave it out, or correct 'quoteDate'.",
                        expiry,
                        today);
            }
            return today;
        } catch (DateTimeParseException e) {
            throw Refusal.of(
                    Code.INVALID_VALUE, "/quoteDate", "'quoteDate' cannot be '%.40s'. Write it as 2026-01-30.", text);
        }
    }

    private static void requireOrder(List<Expiry> expiries) {
        for (int t = 1; t < expiries.size(); t++) {
            if (expiries.get(t).maturity().compareTo(expiries.get(t - 1).maturity()) <= 0) {
                throw Refusal.of(
                        Code.INVALID_VALUE,
                        "/expiries",
                        "%s does not come after %s. List the expiries earliest first, with one root for each date.",
                        expiries.get(t).name(),
                        expiries.get(t - 1).name());
            }
        }
    }
}
