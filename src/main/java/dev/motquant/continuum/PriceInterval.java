package dev.motquant.continuum;

import dev.motquant.payoff.Interval;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open interval, or a single point, with both laws' moments on it. Its parts are worked out once, when needed. */
final class PriceInterval {

    /** A narrower interval has too few doubles in it for quadrature. */
    private static final int FEWEST_ULPS = 64;

    private final MarginalPair laws;
    private final Interval range;
    private final CellMoments[] moments = new CellMoments[2];
    private @Nullable List<PriceInterval> parts;

    PriceInterval(MarginalPair laws, double a, double b) {
        this.laws = laws;
        range = new Interval(a, b);
        for (int date = 0; date < 2; date++) {
            moments[date] =
                    a == b ? new CellMoments(laws.law(date).atom(a), 0, 0, 0, 0) : CellMoments.of(laws, date, a, b);
        }
    }

    Interval range() {
        return range;
    }

    double width() {
        return range.high() - range.low();
    }

    CellMoments moments(int date) {
        return moments[date];
    }

    boolean divides() {
        return width() > FEWEST_ULPS * Math.ulp(Math.abs(range.low()) + Math.abs(range.high()));
    }

    /** Two open halves, and the point between them. */
    List<PriceInterval> parts() {
        if (parts == null) {
            double cut = BracketGrid.cut(laws, range.low(), range.high());
            parts = List.of(
                    new PriceInterval(laws, range.low(), cut),
                    new PriceInterval(laws, cut, cut),
                    new PriceInterval(laws, cut, range.high()));
        }
        return parts;
    }
}
