package dev.motquant.certificate.bracket;

import dev.motquant.core.Numbers;

/** One end of a bracket cannot be established. The message is the reason that the response gives for it. */
public final class Unproved extends RuntimeException {

    public Unproved(String reason) {
        super(reason, null, false, false);
    }

    /** The payoff has no finite bound near these actual prices. */
    public static Unproved unboundedNear(double x, double y) {
        return new Unproved("The payoff could not be bounded near x = " + Numbers.show(x) + ", y = " + Numbers.show(y)
                + ", where it may be infinite or undefined. Guard or cap it with max and min.");
    }

    /** This part of the hedge is too large for a double. */
    public static Unproved overflow(String what) {
        return new Unproved("The hedge's " + what + " overflows. Cap the payoff with min and max.");
    }
}
