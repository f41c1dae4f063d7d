package dev.motquant.solver.quotes;

import dev.motquant.market.QuotedOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The prices at the start of a step around which the proof cannot tell on which side of a jump a path lies.
 *
 * <p>That happens where rounding decides a comparison, as in (x + y − |x − y|) / 2 ≤ K at x = K, and where a slanted
 * jump runs into another or into the end of the domain. The two sides want different deltas, and the proof would charge
 * either with the other side's payoff. So on a seam the delta covers both.
 */
final class Seams {

    /** A narrow range of prices. */
    record Seam(double low, double high) {}

    /** Far more than the proof's allowance for rounding, which is 1e-13 of the prices, and far less than a tick. */
    private static final double SHARE_OF_PRICE = 1e-9;

    private static final double SHARE_OF_DOMAIN = 1e-11;
    private static final int MOST = 64;

    private final QuotedOptions from;
    private final double highest;
    private final List<Seam> seams = new ArrayList<>();

    Seams(QuotedOptions from, QuotedOptions to) {
        this.from = from;
        highest = to.upper;
    }

    /** The distance from x within which rounding may blur a jump. */
    double blur(double x) {
        return SHARE_OF_PRICE * x + SHARE_OF_DOMAIN * highest;
    }

    /** Puts a seam around x, and says whether that is new. */
    boolean add(double x) {
        if (seams.size() == MOST || near(x) != null) {
            return false;
        }
        seams.add(new Seam(Math.max(from.lower, x - 2 * blur(x)), Math.min(from.upper, x + 2 * blur(x))));
        return true;
    }

    /** The seam that holds x. */
    @Nullable
    Seam at(double x) {
        return within(x, 0);
    }

    /** The seam that holds x or ends next to it. */
    @Nullable
    Seam near(double x) {
        return within(x, blur(x));
    }

    /** The prices on either side of each seam's ends. */
    double[] edges() {
        return from.within(seams.stream()
                .flatMapToDouble(s -> DoubleStream.of(Math.nextDown(s.low), s.low, s.high, Math.nextUp(s.high)))
                .toArray());
    }

    private @Nullable Seam within(double x, double distance) {
        for (Seam seam : seams) {
            if (x >= seam.low - distance && x <= seam.high + distance) {
                return seam;
            }
        }
        return null;
    }
}
