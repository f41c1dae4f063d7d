package dev.motquant.service.pipeline;

import dev.motquant.accuracy.Integrability;
import dev.motquant.contract.BoundsRequest;
import dev.motquant.core.Numbers;
import dev.motquant.payoff.Payoff;
import dev.motquant.service.discretisation.CloseDatesWarning;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.discretisation.SmearingWarnings;
import dev.motquant.solver.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/** Warnings on how far certified bounds can be relied on. Each list has the most important first. */
public final class Caveats {

    private static final int FEW_ATOMS = 8;

    private static final String STABILITY = "With several assets the bounds lack the stability that they have on the"
            + " line: they are exact for these discrete measures, but nearby marginals can have quite different"
            + " bounds, and finer cells need not converge to the continuous ones (Brückerhoff and Juillet).";

    private static final String LOOSE =
            "Atoms lighter than 1e-9 carry a real part of this payoff, and the problem could not be"
                    + " solved in exact arithmetic. Each hedge holds, but a plan may misplace those atoms, so the bounds may be"
                    + " wider than the best. Use fewer atoms, or drop the lightest.";

    private static final String UNRESOLVED =
            "The %s bound, %s, is safe but may not be the best: the nearest model found"
                    + " gives %s. The payoff is so large on other paths that rounding hides the difference. Cap it.";

    private static final String COARSE = "Some marginals were quantised to fewer than " + FEW_ATOMS + " atoms. So few"
            + " leave a martingale little freedom, and the range for the marginals themselves may be far wider. Give"
            + " more cells, with fewer dates or assets if they do not fit.";

    private Caveats() {}

    /** Those of any solve, around what was changed in the input. */
    static List<String> ofSolve(BoundsRequest request, Discretisation problem, Solution solution) {
        List<String> warnings = new ArrayList<>(solution.loose() ? List.of(LOOSE) : List.of());
        solution.bounds().values().stream()
                .filter(bound -> bound.check().unresolved() > 0)
                .forEach(bound -> warnings.add(UNRESOLVED.formatted(
                        bound.side().name().toLowerCase(Locale.ROOT),
                        Numbers.show(bound.value()),
                        Numbers.show(bound.attained()))));
        warnings.addAll(problem.warnings());
        if (problem.laws().get(0).dimension() > 1
                && problem.laws().size() > 1
                && Double.isFinite(request.discretisation().allowedDrift())) {
            warnings.add(STABILITY);
        }
        return warnings;
    }

    /** Those of cells that the request chose, which no estimate of the error speaks for. */
    public static List<String> ofCells(BoundsRequest request, Payoff payoff, Discretisation problem) {
        boolean paths = problem.laws().size() != 2
                || !problem.assets().isEmpty()
                || !request.knownPrices().isEmpty();
        List<String> warnings = new ArrayList<>();
        Integrability.infiniteMean(payoff, problem.laws())
                .ifPresent(cause -> warnings.add(cause + " These bounds are finite only because the atoms are."));
        warnings.addAll(SmearingWarnings.warnings(payoff, problem));
        if (paths && isCoarse(problem)) {
            warnings.add(COARSE);
        } else if (request.discretisation().allowedDrift() == 0) {
            CloseDatesWarning.warning(problem).ifPresent(warnings::add);
        }
        return warnings;
    }

    /** Whether a law was quantised to a handful of atoms. */
    private static boolean isCoarse(Discretisation problem) {
        List<Discretisation> parts = problem.assets().isEmpty() ? List.of(problem) : problem.assets();
        return parts.stream()
                .anyMatch(part -> IntStream.range(0, part.measures().size())
                        .anyMatch(t -> part.measures().get(t).size() < FEW_ATOMS
                                && !Objects.equals(part.errors().get(t).distance(), 0.0)));
    }
}
