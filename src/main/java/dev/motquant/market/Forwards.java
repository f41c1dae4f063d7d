package dev.motquant.market;

import static dev.motquant.core.Numbers.show;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.market.Carry.Estimate;
import dev.motquant.market.Carry.Source;
import dev.motquant.market.Note.Weight;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
    static final double HIGHEST_RATE = 0.2;
    private static final double SLACK = 0.002;

    /** Two expiries give a rate where they are this many years apart. */
    private static final double SHORTEST_SPAN = 0.05;

    /** Parity with a larger standard error, as a share of the forward, gives way to a forward that the file states. */
    private static final double VAGUE_FORWARD = 0.01;

    /** An expiry with what is known of its carry before parity. One that has its carry already keeps it. */
    public record Draft(
            Expiry expiry,
            @Nullable Estimate forward,
            @Nullable Estimate discount) {}

    /** The form of the request, whose fields the messages must name. */
    public enum Request {
        UPLOAD(
                "Give 'rate' or 'discounts'.",
                " ('exerciseStyle', 'strikeScale', 'priceUnit')",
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
    public static List<Expiry> complete(List<Draft> drafts, Request request, Consumer<Note> warn, Monitor monitor) {
        List<ParityFit> fits = drafts.stream()
                .map(draft -> ParityFit.of(draft.expiry.quotes()))
                .toList();
        List<@Nullable Estimate> discounts = new ArrayList<>();
        NavigableMap<Double, Double> curve = new TreeMap<>();
        for (int i = 0; i < drafts.size(); i++) {
            monitor.checkpoint();
            Draft draft = drafts.get(i);
            Estimate discount = draft.discount != null ? draft.discount : fitted(fits.get(i), draft.expiry.maturity());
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
                Estimate read = interpolate(curve, drafts.get(i).expiry.maturity());
                discount = discount == null || read.source() == Source.CURVE ? read : discount;
            }
            expiries.add(complete(drafts.get(i), fits.get(i), discount, warn));
        }
        review(expiries, request, warn);
        return expiries;
    }

    /** Parity's discount factor, unless it is one that no rate gives. */
    private static @Nullable Estimate fitted(ParityFit fit, Maturity maturity) {
        Estimate discount = fit.discount();
        return discount == null || new ParityFit.Slope(discount.value(), 0, 0).absurd(maturity) ? null : discount;
    }

    private static Expiry complete(Draft draft, ParityFit fit, Estimate discount, Consumer<Note> warn) {
        Expiry expiry = draft.expiry;
        if (expiry.carry() != null) {
            return expiry;
        }
        Estimate forward = better(draft.forward, fit.forward(discount), expiry.name(), warn);
        return expiry.withCarry(forward == null ? null : new Carry(forward, discount));
    }

    /** The better of a stated forward and parity's, with a note where they disagree. */
    public static @Nullable Estimate better(
            @Nullable Estimate stated, @Nullable Estimate fitted, String expiry, Consumer<Note> warn) {
        if (stated == null || fitted == null) {
            return stated != null ? stated : fitted;
        }
        double error = fitted.error() == null ? 0 : fitted.error();
        boolean agree = Math.abs(stated.value() - fitted.value()) <= 0.005 * fitted.value() + 3 * error;
        boolean keep = stated.source() == Source.GIVEN
                || (stated.source() == Source.FILE && agree && error > VAGUE_FORWARD * fitted.value());
        if (!agree && stated.source() != Source.SPOT) {
            warn.accept(Note.naming(
                    Weight.DOUBT,
                    "For ",
                    List.of(expiry),
                    " parity gives the forward %s, far from the stated %s. %s"
                            .formatted(
                                    show(fitted.value()),
                                    show(stated.value()),
                                    keep
                                            ? "The stated one is used, as the request gives it."
                                            : "Parity's is used, since the quotes must fit it.")));
        }
        return keep ? stated : fitted;
    }

    private static void requireCallsAreCalls(List<ParityFit> fits, Request request, Monitor monitor) {
        boolean swapped = false;
        for (ParityFit fit : fits) {
            monitor.checkpoint();
            if (fit.discount() != null) {
                return;
            }
            ParityFit.Slope slope = fit.slope();
            swapped |= slope != null && slope.swapped();
        }
        if (swapped) {
            throw Refusal.of(
                    Code.AMBIGUOUS_FILE,
                    request.typePointer,
                    "Calls less puts rise with the strike, so the two seem to be swapped. %s",
                    request.checkTypes);
        }
    }

    /**
     * Log-linear between the known factors and 1 today, and at the nearest one's rate beyond them. With no quote date
     * it takes two factors to give a rate.
     */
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
            Double years = maturity.years();
            double gap = time - nearest.getKey();
            double span = curve.lastKey() - curve.firstKey();
            if (years != null && years > gap) {
                log = -clamp(-nearest.getValue() / (years - gap)) * years;
            } else if (span >= SHORTEST_SPAN || gap == 0) {
                double rate = gap == 0
                        ? 0
                        : (curve.firstEntry().getValue() - curve.lastEntry().getValue()) / span;
                log = nearest.getValue() - clamp(rate) * gap;
            } else {
                return Estimate.exact(Math.exp(nearest.getValue()), Source.ASSUMED);
            }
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

    private static double clamp(double rate) {
        return Math.max(LOWEST_RATE, Math.min(HIGHEST_RATE, rate));
    }

    private static void review(List<Expiry> expiries, Request request, Consumer<Note> warn) {
        Reviewer say = (weight, before, test, after) -> {
            List<String> names =
                    expiries.stream().filter(test).map(Expiry::name).toList();
            if (!names.isEmpty()) {
                warn.accept(Note.naming(weight, before, names, after));
            }
        };
        say.of(
                Weight.DOUBT,
                "The discount factor is implausible or poorly determined for ",
                e -> e.carry() != null
                        && (!plausible(e.maturity(), e.discount())
                                || vague(e.carry().discount())),
                ". Wide, stale or American quotes do that, as do wrong units" + request.unitFields + ". "
                        + request.giveDiscounts);
        say.of(
                Weight.DOUBT,
                "Nothing gives a discount factor for ",
                e -> discountFrom(e, Source.ASSUMED) && e.discount() == 1,
                ", so 1 stands in. " + request.giveDiscounts);
        say.of(
                Weight.DOUBT,
                "Nothing gives a discount factor for ",
                e -> discountFrom(e, Source.ASSUMED) && e.discount() != 1,
                ", and one other expiry gives no rate without the time to it. So that expiry's factor stands in,"
                        + " unchanged. " + request.giveDiscounts);
        say.of(
                Weight.CHOICE,
                "Parity does not fix the discount factor for ",
                e -> discountFrom(e, Source.CURVE),
                ", so it follows the other expiries' rates.");
        say.of(
                Weight.CHOICE,
                "The forward is the spot grown at the rate less 'dividendYield', each 0 unless given, for ",
                e -> e.carry() != null && e.carry().forward().source() == Source.SPOT,
                ".");
        say.of(
                Weight.CHOICE,
                "Parity gives no forward for ",
                e -> e.carry() == null,
                ". Give it in 'forwards' to use that expiry.");
    }

    private static boolean discountFrom(Expiry expiry, Source source) {
        return expiry.carry() != null && expiry.carry().discount().source() == source;
    }

    /** Says one thing of all the expiries that pass a test. */
    private interface Reviewer {
        void of(Weight weight, String before, Predicate<Expiry> test, String after);
    }
}
