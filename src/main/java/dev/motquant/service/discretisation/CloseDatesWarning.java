package dev.motquant.service.discretisation;

import static dev.motquant.core.Numbers.show;

import dev.motquant.measure.Roundoff;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Warns where two dates are so close that the cells of one asset are too wide to show its move between them. */
public final class CloseDatesWarning {

    /** An error above this share of a step's move can put a bound on that move tens of percent off. */
    private static final double TOLERABLE = 0.06;

    private CloseDatesWarning() {}

    /** A warning about the first step whose typical move is not far larger than the error of its earlier date. */
    public static Optional<String> warning(Discretisation problem) {
        if (problem.measures().isEmpty() || problem.measures().get(0).dimension() > 1) {
            return Optional.empty();
        }
        return IntStream.range(0, problem.measures().size() - 1)
                .mapToObj(t -> warning(problem, t))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<String> warning(Discretisation problem, int t) {
        double error = Objects.requireNonNullElse(problem.errors().get(t).distance(), 0.0);
        double carry = problem.forwards()[t + 1][0] / problem.forwards()[t][0];
        double earlier = problem.measures().get(t).covariance(0, 0);
        double growth = problem.measures().get(t + 1).covariance(0, 0) / (carry * carry) - earlier;
        // Equal laws allow no move at all, and any cells show that.
        if (growth <= Roundoff.COMPUTED * earlier || error <= TOLERABLE * Math.sqrt(growth)) {
            return Optional.empty();
        }
        return Optional.of("From date " + (t + 1) + " to the next the price moves by about " + show(Math.sqrt(growth))
                + ", and quantising that date moved it by " + show(error) + ". The bounds on a payoff of that move can"
                + " be far from those of the laws themselves. Give more cells, or ask for a bracket or a study.");
    }
}
