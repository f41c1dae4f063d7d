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
import dev.motquant.measure.Laws;
import dev.motquant.payoff.Payoff;
import dev.motquant.service.Limits;
import dev.motquant.service.discretisation.Discretiser;
import dev.motquant.service.discretisation.OrderedLaws;
import dev.motquant.service.discretisation.ProblemSize;
import dev.motquant.service.pipeline.Pricer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The bounds for a request that leaves its discretisation to the service. A payoff that the laws fix gets its
 * expectation. Any other is solved on the ever finer discretisations of a {@link RefinementScheme}, until its
 * error meets the accuracy.
 */
public final class AccurateBounds {

    private final BoundsRequest request;
    private final Pricer pricer;
    private final AccuracyTarget target;
    private final Discretiser discretiser;
    private final Limits limits;
    private final @Nullable FixedAnswer fixed;
    private final @Nullable KnotLayout knots;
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
        target = AccuracyTarget.of(request.accuracy());
        Limit.require("/constraints", "constraints", request.knownPrices().size(), limits.constraints(), "Use fewer.");
        pricer = Pricer.of(request, payoff);
        Deflation deflation = Deflation.of(request.drift() == Drift.PROPORTIONAL, laws);
        double[][] forwards = deflation.forwards();
        List<Optional<FixedAnswer>> each = pricer.payoffs().stream()
                .map(claim -> claim.right().isPresent()
                        ? Optional.<FixedAnswer>empty()
                        : ReplicationPrice.replication(
                                        claim, laws, request.discretisation().allowedDrift() == 0 ? forwards : null)
                                .map(replication -> new FixedAnswer(request, claim, replication, target)))
                .toList();
        // Only a program can tell whether a model meets any other constraint, or a limit on its drift.
        boolean decided = each.stream().allMatch(Optional::isPresent)
                && (request.discretisation().allowedDrift() == 0
                        || Double.isInfinite(request.discretisation().allowedDrift())
                        || laws.size() == 1);
        boolean apart = Laws.areSeparable(laws);
        fixed = each.get(0)
                .filter(answer -> decided && answer.serves(laws) && !(apart && answer.cancels(laws)))
                .orElse(null);
        // Under a relaxed martingale, or none, the laws may turn out to have no martingale to follow.
        boolean chained =
                request.discretisation().allowedDrift() == 0 && MarkovKnotScheme.serves(deflation.deflate(laws));
        knots = apart || chained ? KnotLayout.of(pricer, laws, apart && keepAtoms) : null;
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
            return target.work(false);
        }
        Workload most = !request.knownPrices().isEmpty()
                ? target.work(false)
                : knots.hasMovingJump() ? target.tiedWork() : target.work(true);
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
        return pricer.workload(
                size,
                () -> {
                    throw new IllegalStateException("A sum of steps is sized by its counts alone.");
                },
                limits);
    }

    public BoundsResponse solve(OrderedLaws ordered, Monitor monitor) {
        Integrability.infiniteMean(pricer.guides().get(0), ordered.laws()).ifPresent(cause -> {
            throw Refusal.of(
                    Code.PAYOFF_NOT_FINITE, "/payoff", "%s Cap the payoff, or use laws with lighter tails.", cause);
        });
        ReplicableConstraints known = new ReplicableConstraints(request, pricer.payoffs(), ordered, target, monitor);
        if (fixed != null) {
            return fixed.answer(ordered, monitor).judged(target.accuracy(), fixed.advice());
        }
        Pricer ruled = pricer.needsRule()
                ? pricer.following(new RuleTrial(pricer, served -> scheme(served, ordered, monitor), workload, limits)
                        .best(monitor))
                : pricer;
        return new RefinementLoop(ruled, ordered.laws(), scheme(ruled, ordered, monitor), known, target, limits)
                .run(workload, monitor)
                .judged(target.accuracy(), target.advice());
    }

    private RefinementScheme scheme(Pricer served, OrderedLaws ordered, Monitor monitor) {
        if (knots == null) {
            return new VoronoiScheme(discretiser, request.discretisation(), served.guides(), ordered);
        }
        KnotLayout layout = knots.serving(served.guides());
        return Laws.areSeparable(knots.laws())
                ? new SharedKnotScheme(layout, ordered, target)
                : new MarkovKnotScheme(layout, ordered, target, monitor);
    }
}
