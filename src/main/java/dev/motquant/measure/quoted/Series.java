package dev.motquant.measure.quoted;

import dev.motquant.payoff.Interval;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Encloses a function's Taylor coefficients, up to the fourth, about every point of a range at once. */
final class Series {

    private static final int TERMS = 5;

    private final Interval[] terms = new Interval[TERMS];

    private Series() {}

    private static Series of(IntFunction<Interval> term) {
        Series series = new Series();
        Arrays.setAll(series.terms, term);
        return series;
    }

    /** The logarithm of a variable that runs from a positive a to b, in steps of b − a. */
    static Series logarithm(double a, double b) {
        return of(k -> k == 0
                ? new Interval(Math.log(a), Math.log(b))
                : new Interval(Math.pow((b - a) / b, k), Math.pow((b - a) / a, k))
                        .times(Interval.of((k % 2 == 1 ? 1.0 : -1.0) / k)));
    }

    /** The largest size of the fourth derivative. */
    double fourthDerivative() {
        return 24 * terms[4].abs().high();
    }

    Series plus(double constant) {
        return of(k -> k == 0 ? terms[0].plus(Interval.of(constant)) : terms[k]);
    }

    Series plus(Series other) {
        return of(k -> terms[k].plus(other.terms[k]));
    }

    Series times(double factor) {
        return of(k -> terms[k].times(Interval.of(factor)));
    }

    Series times(Series other) {
        return of(k -> convolution(other, 0, k, k));
    }

    Series square() {
        return of(k -> k == 0 ? terms[0].square() : convolution(this, 0, k, k));
    }

    /** This, known by other means to be at least {@code floor}. */
    Series atLeast(double floor) {
        return of(k ->
                k == 0 ? new Interval(Math.max(floor, terms[0].low()), Math.max(floor, terms[0].high())) : terms[k]);
    }

    Series over(Series divisor) {
        Series quotient = new Series();
        for (int k = 0; k < TERMS; k++) {
            quotient.terms[k] =
                    terms[k].minus(quotient.convolution(divisor, 0, k - 1, k)).dividedBy(divisor.terms[0]);
        }
        return quotient;
    }

    /** For a function that is not negative. */
    Series sqrt() {
        Series root = new Series();
        root.terms[0] = new Interval(Math.sqrt(terms[0].low()), Math.sqrt(terms[0].high()));
        for (int k = 1; k < TERMS; k++) {
            root.terms[k] =
                    terms[k].minus(root.convolution(root, 1, k - 1, k)).dividedBy(root.terms[0].times(Interval.of(2)));
        }
        return root;
    }

    /** For a function whose exponential does not overflow at the low end of its range. */
    Series exp() {
        Series slope = of(k -> terms[k].times(Interval.of(k)));
        Series power = new Series();
        power.terms[0] = new Interval(Math.exp(terms[0].low()), Math.exp(terms[0].high()));
        for (int k = 1; k < TERMS; k++) {
            power.terms[k] = slope.convolution(power, 1, k, k).dividedBy(Interval.of(k));
        }
        return power;
    }

    /** The sum of this series' term j times the other's term k − j, for j from {@code first} to {@code last}. */
    private Interval convolution(Series other, int first, int last, int k) {
        Interval sum = Interval.ZERO;
        for (int j = first; j <= last; j++) {
            sum = sum.plus(terms[j].times(other.terms[k - j]));
        }
        return sum;
    }
}
