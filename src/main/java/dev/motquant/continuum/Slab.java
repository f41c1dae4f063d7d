package dev.motquant.continuum;

import dev.motquant.payoff.Interval;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open interval, or a single point, with both laws' moments on it. Its parts are worked out once, when needed. */
final class Slab {

    private final Marginals laws;
    private final Interval range;
    private final Moments[] moments = new Moments[2];
    private @Nullable List<Slab> parts;

    Slab(Marginals laws, double a, double b) {
        this.laws = laws;
        range = new Interval(a, b);
        for (int date = 0; date < 2; date++) {
            moments[date] = a == b ? new Moments(laws.law(date).atom(a), 0, 0, 0, 0) : Moments.of(laws, date, a, b);
        }
    }

    Interval range() {
        return range;
    }

    double width() {
        return range.high() - range.low();
    }

    Moments moments(int date) {
        return moments[date];
    }

    boolean divides() {
        return width() > 64 * Math.ulp(Math.abs(range.low()) + Math.abs(range.high()));
    }

    /** Two open halves, and the point between them. */
    List<Slab> parts() {
        if (parts == null) {
            double cut = BracketGrid.cut(laws, range.low(), range.high());
            parts = List.of(
                    new Slab(laws, range.low(), cut), new Slab(laws, cut, cut), new Slab(laws, cut, range.high()));
        }
        return parts;
    }
}
