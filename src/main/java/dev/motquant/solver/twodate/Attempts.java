package dev.motquant.solver.twodate;

import dev.motquant.certificate.Certificate;
import dev.motquant.certificate.LightPayoff;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.highs.RoundedProgram;
import dev.motquant.problem.Bound;
import dev.motquant.problem.Solution;
import dev.motquant.solver.SolverChoice;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tries one solver after another on the sides that have no certificate yet. The first nearly always does. */
public final class Attempts {

    private final CostTable table;
    private final Set<Side> sides;
    private final Monitor monitor;
    private final Map<Side, Bound> bounds = new EnumMap<>(Side.class);

    /** The sides whose bounds passed, but may have misplaced light atoms that matter. */
    private final Set<Side> doubtful = EnumSet.noneOf(Side.class);

    private long solving;
    private long certifying;

    /** HiGHS's refusal of a program, which stands only if no later attempt gets further. */
    private volatile @Nullable Refusal rejection;

    private Attempts(CostTable table, Set<Side> sides, Monitor monitor) {
        this.table = table;
        this.sides = sides;
        this.monitor = monitor;
    }

    /** The bounds that came closest to passing. */
    public static Solution solve(TwoDates problem, Set<Side> sides, SolverChoice solver, Monitor monitor) {
        long start = System.nanoTime();
        // This comes first, so that its table is gone before the whole one is built.
        Map<Side, Candidate> early = solver == SolverChoice.AUTO ? aroundStandstill(problem, sides, monitor) : Map.of();
        long begun = System.nanoTime();
        monitor.phase("evaluating the payoff");
        CostTable table = new CostTable(problem, monitor);
        long evaluating = System.nanoTime() - begun;

        Attempts attempts = new Attempts(table, sides, monitor);
        if (solver == SolverChoice.DENSE) {
            attempts.make(side -> DenseSolver.solve(table, side, monitor));
        } else if (!early.isEmpty()) {
            attempts.make(side -> Optional.ofNullable(early.get(side)));
        }
        // Where only the rounding of its hedge fails a standstill, the search would be slow to do no better.
        if (early.isEmpty()
                || !attempts.bounds.values().stream()
                        .allMatch(bound -> bound.check().withinRounding())) {
            TwoDateSearch structured = new TwoDateSearch(table, monitor);
            attempts.make(side -> Optional.of(structured.solve(side)));
        }
        attempts.doubt();
        boolean quick = (long) table.n * table.m <= RoundedProgram.FEW_COLUMNS;
        attempts.make(side -> quick || !attempts.doubtful.contains(side)
                ? PreciseSolver.solve(table, side, monitor)
                : Optional.empty());

        return new Solution(
                attempts.closest(),
                !attempts.doubtful.isEmpty(),
                evaluating / 1e9,
                (begun - start + attempts.solving) / 1e9,
                attempts.certifying / 1e9);
    }

    /** Nothing if there is no {@link Standstill}, or if the rest is refused, which may be the work of rounding. */
    private static Map<Side, Candidate> aroundStandstill(TwoDates problem, Set<Side> sides, Monitor monitor) {
        Standstill standstill = Standstill.of(problem).orElse(null);
        if (standstill == null) {
            return Map.of();
        }
        monitor.phase("solving");
        try {
            Map<Side, Bound> rest = standstill.rest() == null
                    ? Map.of()
                    : solve(standstill.rest(), sides, SolverChoice.AUTO, monitor.aside())
                            .bounds();
            return sides.stream()
                    .collect(Collectors.toMap(
                            side -> side, side -> CalendarSpreads.extend(standstill, side, rest.get(side), monitor)));
        } catch (Disorder | Refusal failure) {
            return Map.of();
        }
    }

    private void doubt() {
        LightPayoff light = LightPayoff.of(table);
        bounds.forEach((side, bound) -> {
            if (light.castsDoubtOn(bound.check())) {
                doubtful.add(side);
            }
        });
    }

    private void make(Function<Side, Optional<Candidate>> solver) {
        List<Side> open = sides.stream()
                .filter(side ->
                        !bounds.containsKey(side) || !bounds.get(side).check().passes() || doubtful.contains(side))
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
        Certificate.examine(table.problem, candidates, monitor).forEach(this::offer);
        solving += solved - start;
        certifying += System.nanoTime() - solved;
    }

    private void offer(Side side, Bound next) {
        Bound old = bounds.get(side);
        if (old == null
                || next.check().beats(old.check())
                || next.check().overrules(old.check(), side.sign() * (next.value() - old.value()))) {
            bounds.put(side, next);
            doubtful.remove(side);
        }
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
