package dev.motquant.service.refinement;

import static dev.motquant.core.Numbers.show;

import dev.motquant.accuracy.AccuracyTarget;
import dev.motquant.accuracy.PayoffScenarios;
import dev.motquant.accuracy.RefinementError;
import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.ConflictJson;
import dev.motquant.contract.Diagnostics;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.core.Workload;
import dev.motquant.measure.Law;
import dev.motquant.service.Limits;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.discretisation.ProblemSize;
import dev.motquant.service.pipeline.Pricer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Solves a scheme's levels in turn, until the error meets the accuracy or the next level is more than is allowed. */
final class RefinementLoop {

    /** The order at which the error is hoped to fall, in judging which level will do. */
    private static final double HOPED_ORDER = 1.5;

    /** The columns of the last level, and the power of the level at which they have been growing. */
    private record WorkGrowth(int level, double columns, double power) {

        double at(int next) {
            return columns * Math.pow((double) next / level, power);
        }

        WorkGrowth then(int next, double taken) {
            return new WorkGrowth(
                    next,
                    taken,
                    columns == 0 ? 0 : Math.max(0, Math.log(taken / columns) / Math.log((double) next / level)));
        }
    }

    private record Solved(double resolution, Diagnostics.Level row) {}

    private record RuledOut(double resolution, ConflictJson conflict, Refusal refusal) {}

    private final BoundsRequest request;
    private final Pricer asked;
    private final RefinementScheme scheme;
    private final ReplicableConstraints known;
    private final AccuracyTarget target;
    private final Limits limits;
    private final double amounts;
    private final List<Solved> solved = new ArrayList<>();
    private final List<RuledOut> ruledOut = new ArrayList<>();
    private @Nullable EstimatedBounds best;
    private @Nullable Refusal uncertified;

    RefinementLoop(
            Pricer asked,
            List<Law> laws,
            RefinementScheme scheme,
            ReplicableConstraints known,
            AccuracyTarget target,
            Limits limits) {
        this.asked = asked;
        request = asked.request();
        this.scheme = scheme;
        this.known = known;
        this.target = target;
        this.limits = limits;
        amounts = new PayoffScenarios(asked.guides().get(0), laws).typical();
    }

    /** The finest level that was solved. No level takes more than {@code allowed}. */
    EstimatedBounds run(Workload allowed, Monitor monitor) {
        int[] levels = scheme.levels();
        WorkGrowth work = new WorkGrowth(1, 0, 0);
        for (int i = 0; i < levels.length && allowed.columns() > 0 && !isDone(work.level); i++) {
            int level = levels[i];
            // Even to size a level costs much where a payoff has many states.
            if (level > limits.cells() || work.at(level) > 3.0 * allowed.columns() || isTooSlow(level, work)) {
                break;
            }
            if (i + 1 < levels.length && isWorthSkipping(level, levels[i + 1], work, allowed)) {
                continue;
            }
            Monitor stage = Stage.apart(
                    monitor,
                    work.columns / allowed.columns(),
                    Math.min(1, work.at(level) / allowed.columns()),
                    "level " + level);
            long columns = attempt(level, allowed, stage);
            if (columns < 0) {
                break;
            }
            work = work.then(level, (double) columns);
        }
        return outcome();
    }

    private boolean isDone(int level) {
        return best != null && level >= scheme.convincing() && best.share() <= target.accuracy();
    }

    /** Columns do not show how hard a payoff is on HiGHS, but the last level does. That work grows as the cube. */
    private boolean isTooSlow(int level, WorkGrowth work) {
        if (best == null) {
            return false;
        }
        Diagnostics last = best.response().diagnostics();
        long rows = Math.min(
                Arrays.stream(last.atoms()).max().orElseThrow(), last.solver().columns());
        double pivoting = (double) last.solver().iterations() * rows;
        return pivoting * Math.pow((double) level / work.level, 3) > target.pivoting();
    }

    /** Whether a level is unlikely to meet the accuracy, and the one after it is near enough and sure to fit. */
    private boolean isWorthSkipping(int level, int after, WorkGrowth work, Workload allowed) {
        return best != null
                && work.level >= scheme.convincing()
                && best.share() * Math.pow((double) work.level / level, HOPED_ORDER) > target.accuracy()
                && after <= 2 * work.level
                && after <= limits.cells()
                && !isTooSlow(after, work)
                && work.at(after) <= allowed.columns();
    }

    /** The level's columns, or −1 if it is too large. */
    private long attempt(int level, Workload allowed, Monitor monitor) {
        long start = System.nanoTime();
        monitor.phase("quantising");
        Discretisation problem;
        Pricer pricer;
        Workload work;
        try {
            Discretisation built = scheme.at(level, monitor);
            problem = built;
            ProblemSize size = ProblemSize.of(problem);
            pricer = asked.withConstraints(known.on(problem, monitor));
            work = pricer.workload(size, () -> built, limits);
        } catch (Refusal refusal) {
            if (refusal.code() != Code.LIMIT_EXCEEDED) {
                throw refusal;
            }
            return -1;
        }
        if (!work.isWithin(allowed)) {
            return -1;
        }
        try {
            BoundsResponse response = pricer.price(problem, (System.nanoTime() - start) / 1e9, monitor);
            record(scheme.resolution(level), response, monitor);
        } catch (Refusal refusal) {
            note(scheme.resolution(level), refusal);
        }
        return work.columns();
    }

    private void record(double resolution, BoundsResponse response, Monitor monitor) {
        ruledOut.clear();
        solved.add(new Solved(resolution, Diagnostics.Level.of(response)));
        if (solved.size() < RefinementError.FEWEST) {
            return;
        }
        double unseen = scheme.unseen(response, monitor);
        double[] resolutions = solved.stream().mapToDouble(Solved::resolution).toArray();
        Map<Side, Double> errors = new EnumMap<>(Side.class);
        for (Side side : request.sides()) {
            double[] values = solved.stream()
                    .mapToDouble(
                            level -> Objects.requireNonNull(side == Side.LOWER ? level.row.lower() : level.row.upper()))
                    .toArray();
            errors.put(side, Math.hypot(RefinementError.error(resolutions, values), unseen));
        }
        best = new EstimatedBounds(
                response, errors, solved.stream().map(Solved::row).toList(), amounts);
    }

    /** A level that fails is no verdict on the laws, unless it is a conflict that refining cannot close. */
    private void note(double resolution, Refusal refusal) {
        if (refusal.code() == Code.NOT_CERTIFIED) {
            uncertified = refusal;
            return;
        }
        if (!(refusal.evidence().get("conflict") instanceof ConflictJson conflict)) {
            throw refusal;
        }
        solved.clear();
        best = null;
        ruledOut.removeIf(earlier -> earlier.conflict.constraint() != conflict.constraint()
                || earlier.conflict.bound() != conflict.bound()
                || !earlier.conflict.given().equals(conflict.given()));
        ruledOut.add(new RuledOut(resolution, conflict, refusal));
        if (ruledOut.size() >= RefinementError.FEWEST && miss(conflict) > 2 * conflictError()) {
            throw refusal;
        }
    }

    private double miss(ConflictJson conflict) {
        BoundsRequest.Constraint range = request.knownPrices().get(conflict.constraint());
        Double end = conflict.bound() == BoundsRequest.Sides.LOWER ? range.upper() : range.lower();
        return Math.abs(conflict.value() - Objects.requireNonNull(end));
    }

    private double conflictError() {
        return RefinementError.error(
                ruledOut.stream().mapToDouble(RuledOut::resolution).toArray(),
                ruledOut.stream().mapToDouble(level -> level.conflict.value()).toArray());
    }

    private EstimatedBounds outcome() {
        if (best != null) {
            return best;
        }
        if (!ruledOut.isEmpty()) {
            ConflictJson conflict = ruledOut.get(ruledOut.size() - 1).conflict;
            throw Refusal.of(
                    Code.TOO_COARSE,
                    "/constraints/" + conflict.constraint(),
                    "On the finest discretisation within the limits, constraint %d is missed by %s. That may be the"
                            + " discretisation's own error, so the laws may well meet it. Widen its range by that much.",
                    conflict.constraint(),
                    show(miss(conflict)));
        }
        if (uncertified != null) {
            throw uncertified;
        }
        throw EstimatedBounds.tooCoarse(
                "The problem grows so fast with its atoms that too few discretisations fit within the"
                        + " limits to estimate an error from.");
    }
}
