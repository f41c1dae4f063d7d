package dev.motquant.payoff;

import dev.motquant.payoff.Syntax.Invocation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows a payoff while it is written out, and refuses a payment that depends on a later price. */
final class Timing {

    private record Payment(int date, int position) {}

    /** One part of the payoff: the latest date that it reads, the earliest payment in it, and its own parts. */
    private static final class Part {
        int reads;

        @Nullable
        Payment payment;

        final List<Part> parts = new ArrayList<>();
    }

    private Part current = new Part();

    /** Runs the writing out of one part. */
    <T> T of(Syntax syntax, Supplier<T> expansion) {
        Part outer = current;
        Part part = new Part();
        current = part;
        try {
            T value = expansion.get();
            close(syntax, part);
            outer.parts.add(part);
            return value;
        } finally {
            current = outer;
        }
    }

    void read(int date) {
        current.reads = Math.max(current.reads, date);
    }

    /** The present part is {@code pay}, and its amount has been written out. */
    void pay(int date, Syntax call) {
        current.payment = new Payment(date, call.position());
        current.parts.forEach(amount -> requireKnown(amount, new Payment(date, call.position()), "its amount"));
    }

    /** The part that was written out last is what exercise on this date pays. */
    void exercise(int date, Syntax payoff) {
        Part amount = current.parts.get(current.parts.size() - 1);
        if (amount.payment != null) {
            throw Syntax.error(amount.payment.position, "exercise pays at once, so leave pay out.");
        }
        if (amount.reads > date) {
            throw Syntax.error(
                    payoff.position(),
                    "exercise on date %d would pay an amount that looks ahead to s[%d]. Write the date of exercise as t,"
                            + " as in max(100 - s[t], 0), and an average so far as mean(u, 1, t, s[u]).",
                    date,
                    amount.reads);
        }
    }

    private static void close(Syntax syntax, Part whole) {
        for (Part part : whole.parts) {
            whole.reads = Math.max(whole.reads, part.reads);
            Payment payment = part.payment;
            if (payment != null) {
                requirePlace(syntax, whole.parts, part, payment);
                whole.payment = whole.payment == null || payment.date < whole.payment.date ? payment : whole.payment;
            }
        }
        whole.parts.clear();
    }

    /** Amounts paid on different dates can be added, scaled and chosen among, and nothing else. */
    private static void requirePlace(Syntax syntax, List<Part> parts, Part paying, Payment payment) {
        String name =
                syntax instanceof Invocation call ? Names.function(call.name()).orElse("") : "";
        Op op = syntax instanceof Syntax.Operation operation ? operation.op() : null;
        if (name.equals("if") && paying != parts.get(0)) {
            requireKnown(parts.get(0), payment, "the condition around it");
        } else if (op == Op.MULTIPLY || (op == Op.DIVIDE && paying == parts.get(0))) {
            for (Part factor : parts) {
                if (factor != paying) {
                    requireKnown(factor, payment, "a factor of it");
                }
            }
        } else if (op != Op.ADD && op != Op.NEGATE && !name.equals("sum") && !name.equals("mean")) {
            throw misplaced(payment);
        }
    }

    private static void requireKnown(Part part, Payment payment, String what) {
        if (part.payment != null) {
            throw misplaced(part.payment);
        }
        if (part.reads > payment.date) {
            throw Syntax.error(
                    payment.position,
                    "the payment on date %d looks ahead, since %s reads s[%d]. Pay on date %d or later.",
                    payment.date,
                    what,
                    part.reads,
                    part.reads);
        }
    }

    private static RuntimeException misplaced(Payment payment) {
        return Syntax.error(
                payment.position,
                "a payment can only be added, multiplied by a number, or chosen by if. Put the rest of the formula"
                        + " inside it, as in pay(1, max(s[1] - 100, 0)).");
    }
}
