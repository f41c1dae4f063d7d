package dev.motquant.market;

import dev.motquant.core.Monitor;
import dev.motquant.market.AmericanExpiry.Fit;
import dev.motquant.market.Carry.Estimate;
import dev.motquant.market.Carry.Source;
import dev.motquant.market.Forwards.Draft;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the American quotes of one deliverable into European ones.
 *
 * <p>The premiums depend on the rate, and parity on the prices less their premiums gives the rate. Going round that
 * circle diverges, because the premiums' slope in the strike grows with the rate faster than parity's falls. So one
 * flat rate is searched for: that at which the prices less their premiums lie closest to its own parity lines.
 */
public final class AmericanFit {

    private static final int MOST_EXPIRIES = 8;
    private static final int FEWEST_STRIKES = 3;
    private static final double HIGHEST_RATE = 0.2;
    private static final double HIGHEST_YIELD = 1;
    private static final double RATE_STEP = 0.02;

    /** The searches stop at these widths. Each trial prices trees, and a finer one would hardly move the premiums. */
    private static final double RATE_TOLERANCE = 2e-4;

    private static final double YIELD_TOLERANCE = 5e-3;

    private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

    /** Weak priors, which decide only where the quotes do not, as on expiries of a few days. */
    private static final double USUAL_RATE = 0.03;

    private static final double RATE_DEVIATION = 0.1;
    private static final double YIELD_DEVIATION = 0.06;

    /** Two forwards give a yield where they are this many years apart. */
    private static final double SHORTEST_SPAN = 0.1;

    /** One model beats the other where its misfit is this many times smaller. */
    private static final double CLEARLY = 3;

    /** The same, where the winner has one rate and the loser a discount factor for each expiry. */
    private static final double SOMEWHAT = 1.25;

    /** With less misfit than this for each strike, the mids are on a line to a tenth of their half spreads. */
    private static final double EXACT = 0.01;

    /** Fewer strikes than this, beyond the two that fix each line, cannot tell a curve from a line. */
    private static final int FEWEST_SPARE = 4;

    private final List<AmericanExpiry> all;
    private final List<AmericanExpiry> telling;
    private final double spot;
    private final @Nullable Double givenYield;
    private final Monitor monitor;
    private @Nullable Solution solution;

    private record Solution(double rate, double yield, double misfit) {}

    /**
     * A fit of these expiries.
     *
     * @param drafts in order of maturity, each with a positive time to expiry
     * @param spot NaN where it is unknown
     */
    public AmericanFit(List<Draft> drafts, double spot, @Nullable Double dividendYield, Monitor monitor) {
        this.all = drafts.stream().map(AmericanExpiry::new).toList();
        List<AmericanExpiry> paired =
                all.stream().filter(e -> e.strikes() >= FEWEST_STRIKES).toList();
        int count = Math.min(paired.size(), MOST_EXPIRIES);
        this.telling = IntStream.range(0, count)
                .mapToObj(i -> paired.get(count == 1 ? 0 : i * (paired.size() - 1) / (count - 1)))
                .toList();
        this.spot = spot;
        this.givenYield = dividendYield;
        this.monitor = monitor;
    }

    /** Whether the rates are known, or there are the strikes to find one. */
    public boolean possible() {
        return !telling.isEmpty() || all.stream().allMatch(e -> e.draft.discount() != null);
    }

    /** Whether the prices lie on parity lines with a positive rate, and those of American options fit them worse. */
    public boolean clearlyEuropean() {
        Estimate slope = lastSlope();
        if (slope == null || slope.value() >= 1) {
            return false;
        }
        double misfit = europeanMisfit();
        boolean exact = misfit
                < EXACT * telling.stream().mapToInt(AmericanExpiry::strikes).sum();
        return solve().misfit > (exact ? misfit : CLEARLY * misfit + 1);
    }

    /** Whether early exercise explains the prices better than parity does. A discount factor above 1 lowers the bar. */
    public boolean clearlyAmerican() {
        Estimate slope = lastSlope();
        if (slope == null) {
            return false;
        }
        double factor = slope.value() > 1 ? SOMEWHAT : CLEARLY;
        double misfit = europeanMisfit();
        return misfit > factor && misfit > factor * (solve().misfit + 1);
    }

    /** Parity's discount factor at the last expiry, where early exercise shows most; null with too few strikes. */
    private @Nullable Estimate lastSlope() {
        int spare = telling.stream().mapToInt(e -> e.strikes() - 2).sum();
        return spare < FEWEST_SPARE
                ? null
                : telling.get(telling.size() - 1).parity.discount();
    }

    private double europeanMisfit() {
        return telling.stream().mapToDouble(AmericanExpiry::europeanMisfit).sum();
    }

    /** The rate that was searched for, or null where every discount factor is known. */
    public @Nullable Double rate() {
        return all.stream().allMatch(e -> e.draft.discount() != null) ? null : solve().rate;
    }

    /** The drafts in order, with their premiums taken out and their discount factors. */
    public List<Draft> european() {
        Solution best = solve();
        double error = rate() == null ? 0 : rateError(best);
        return all.stream().map(expiry -> european(expiry, best, error)).toList();
    }

    private Draft european(AmericanExpiry expiry, Solution best, double rateError) {
        monitor.checkpoint();
        double discount = expiry.discount(best.rate);
        DoubleUnaryOperator yield = yieldOf(expiry, discount, best.yield);
        Fit fit = expiry.fit(discount, yield);
        Draft draft = expiry.draft;
        if (fit == null) {
            return draft;
        }
        return new Draft(
                draft.expiry().withQuotes(expiry.european(fit.forward(), discount, yield)),
                draft.forward(),
                draft.discount() != null
                        ? draft.discount()
                        : new Estimate(discount, discount * expiry.years * rateError, Source.PARITY));
    }

    /** From the misfit's curvature, with mids that lie anywhere in their spreads. */
    private double rateError(Solution best) {
        double step = RATE_STEP / 8;
        double curvature = (cost(at(best.rate + step)) + cost(at(best.rate - step)) - 2 * cost(best)) / (step * step);
        int strikes = telling.stream().mapToInt(AmericanExpiry::strikes).sum();
        double variance = Math.max(1.0 / 3, Math.expm1(best.misfit / strikes));
        return curvature > 0 ? Math.min(Math.sqrt(2 * variance / curvature), RATE_DEVIATION) : RATE_DEVIATION;
    }

    private Solution solve() {
        if (solution == null) {
            boolean known = telling.stream().allMatch(e -> e.draft.discount() != null);
            solution = at(known ? knownRate() : least(rate -> cost(at(rate)), HIGHEST_RATE, RATE_TOLERANCE));
        }
        return solution;
    }

    private double knownRate() {
        AmericanExpiry last = telling.isEmpty() ? all.get(all.size() - 1) : telling.get(telling.size() - 1);
        return -Math.log(last.discount(USUAL_RATE)) / last.years;
    }

    private static double cost(Solution solution) {
        return solution.misfit + Math.pow((solution.rate - USUAL_RATE) / RATE_DEVIATION, 2);
    }

    /** The misfit at a rate, with the yield from the user, the spot, the forwards' growth or the misfit itself. */
    private Solution at(double rate) {
        double yield = givenYield != null ? givenYield : 0;
        if (givenYield == null && Double.isNaN(spot) && !telling.isEmpty()) {
            boolean apart = telling.get(telling.size() - 1).years - telling.get(0).years >= SHORTEST_SPAN;
            yield = apart
                    ? yieldBetween(rate, yieldBetween(rate, 0))
                    : least(q -> misfit(rate, q) + Math.pow(q / YIELD_DEVIATION, 2), 3 * RATE_STEP, YIELD_TOLERANCE);
        }
        return new Solution(rate, yield, misfit(rate, yield));
    }

    private double yieldBetween(double rate, double guess) {
        AmericanExpiry first = telling.get(0);
        AmericanExpiry last = telling.get(telling.size() - 1);
        Fit near = fit(first, rate, guess);
        Fit far = fit(last, rate, guess);
        if (near == null || far == null) {
            return guess;
        }
        double paid = Math.log(near.forward() * first.discount(rate) / (far.forward() * last.discount(rate)));
        return clamp(paid / (last.years - first.years));
    }

    private double misfit(double rate, double yield) {
        double sum = 0;
        for (AmericanExpiry expiry : telling) {
            Fit fit = fit(expiry, rate, yield);
            sum += fit == null ? 0 : fit.misfit();
        }
        return sum;
    }

    private @Nullable Fit fit(AmericanExpiry expiry, double rate, double yield) {
        monitor.checkpoint();
        double discount = expiry.discount(rate);
        return expiry.fit(discount, yieldOf(expiry, discount, yield));
    }

    private DoubleUnaryOperator yieldOf(AmericanExpiry expiry, double discount, double flat) {
        return givenYield != null || Double.isNaN(spot)
                ? forward -> flat
                : forward -> clamp(Math.log(spot / (forward * discount)) / expiry.years);
    }

    private static double clamp(double yield) {
        return Math.max(0, Math.min(HIGHEST_YIELD, yield));
    }

    /** Where a function is least from 0 to {@code most}. A scan finds the valley, since the misfit is not convex. */
    private static double least(DoubleUnaryOperator function, double most, double tolerance) {
        double best = 0;
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= Math.round(most / RATE_STEP); i++) {
            double value = function.applyAsDouble(i * RATE_STEP);
            best = value < lowest ? i * RATE_STEP : best;
            lowest = Math.min(lowest, value);
        }
        double low = Math.max(0, best - RATE_STEP);
        double high = best + RATE_STEP;
        // A golden section: the best point so far stays inside, and the next is tried in the longer part.
        while (high - low > tolerance) {
            double next = best + GOLDEN * (high - best > best - low ? high - best : low - best);
            double value = function.applyAsDouble(next);
            double border = value < lowest ? best : next;
            best = value < lowest ? next : best;
            lowest = Math.min(lowest, value);
            low = border < best ? border : low;
            high = border > best ? border : high;
        }
        return best;
    }
}
