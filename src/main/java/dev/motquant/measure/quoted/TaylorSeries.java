package dev.motquant.measure.quoted;

import dev.motquant.payoff.Interval;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Encloses a function's Taylor coefficients, up to the fourth, about every point of a range at once. */
final class TaylorSeries {

    private static final int TERMS = 5;

    private final Interval[] terms = new Interval[TERMS];

    private TaylorSeries() {}

    private static TaylorSeries of(IntFunction<Interval> term) {
        TaylorSeries series = new TaylorSeries();
        Arrays.setAll(series.terms, term);
        return series;
    }

    /** The logarithm of a variable that runs from a positive a to b, in steps of b − a. */
    static TaylorSeries logarithm(double a, double b) {
        return of(k -> k == 0
                ? new Interval(Math.log(a), Math.log(b))
                : new Interval(Math.pow((b - a) / b, k), Math.pow((b - a) / a, k))
                        .times(Interval.of((k % 2 == 1 ? 1.0 : -1.0) / k)));
    }

    /** The largest size of the fourth derivative. */
    double fourthDerivative() {
        return 24 * terms[4].abs().high();
    }

    TaylorSeries plus(double constant) {
        return of(k -> k == 0 ? terms[0].plus(Interval.of(constant)) : terms[k]);
    }

    TaylorSeries plus(TaylorSeries other) {
        return of(k -> terms[k].plus(other.terms[k]));
    }

    TaylorSeries times(double factor) {
        return of(k -> terms[k].times(Interval.of(factor)));
    }

    TaylorSeries times(TaylorSeries other) {
        return of(k -> convolution(other, 0, k, k));
    }

    TaylorSeries square() {
        return of(k -> k == 0 ? terms[0].square() : convolution(this, 0, k, k));
    }

    /** This, known by other means to be at least {@code floor}. */
    TaylorSeries atLeast(double floor) {
        return of(k ->
                k == 0 ? new Interval(Math.max(floor, terms[0].low()), Math.max(floor, terms[0].high())) : terms[k]);
    }

    TaylorSeries over(TaylorSeries divisor) {
        TaylorSeries quotient = new TaylorSeries();
        for (int k = 0; k < TERMS; k++) {
            quotient.terms[k] =
                    terms[k].minus(quotient.convolution(divisor, 0, k - 1, k)).dividedBy(divisor.terms[0]);
        }
        return quotient;
    }

    /** For a function that is not negative. */
    TaylorSeries sqrt() {
        TaylorSeries root = new TaylorSeries();
        root.terms[0] = new Interval(Math.sqrt(terms[0].low()), Math.sqrt(terms[0].high()));
        for (int k = 1; k < TERMS; k++) {
            root.terms[k] =
                    terms[k].minus(root.convolution(root, 1, k - 1, k)).dividedBy(root.terms[0].times(Interval.of(2)));
        }
        return root;
    }

    /** For a function whose exponential does not overflow at the low end of its range. */
    TaylorSeries exp() {
        TaylorSeries slope = of(k -> terms[k].times(Interval.of(k)));
        TaylorSeries power = new TaylorSeries();
        power.terms[0] = new Interval(Math.exp(terms[0].low()), Math.exp(terms[0].high()));
        for (int k = 1; k < TERMS; k++) {
            power.terms[k] = slope.convolution(power, 1, k, k).dividedBy(Interval.of(k));
        }
        return power;
    }

    /** The sum of this series' term j times the other's term k − j, for j from {@code first} to {@code last}. */
    private Interval convolution(TaylorSeries other, int first, int last, int k) {
        Interval sum = Interval.ZERO;
        for (int j = first; j <= last; j++) {
            sum = sum.plus(terms[j].times(other.terms[k - j]));
        }
        return sum;
    }
}
