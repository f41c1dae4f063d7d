package dev.motquant.continuum;

import dev.motquant.payoff.Interval;
import java.util.List;

/**
 * The positive measure w·(p·μ + q·ν) on an interval, where the weight w is linear across it.
 *
 * @param error the estimate of the quadrature's error in its moments, as a mass
 */
record LawPiece(
        PriceInterval interval,
        Blend blend,
        double atLow,
        double atHigh,
        double mass,
        double mean,
        double variance,
        double error) {

    /** The p and q of p·μ + q·ν. */
    record Blend(double first, double second) {

        static final Blend NONE = new Blend(0, 0);

        /** One date's law. */
        static Blend of(int date) {
            return new Blend(1 - date, date);
        }

        Blend times(double share) {
            return new Blend(share * first, share * second);
        }

        Blend minus(Blend other) {
            return new Blend(first - other.first, second - other.second);
        }
    }

    static LawPiece of(PriceInterval interval, Blend blend) {
        return of(interval, blend, 1, 1);
    }

    static LawPiece of(PriceInterval interval, Blend blend, double atLow, double atHigh) {
        CellMoments m = interval.moments(0).combine(blend.first, interval.moments(1), blend.second);
        double rise = atHigh - atLow;
        double mass = Math.max(0, atLow * m.mass() + rise * m.first());
        double mean = mass > 0 ? Math.min(1, Math.max(0, (atLow * m.first() + rise * m.second()) / mass)) : 0;
        double square = mass > 0 ? (atLow * m.second() + rise * m.third()) / mass : 0;
        double variance = Math.min(mean * (1 - mean), Math.max(0, square - mean * mean));
        Interval range = interval.range();
        return new LawPiece(
                interval,
                blend,
                atLow,
                atHigh,
                mass,
                Math.min(range.high(), range.low() + mean * interval.width()),
                variance * interval.width() * interval.width(),
                m.error());
    }

    Interval range() {
        return interval.range();
    }

    /** The pieces with mass into which this one divides; just itself if it does not. */
    List<LawPiece> parts() {
        if (!interval.divides()) {
            return List.of(this);
        }
        return interval.parts().stream()
                .map(part -> of(
                        part,
                        blend,
                        weight(part.range().low()),
                        weight(part.range().high())))
                .filter(part -> part.mass > 0)
                .toList();
    }

    private double weight(double x) {
        return atLow + (atHigh - atLow) * ((x - range().low()) / interval.width());
    }
}
