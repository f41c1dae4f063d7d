package dev.motquant.service.study;

import static dev.motquant.core.Numbers.brief;

import dev.motquant.accuracy.Integrability;
import dev.motquant.continuum.Bracket;
import dev.motquant.continuum.GridSchedule;
import dev.motquant.continuum.Narrowing;
import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BracketJson;
import dev.motquant.contract.StudyResponse.Trend;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.payoff.Expr;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.ContinuousProblem;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.pipeline.Pricer;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Holds an extrapolated limit against the laws themselves. Values can settle, at a steady rate, on a number that is not
 * the bound, and nothing in the values shows it.
 */
final class LimitCheck {

    /** Enough cells to hold a smooth payoff's bound to under 1e-3 of its size, usually in a fraction of a second. */
    private static final int MOST_CELLS = 100;

    private static final int FEWEST_CELLS = 32;

    private static final String ADVICE = " Ask /v1/bounds without 'cells', and it chooses cells that suit the payoff.";

    private final BoundsRequest request;
    private final Discretisation finest;
    private final Payoff payoff;
    private final int cells;
    private final double payoffSize;
    private final Monitor monitor;
    private final Optional<String> infiniteMean;
    private final BlindSpots blindSpots;

    /** {@code finest} is the discrete problem at the largest level, of this many cells. */
    LimitCheck(BoundsRequest request, Discretisation finest, int cells, double payoffSize, Monitor monitor) {
        this.request = request;
        this.finest = finest;
        this.cells = cells;
        this.payoffSize = payoffSize;
        this.monitor = monitor;
        payoff = Pricer.payoff(
                        request, finest.laws().size(), finest.laws().get(0).dimension())
                .inPricesAlone();
        infiniteMean = Integrability.infiniteMean(payoff, finest.laws());
        blindSpots = new BlindSpots(payoff, finest, cells, payoffSize, monitor);
    }

    /** The bracket for a study whose largest level is this. A small study gets a small one, so that it stays quick. */
    static GridSchedule bracketFor(int cells) {
        return GridSchedule.of(Math.max(FEWEST_CELLS, 2L * cells), MOST_CELLS, 0, null);
    }

    /** The trend, which has a limit; or none, with the reason that the limit is not to be believed. */
    Trend of(Trend trend, Side side) {
        double limit = Objects.requireNonNull(trend.limit());
        if (infiniteMean.isPresent()) {
            return Trend.none(infiniteMean.get() + " The atoms stop short of that tail, so the values only seem to"
                    + " settle. Cap the payoff with min or max.");
        }
        if (usesTheLawsAsGiven() || !request.hasExercise() && degree(payoff.expression()) <= 1) {
            return trend;
        }
        double noise = Extrapolation.certifiedNoise(limit, payoffSize);
        double uncertainty = Objects.requireNonNullElse(trend.uncertainty(), 0.0) + noise;
        Bracket bracket = bracket(side);
        double low = bracket == null || bracket.low() == null ? Double.NEGATIVE_INFINITY : bracket.low();
        double high = bracket == null || bracket.high() == null ? Double.POSITIVE_INFINITY : bracket.high();
        Optional<String> blindSpot = blindSpots.reason(uncertainty);
        if (limit + uncertainty < low || limit - uncertainty > high) {
            return Trend.none(
                    "The values settle near %s, but the bound for the laws themselves is proved to be %s %s.%s%s"
                            .formatted(
                                    brief(limit),
                                    limit < low ? "at least" : "at most",
                                    brief(limit < low ? low : high),
                                    blindSpot.map(" "::concat).orElse(""),
                                    ADVICE));
        }
        if (trend.order() == null && Double.isFinite(high - low)) {
            return new Trend(limit, null, Math.max(limit - low, high - limit), trend.levels(), null);
        }
        if (blindSpot.isPresent()) {
            return Trend.none(blindSpot.get() + ADVICE);
        }
        return trend.order() != null
                ? trend
                : Trend.none("The values stay at " + brief(limit) + ", but so they would if every level made the same"
                        + " error, and no bracket confirms them." + ADVICE);
    }

    private boolean usesTheLawsAsGiven() {
        return finest.parts().stream()
                .flatMap(part -> part.errors().stream())
                .allMatch(error -> error.distance() != null && error.distance() == 0);
    }

    private boolean isExactMartingale() {
        return request.discretisation().allowedDrift() == 0
                && request.knownPrices().isEmpty();
    }

    private @Nullable Bracket bracket(Side side) {
        if (payoff.dates() != 2 || payoff.assets() != 1 || !isExactMartingale() || request.hasExercise()) {
            return null;
        }
        double[][] forwards = finest.forwards();
        ContinuousProblem problem = new ContinuousProblem(
                finest.laws().get(0).margin(0),
                finest.laws().get(1).margin(0),
                forwards[1][0] / forwards[0][0],
                payoff);
        return Objects.requireNonNull(
                        Narrowing.run(problem, Set.of(side), bracketFor(cells), BracketJson::endsOf, monitor)
                                .get(side))
                .bracket();
    }

    /** 0 for a constant, 1 for a sum of prices, which any cells price exactly, and 2 for anything else. */
    private static int degree(Expr expression) {
        if (!(expression instanceof Expr.Call call)) {
            return expression instanceof Expr.Price ? 1 : 0;
        }
        int[] degrees = call.operands().stream().mapToInt(LimitCheck::degree).toArray();
        return switch (call.op()) {
            case ADD, NEGATE -> Arrays.stream(degrees).max().orElseThrow();
            case MULTIPLY -> Math.min(2, Arrays.stream(degrees).sum());
            case DIVIDE -> degrees[1] == 0 ? degrees[0] : 2;
            default -> 2;
        };
    }
}
