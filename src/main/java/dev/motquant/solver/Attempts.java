package dev.motquant.solver;

import dev.motquant.certificate.Bound;
import dev.motquant.certificate.Certificate;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Proposal;
import dev.motquant.solver.lp.ExactSolver;
import dev.motquant.solver.search.NoModel;
import dev.motquant.solver.search.Solver;
import dev.motquant.solver.twodate.Disorder;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The best bound so far on each side of one problem, as one solver after another is tried and checked. */
final class Attempts {

    private record Attempt(Solver solver, Side side) {}

    final BoundsProblem problem;
    private final Set<Side> sides;
    private final PhaseClock clock;
    private final Map<Side, Bound> bounds = new EnumMap<>(Side.class);
    private final Map<Side, Solver> authors = new EnumMap<>(Side.class);
    private final Set<Attempt> made = new HashSet<>();

    /** Why a solver gave up, which stands only if no other gets further. */
    private @Nullable Refusal rejection;

    Attempts(BoundsProblem problem, Set<Side> sides, Monitor monitor) {
        this.problem = problem;
        this.sides = sides;
        clock = new PhaseClock(monitor);
    }

    Monitor monitor() {
        return clock;
    }

    /** The sides that have no certified bound yet. */
    Set<Side> failing() {
        return where(
                side -> !bounds.containsKey(side) || !bounds.get(side).check().passes());
    }

    boolean hasBounds() {
        return bounds.size() == sides.size();
    }

    boolean areWithinRounding() {
        return hasBounds()
                && bounds.values().stream().allMatch(bound -> bound.check().withinRounding());
    }

    /** Has a solver propose for those of these sides that it has not yet tried, and keeps what is an improvement. */
    void make(Solver solver, Set<Side> wanted) {
        Set<Side> open = where(side -> wanted.contains(side) && made.add(new Attempt(solver, side)));
        if (open.isEmpty()) {
            return;
        }
        clock.phase("solving");
        Map<Side, Proposal> proposals = proposals(solver, open);
        if (!proposals.isEmpty()) {
            clock.phase("certifying");
        }
        Certificate.examine(problem, proposals, clock).forEach((side, bound) -> {
            if (!bounds.containsKey(side) || bound.supersedes(bounds.get(side))) {
                bounds.put(side, bound);
                authors.put(side, solver);
            }
        });
    }

    /** The sides that have passed, but may be far from the tightest bound. */
    Set<Side> loose() {
        Set<Side> failing = failing();
        return where(side -> !failing.contains(side) && isLoose(side));
    }

    private boolean isLoose(Side side) {
        Bound bound = Objects.requireNonNull(bounds.get(side));
        return hangsOnLightAtoms(side)
                || bound.check().unresolved() > 0
                || (bound.check().mayHangOnLightAtoms(bound.payoffSize())
                        && !(authors.get(side) instanceof ExactSolver));
    }

    /** The least size of a bound that has passed with a visible gap, or infinity if none has. */
    double leastUnresolvedSize() {
        return bounds.values().stream()
                .filter(bound -> bound.check().passes() && bound.check().unresolved() > 0)
                .mapToDouble(bound -> Math.max(bound.payoffSize(), bound.check().unresolved()))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The exact solver misplaces no atom, however light. */
    private boolean hangsOnLightAtoms(Side side) {
        return Objects.requireNonNull(bounds.get(side)).check().hangsOnLightAtoms()
                && !(authors.get(side) instanceof ExactSolver);
    }

    /** The bounds that came closest to passing, or a refusal if some side has none. */
    Solution solution() {
        if (!hasBounds()) {
            throw rejection != null ? rejection : Diagnosis.unexplained();
        }
        clock.stop();
        return new Solution(
                bounds,
                sides.stream().anyMatch(this::hangsOnLightAtoms),
                clock.seconds("finding the payoff's states") + clock.seconds("evaluating the payoff"),
                clock.seconds("solving") + clock.seconds("looking for a conflict"),
                clock.seconds("certifying"));
    }

    private Map<Side, Proposal> proposals(Solver solver, Set<Side> open) {
        try {
            return solver.propose(open, clock);
        } catch (NoModel none) {
            if (none instanceof Disorder && problem.isOneStep()) {
                throw none; // Its witness is the whole proof.
            }
        } catch (Refusal refusal) {
            if (refusal.code() != Code.NOT_CERTIFIED) {
                throw refusal;
            }
            rejection = refusal;
        }
        return Map.of();
    }

    private Set<Side> where(Predicate<Side> test) {
        return sides.stream().filter(test).collect(Collectors.toCollection(() -> EnumSet.noneOf(Side.class)));
    }
}
