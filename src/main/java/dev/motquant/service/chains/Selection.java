package dev.motquant.service.chains;

import dev.motquant.contract.ChainBoundsOrder;
import dev.motquant.contract.ChainUpload;
import dev.motquant.contract.ExpiryQuotes;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.Forwards;
import dev.motquant.market.Forwards.Draft;
import dev.motquant.market.Note;
import dev.motquant.market.reader.ReadOptions;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The expiries that a request names, in order, each with its forward and the quotes to trade. */
final class Selection {

    private static final Pattern COMMA_IN_DATE =
            Pattern.compile("(\\p{L}{3}\\.? \\d{1,2}(?:st|nd|rd|th)?), ?(?=20\\d\\d(?![\\d./-]))");

    private Selection() {}

    /**
     * The expiries, with what the files say of their market. A request in JSON has no files and says nothing of it.
     *
     * @param files the files' names
     */
    record Selected(
            List<Expiry> expiries,
            List<String> files,
            @Nullable String underlying,
            @Nullable LocalDate quoteDate,
            @Nullable Double spot) {}

    /** The names in a form's {@code expiries}. The comma in "June 18, 2026" separates nothing. */
    static List<String> names(@Nullable String list) {
        String text =
                COMMA_IN_DATE.matcher(Objects.requireNonNullElse(list, "")).replaceAll("$1 ");
        return Arrays.stream(text.split("[,;]"))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    static List<Expiry> of(ChainBoundsOrder order, List<String> warnings, Monitor monitor) {
        return select(order, warnings, monitor).expiries();
    }

    /** Adds to {@code warnings} what concerns the chosen expiries, the most important first. */
    static Selected select(ChainBoundsOrder order, List<String> warnings, Monitor monitor) {
        ChainUpload upload = order.upload();
        if (upload == null) {
            return new Selected(given(order, warnings, monitor), List.of(), null, null, null);
        }
        Chain chain = UploadReader.used(upload, UploadReader.read(upload, monitor));
        List<Expiry> expiries = named(chain, names(order.fields().expiries()), warnings);
        return new Selected(expiries, upload.fileNames(), chain.underlying(), chain.quoteDate(), chain.spot());
    }

    private static List<Expiry> named(Chain chain, List<String> names, List<String> warnings) {
        if (names.isEmpty() && chain.standard().size() > 2) {
            throw Refusal.of(
                    Code.MISSING_FIELD,
                    "/expiries",
                    "Say in 'expiries' which expiries the payoff reads, with commas between. The chain has %s.",
                    chain.standard().stream()
                            .limit(100)
                            .map(expiry -> expiry.maturity().label())
                            .collect(Collectors.joining(", ")));
        }
        List<String> wanted = names.isEmpty()
                ? chain.standard().stream().map(e -> e.maturity().label()).toList()
                : names;
        List<Note> notes = new ArrayList<>(chain.notes());
        List<Expiry> expiries = Refusal.within(
                "/expiries",
                () -> wanted.stream()
                        .map(name -> chain.select(name, text -> notes.add(Note.of(Note.Weight.CHOICE, text))))
                        .toList());
        requireOrder(expiries);
        requireOneDeliverable(chain, expiries);
        warnings.addAll(Note.texts(Note.about(expiries, notes)));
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

    private static List<Expiry> given(ChainBoundsOrder order, List<String> warnings, Monitor monitor) {
        List<Draft> drafts = new ArrayList<>();
        for (ExpiryQuotes json : order.expiries()) {
            drafts.add(Refusal.within("/expiries/" + drafts.size(), json::toDraft));
        }
        List<Expiry> bare = drafts.stream().map(Draft::expiry).toList();
        Chain chain = Refusal.within("/expiries", () -> Chain.of(bare));
        requireOrder(bare);
        requireOneDeliverable(chain, bare);
        boolean all = new ReadOptions(Map.of("quotes", Objects.requireNonNullElse(order.quotes(), ""))).allQuotes();
        List<Note> notes = new ArrayList<>();
        List<Expiry> expiries = Forwards.complete(drafts, Forwards.Request.JSON, notes::add, monitor);
        warnings.addAll(Note.texts(notes));
        for (int t = 0; t < expiries.size(); t++) {
            if (expiries.get(t).carry() == null) {
                throw Refusal.of(
                        Code.MISSING_FIELD,
                        "/expiries/" + t + "/forward",
                        "%s Give its 'forward'.",
                        expiries.get(t).whyNoForward());
            }
        }
        return expiries.stream()
                .map(expiry -> all ? expiry : expiry.outOfTheMoney())
                .toList();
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
