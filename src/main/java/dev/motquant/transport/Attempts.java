package dev.motquant.transport;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tries one solver after another on the sides that have no certificate yet. The first nearly always does. */
final class Attempts {

    private final Table table;
    private final Set<Side> sides;
    private final Monitor monitor;
    private final Map<Side, Bound> bounds = new EnumMap<>(Side.class);
    private long solving;
    private long certifying;

    /** HiGHS's refusal of a program, which stands only if no later attempt gets further. */
    private volatile @Nullable Refusal rejection;

    private Attempts(Table table, Set<Side> sides, Monitor monitor) {
        this.table = table;
        this.sides = sides;
        this.monitor = monitor;
    }

    /** The bounds that came closest to passing. */
    static Solution solve(TransportProblem problem, Set<Side> sides, Solver solver, Monitor monitor) {
        long start = System.nanoTime();
        monitor.phase("evaluating the payoff");
        Table table = new Table(problem, monitor);
        long evaluating = System.nanoTime() - start;

        Attempts attempts = new Attempts(table, sides, monitor);
        if (solver == Solver.DENSE) {
            attempts.make(bound -> true, side -> DenseSolver.solve(table, side, monitor));
        }
        StructuredSolver structured = new StructuredSolver(table, monitor);
        attempts.make(bound -> true, side -> Optional.of(structured.solve(side)));
        attempts.make(
                bound -> !PreciseSolver.isNeeded(table, bound.value()),
                side -> PreciseSolver.solve(table, side, monitor));

        return new Solution(attempts.closest(), evaluating / 1e9, attempts.solving / 1e9, attempts.certifying / 1e9);
    }

    /** @param settled whether a bound that passes is left as it is */
    private void make(Predicate<Bound> settled, Function<Side, Optional<Candidate>> solver) {
        List<Side> open = sides.stream()
                .filter(side -> !bounds.containsKey(side) || !bounds.get(side).check().passes() || !settled.test(bounds.get(side)))
                .sorted()
                .toList();
        if (open.isEmpty()) {
            return;
        }
        long start = System.nanoTime();
        monitor.phase("solving");
        Map<Side, Candidate> candidates = Collections.synchronizedMap(new EnumMap<>(Side.class));
        Parallel.forEach(
                open.size(), s -> run(solver, open.get(s)).ifPresent(found -> candidates.put(open.get(s), found)));
        long solved = System.nanoTime();

        monitor.phase("certifying");
        Certificate.examine(table.problem, candidates, monitor)
                .forEach((side, bound) ->
                        bounds.merge(side, bound, (old, next) -> next.check().beats(old.check()) ? next : old));
        solving += solved - start;
        certifying += System.nanoTime() - solved;
    }

    private Optional<Candidate> run(Function<Side, Optional<Candidate>> solver, Side side) {
        try {
            return solver.apply(side);
        } catch (Refusal refusal) {
            if (refusal.code() != Code.NOT_CERTIFIED) {
                throw refusal;
            }
            rejection = refusal;
            return Optional.empty();
        }
    }

    private Map<Side, Bound> closest() {
        if (bounds.size() < sides.size()) {
            throw Objects.requireNonNull(rejection);
        }
        return bounds;
    }
}
