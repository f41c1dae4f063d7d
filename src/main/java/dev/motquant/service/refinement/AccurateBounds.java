package dev.motquant.service.refinement;

import dev.motquant.accuracy.AccuracyTarget;
import dev.motquant.accuracy.Integrability;
import dev.motquant.accuracy.RefinementError;
import dev.motquant.accuracy.ReplicationPrice;
import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.Drift;
import dev.motquant.core.Code;
import dev.motquant.core.Limit;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Workload;
import dev.motquant.measure.Deflation;
import dev.motquant.measure.Law;
import dev.motquant.payoff.Payoff;
import dev.motquant.service.Limits;
import dev.motquant.service.discretisation.Discretiser;
import dev.motquant.service.discretisation.OrderedLaws;
import dev.motquant.service.discretisation.ProblemSize;
import dev.motquant.service.pipeline.PathRequest;
import dev.motquant.service.pipeline.Pricer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The bounds for a request that leaves its discretisation to the service. A payoff that the laws fix gets its
 * expectation. Any other is solved on a {@link Ladder} of ever finer discretisations until its error meets the accuracy.
 */
public final class AccurateBounds {

    private final BoundsRequest request;
    private final List<Payoff> claims;
    private final AccuracyTarget budget;
    private final Discretiser discretiser;
    private final Limits limits;
    private final @Nullable FixedAnswer fixed;
    private final @Nullable KnotShape knots;
    private final Workload workload;

    /** @param keepAtoms whether discrete laws are used as they are */
    public AccurateBounds(
            BoundsRequest request,
            Payoff payoff,
            List<Law> laws,
            boolean keepAtoms,
            Discretiser discretiser,
            Limits limits) {
        this.request = request;
        this.discretiser = discretiser;
        this.limits = limits;
        budget = AccuracyTarget.of(request.accuracy());
        Limit.require("/constraints", "constraints", request.knownPrices().size(), limits.constraints(), "Use fewer.");
        claims = PathRequest.of(request, payoff).payoffs();
        Deflation deflation = Deflation.of(request.drift() == Drift.PROPORTIONAL, laws);
        double[][] forwards = deflation.forwards();
        List<Optional<FixedAnswer>> each = claims.stream()
                .map(claim -> ReplicationPrice.replication(
                                claim, laws, request.discretisation().allowedDrift() == 0 ? forwards : null)
                        .map(replication -> new FixedAnswer(request, claim, replication, budget)))
                .toList();
        // Only a program can tell whether a model meets any other constraint, or a limit on its drift.
        boolean decided = each.stream().allMatch(Optional::isPresent)
                && (request.discretisation().allowedDrift() == 0
                        || Double.isInfinite(request.discretisation().allowedDrift())
                        || laws.size() == 1);
        boolean apart = KnotLadder.serves(laws);
        fixed = each.get(0)
                .filter(answer -> decided && answer.serves(laws) && !(apart && answer.cancels(laws)))
                .orElse(null);
        // Under a relaxed martingale, or none, the laws may turn out to have no martingale to follow.
        boolean chained = request.discretisation().allowedDrift() == 0 && GridLadder.serves(deflation.deflate(laws));
        knots = apart || chained ? KnotShape.of(claims, laws, apart && keepAtoms) : null;
        workload = allowed();
    }

    /** Refuses an accuracy that means nothing. */
    public static void check(@Nullable Double accuracy) {
        AccuracyTarget.of(accuracy);
    }

    /** Whether the laws fix the price, so that no linear program is solved. */
    public boolean isFixed() {
        return fixed != null;
    }

    /** The most that any one level may take. How many it takes is not known beforehand. */
    public Workload workload() {
        return workload;
    }

    private Workload allowed() {
        if (fixed != null) {
            return fixed.workload();
        }
        if (knots == null || !knots.stepwise()) {
            return budget.work(false);
        }
        Workload most = !request.knownPrices().isEmpty()
                ? budget.work(false)
                : knots.hasMovingJump() ? budget.tiedWork() : budget.work(true);
        int[] levels = knots.levels();
        // Many dates, or a given law's atoms, can make even the levels that an estimate needs large. They are allowed.
        boolean needed = knots.isLine() || knots.keepsAtoms();
        Workload allowed =
                needed ? sized(knots.size(levels[RefinementError.FEWEST - 1] + knots.required())) : new Workload(0, 0);
        for (int level : levels) {
            try {
                Workload next = sized(knots.size(level));
                allowed = next.isWithin(most) ? allowed.or(next) : allowed;
            } catch (Refusal pastLimit) {
                break;
            }
        }
        return allowed;
    }

    private Workload sized(ProblemSize size) {
        return Pricer.choose(request, claims.get(0), size)
                .workload(
                        size,
                        () -> {
                            throw new IllegalStateException("A sum of steps is sized by its counts alone.");
                        },
                        limits);
    }

    public BoundsResponse solve(OrderedLaws ordered, Monitor monitor) {
        Payoff payoff = claims.get(0);
        Integrability.infiniteMean(payoff, ordered.laws()).ifPresent(cause -> {
            throw Refusal.of(
                    Code.PAYOFF_NOT_FINITE, "/payoff", "%s Cap the payoff, or use laws with lighter tails.", cause);
        });
        KnownPrices known = new KnownPrices(request, claims, ordered, budget, monitor);
        if (fixed != null) {
            return fixed.answer(ordered, monitor).judged(budget.accuracy(), fixed.advice());
        }
        return new Climb(request, payoff, ordered.laws(), ladder(ordered, monitor), known, budget, limits)
                .run(workload, monitor)
                .judged(budget.accuracy(), budget.advice());
    }

    private Ladder ladder(OrderedLaws ordered, Monitor monitor) {
        if (knots == null) {
            return new CellLadder(discretiser, request.discretisation(), claims, ordered);
        }
        return KnotLadder.serves(knots.laws())
                ? new KnotLadder(knots, ordered, budget)
                : new GridLadder(knots, ordered, budget, monitor);
    }
}
