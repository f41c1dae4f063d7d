package dev.motquant.pricing.quotes;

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
import dev.motquant.market.reader.ReadOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The expiries that a request names, in order, each with its forward and the quotes to trade. */
final class Selection {

    private Selection() {}

    /** The names in a form's {@code expiries}. */
    static List<String> names(@Nullable String list) {
        return Arrays.stream(Objects.requireNonNullElse(list, "").split("[,;]"))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    static List<Expiry> of(ChainBoundsOrder order, List<String> warnings, Monitor monitor) {
        ChainUpload upload = order.upload();
        return upload == null
                ? given(order, warnings, monitor)
                : named(upload.used(upload.read(monitor)), names(order.fields().expiries()), warnings);
    }

    private static List<Expiry> named(Chain chain, List<String> names, List<String> warnings) {
        warnings.addAll(chain.warnings());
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
        List<Expiry> expiries = names.isEmpty()
                ? chain.standard()
                : Refusal.within(
                        "/expiries",
                        () -> names.stream()
                                .map(name -> chain.select(name, warnings::add))
                                .toList());
        requireOrder(expiries);
        return expiries;
    }

    private static List<Expiry> given(ChainBoundsOrder order, List<String> warnings, Monitor monitor) {
        List<Draft> drafts = new ArrayList<>();
        for (ExpiryQuotes json : order.expiries()) {
            drafts.add(Refusal.within("/expiries/" + drafts.size(), json::toDraft));
        }
        List<Expiry> bare = drafts.stream().map(Draft::expiry).toList();
        Refusal.within("/expiries", () -> Chain.of(bare));
        requireOrder(bare);
        boolean all = new ReadOptions(Map.of("quotes", Objects.requireNonNullElse(order.quotes(), ""))).allQuotes();
        List<Expiry> expiries = Forwards.complete(drafts, Forwards.Request.JSON, warnings::add, monitor);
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
