package dev.motquant.market;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.market.Carry.Estimate;
import dev.motquant.market.Carry.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives each expiry its forward and discount factor.
 *
 * <p>The discount factor is the known one, else that of parity, else read off the other expiries, else 1. The forward
 * is the user's, else that of parity at this discount factor, else what the file or the spot gives.
 */
public final class Forwards {

    /** A discount factor from parity with a larger standard error gives way to the other expiries' rates. */
    private static final double VAGUE = 0.02;

    private static final double LOWEST_RATE = -0.02;
    private static final double HIGHEST_RATE = 0.2;
    private static final double SLACK = 0.002;

    /** An expiry with what is known of its carry before parity. One that has its carry already keeps it. */
    public record Draft(
            Expiry expiry,
            @Nullable Estimate forward,
            @Nullable Estimate discount) {}

    /** The form of the request, whose fields the messages must name. */
    public enum Request {
        UPLOAD(
                "Give 'rate' or 'discounts'.",
                " ('strikeScale', 'priceUnit')",
                "/columns",
                "Name their columns in 'columns', as in putBid=#2,putAsk=#3,callBid=#5,callAsk=#6."),
        JSON("Give each its 'discount'.", "", "/expiries", "Check each quote's 'type'.");

        private final String giveDiscounts;
        private final String unitFields;
        private final String typePointer;
        private final String checkTypes;

        Request(String giveDiscounts, String unitFields, String typePointer, String checkTypes) {
            this.giveDiscounts = giveDiscounts;
            this.unitFields = unitFields;
            this.typePointer = typePointer;
            this.checkTypes = checkTypes;
        }
    }

    private Forwards() {}

    /** The drafts' expiries with their carries. One that nothing gives a forward has none. */
    public static List<Expiry> complete(List<Draft> drafts, Request request, Consumer<String> warn, Monitor monitor) {
        List<ParityFit> fits = drafts.stream()
                .map(draft -> ParityFit.of(draft.expiry.quotes()))
                .toList();
        List<@Nullable Estimate> discounts = new ArrayList<>();
        NavigableMap<Double, Double> curve = new TreeMap<>();
        for (int i = 0; i < drafts.size(); i++) {
            monitor.checkpoint();
            Draft draft = drafts.get(i);
            Estimate discount =
                    draft.discount != null ? draft.discount : fits.get(i).discount();
            discounts.add(discount);
            if (discount != null && !vague(discount) && plausible(draft.expiry.maturity(), discount.value())) {
                curve.putIfAbsent(draft.expiry.maturity().clock(), Math.log(discount.value()));
            }
        }
        requireCallsAreCalls(fits, request, monitor);
        List<Expiry> expiries = new ArrayList<>();
        for (int i = 0; i < drafts.size(); i++) {
            monitor.checkpoint();
            Estimate discount = discounts.get(i);
            if (discount == null || (vague(discount) && !curve.isEmpty())) {
                discount = interpolate(curve, drafts.get(i).expiry.maturity());
            }
            expiries.add(complete(drafts.get(i), fits.get(i), discount, warn));
        }
        review(expiries, request, warn);
        return expiries;
    }

    private static Expiry complete(Draft draft, ParityFit fit, Estimate discount, Consumer<String> warn) {
        Expiry expiry = draft.expiry;
        if (expiry.carry() != null) {
            return expiry;
        }
        Estimate known = draft.forward;
        Estimate fitted = fit.forward(discount);
        Estimate forward = fitted == null || (known != null && known.source() == Source.GIVEN) ? known : fitted;
        if (known != null && fitted != null && known.source() != Source.SPOT) {
            double slack = 0.005 * fitted.value() + (fitted.error() == null ? 0 : 3 * fitted.error());
            if (Math.abs(known.value() - fitted.value()) > slack) {
                warn.accept("For %s parity gives the forward %s, far from the stated %s."
                        .formatted(expiry.name(), show(fitted.value()), show(known.value())));
            }
        }
        return new Expiry(
                expiry.maturity(),
                expiry.root(),
                forward == null ? null : new Carry(forward, discount),
                expiry.quotes());
    }

    private static void requireCallsAreCalls(List<ParityFit> fits, Request request, Monitor monitor) {
        boolean swapped = false;
        for (ParityFit fit : fits) {
            monitor.checkpoint();
            if (fit.discount() != null) {
                return;
            }
            swapped |= fit.looksSwapped();
        }
        if (swapped) {
            throw Refusal.of(
                    Code.AMBIGUOUS_FILE,
                    request.typePointer,
                    "Calls less puts rise with the strike, so the two seem to be swapped. %s",
                    request.checkTypes);
        }
    }

    /** Log-linear between the known factors and 1 today, and at the nearest one's rate beyond them. */
    private static Estimate interpolate(NavigableMap<Double, Double> curve, Maturity maturity) {
        if (curve.isEmpty()) {
            return Estimate.exact(1, Source.ASSUMED);
        }
        double time = maturity.clock();
        Map.Entry<Double, Double> before = curve.floorEntry(time);
        Map.Entry<Double, Double> after = curve.higherEntry(time);
        double log;
        if (before != null && after != null) {
            double share = (time - before.getKey()) / (after.getKey() - before.getKey());
            log = before.getValue() + share * (after.getValue() - before.getValue());
        } else {
            Map.Entry<Double, Double> nearest = before != null ? before : curve.firstEntry();
            double years = maturity.years() == null ? Double.NaN : maturity.years();
            double its = years + nearest.getKey() - time;
            double rate = Math.max(LOWEST_RATE, Math.min(HIGHEST_RATE, -nearest.getValue() / its));
            log = its > 0 ? -rate * years : nearest.getValue();
        }
        return Estimate.exact(Math.exp(log), Source.CURVE);
    }

    private static boolean vague(Estimate discount) {
        return discount.error() != null && discount.error() > VAGUE;
    }

    /** Where the time to expiry is unknown, it is taken to be at most three years. */
    private static boolean plausible(Maturity maturity, double discount) {
        double years = maturity.years() == null ? 3 : maturity.years();
        double highest = maturity.years() == null ? 1.01 : Math.exp(-LOWEST_RATE * years) + SLACK;
        return discount <= highest && discount >= Math.exp(-HIGHEST_RATE * years) - SLACK;
    }

    private static void review(List<Expiry> expiries, Request request, Consumer<String> warn) {
        say(
                warn,
                expiries,
                e -> e.carry() == null,
                "Parity gives no forward for ",
                ". Give it in 'forwards' to use that expiry.");
        say(
                warn,
                expiries,
                e -> e.carry() != null && e.carry().forward().source() == Source.SPOT,
                "The forward is the spot grown at the rate less 'dividendYield', each 0 unless given, for ",
                ".");
        say(
                warn,
                expiries,
                e -> e.carry() != null && e.carry().discount().source() == Source.CURVE,
                "Parity does not fix the discount factor for ",
                ", so it follows the other expiries' rates.");
        say(
                warn,
                expiries,
                e -> e.carry() != null && e.carry().discount().source() == Source.ASSUMED,
                "Nothing gives a discount factor for ",
                ", so 1 stands in. " + request.giveDiscounts);
        say(
                warn,
                expiries,
                e -> e.carry() != null
                        && (!plausible(e.maturity(), e.discount())
                                || vague(e.carry().discount())),
                "The discount factor is implausible or poorly determined for ",
                ". Wide, stale or American quotes do that, as do wrong units" + request.unitFields + ". "
                        + request.giveDiscounts);
    }

    private static void say(
            Consumer<String> warn, List<Expiry> expiries, Predicate<Expiry> test, String before, String after) {
        List<Expiry> found = expiries.stream().filter(test).toList();
        if (!found.isEmpty()) {
            String names = found.stream().limit(12).map(Expiry::name).collect(Collectors.joining(", "));
            warn.accept(before + names + (found.size() > 12 ? " and " + (found.size() - 12) + " more" : "") + after);
        }
    }
}
