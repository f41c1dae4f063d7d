package dev.motquant.service.order;

import static dev.motquant.core.Numbers.brief;
import static dev.motquant.core.Numbers.show;

import dev.motquant.certificate.ModelCheck;
import dev.motquant.certificate.Tolerances;
import dev.motquant.contract.ConvexOrderResponse;
import dev.motquant.contract.ConvexOrderResponse.Summary;
import dev.motquant.contract.ConvexOrderResponse.Witness;
import dev.motquant.contract.MeasureJson;
import dev.motquant.contract.PlanJson;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.coupling.Curtain;
import dev.motquant.measure.Deflation;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Plan;
import dev.motquant.measure.order.ConvexOrder;
import dev.motquant.measure.order.FarTails;
import dev.motquant.measure.order.OrderViolation;
import dev.motquant.problem.Martingale;
import dev.motquant.quantisation.QuantileLevels;
import dev.motquant.quantisation.UQuantisation;
import dev.motquant.solver.Ordering;
import dev.motquant.solver.repair.JointRepair;
import dev.motquant.solver.repair.OrderReconciler;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the plan or the witness for one pair of laws, and checks it in a pass of its own. */
final class OrderProof {

    /** Two measures with a plan between them. */
    private record Joined(DiscreteMeasure first, DiscreteMeasure second, Plan plan) {

        double checkedResidual() {
            double residual = ModelCheck.residual(first, second, Martingale.EXACT, plan);
            if (!(residual <= Tolerances.RESIDUAL)) {
                throw undecided("the best plan found has a residual of " + show(residual));
            }
            return residual;
        }
    }

    private final int cells;
    private final boolean repair;

    /** Whether the request gave the far tails of both laws itself. */
    private final boolean ownTails;

    private final Deflation deflation;
    private final Monitor monitor;
    private final List<String> warnings;
    private double distance;

    OrderProof(
            int cells, boolean repair, boolean ownTails, Deflation deflation, Monitor monitor, List<String> warnings) {
        this.cells = cells;
        this.repair = repair;
        this.ownTails = ownTails;
        this.deflation = deflation;
        this.monitor = monitor;
        this.warnings = warnings;
    }

    /** The laws are given in deflated prices. */
    ConvexOrderResponse of(Law first, Law second) {
        double meanGap = second.means()[0] - first.means()[0];
        Optional<OrderViolation> violation =
                ConvexOrder.disprove(first, second).filter(found -> !ConvexOrder.isRounding(found, first, meanGap));
        if (violation.isPresent()) {
            return unordered(violation.get(), first, second);
        }
        // Discrete laws have no tails, and their plan settles the order to its residual.
        Optional<OrderViolation> remote =
                Laws.isDiscrete(first) || !ownTails ? Optional.empty() : FarTails.disprove(first, second);
        if (remote.isPresent()) {
            return response(remote.get(), repair ? repaired(first, second) : null);
        }
        List<Law> matched = reconcile(first, second, false);
        if (matched.get(0) instanceof LineLaw earlier && matched.get(1) instanceof LineLaw later) {
            return response(null, joinOnLine(earlier, later));
        }
        DiscreteMeasure earlier = atoms(matched.get(0), 0);
        DiscreteMeasure later = atoms(matched.get(1), 1);
        Ordering ordering = Ordering.of(earlier, later, monitor);
        return ordering instanceof Ordering.Unordered unordered
                ? unordered(OrderViolation.of(unordered.witness(), earlier, later), earlier, later)
                : response(null, new Joined(earlier, later, ((Ordering.Ordered) ordering).plan()));
    }

    private ConvexOrderResponse unordered(OrderViolation violation, Law first, Law second) {
        double excess = ConvexOrder.price(violation.witness(), first) - ConvexOrder.price(violation.witness(), second);
        if (!(excess > 0)) {
            throw undecided("the witness found did not pass its check");
        }
        return response(violation, repair ? repaired(first, second) : null);
    }

    private Joined repaired(Law first, Law second) {
        if (first.dimension() > 1) {
            DiscreteMeasure later = atoms(second, 1);
            JointRepair projection = OrderReconciler.repairJointly(atoms(first, 0), later, 1, monitor, warnings);
            distance = projection.distance();
            return new Joined(projection.measure(), later, projection.plan());
        }
        List<Law> moved = reconcile(first, second, true);
        return joinOnLine(moved.get(0).margin(0), moved.get(1).margin(0));
    }

    private List<Law> reconcile(Law first, Law second, boolean mayMove) {
        OrderReconciler.Reconciled reconciled =
                OrderReconciler.reconcile(List.of(first, second), mayMove, monitor, warnings);
        distance = reconciled.distances()[0];
        return reconciled.laws();
    }

    /** U-quantisation keeps the order on shared levels, and leaves a discrete law as it is on levels that refine its own. */
    private Joined joinOnLine(LineLaw first, LineLaw second) {
        QuantileLevels levels = first instanceof DiscreteLaw atoms
                ? QuantileLevels.of(atoms.weights()).refined(cells)
                : QuantileLevels.equal(cells);
        DiscreteMeasure earlier = finite(first, levels, 1);
        DiscreteMeasure later = finite(second, levels, 2);
        monitor.checkpoint();
        return new Joined(earlier, later, Curtain.left(earlier, later));
    }

    private DiscreteMeasure finite(LineLaw law, QuantileLevels levels, int date) {
        return Laws.atoms(law).orElseGet(() -> {
            warnings.add("Date " + date + " is not discrete, so the plan uses its U-quantisation on " + levels.size()
                    + " atoms. The verdict is about the law itself.");
            return UQuantisation.of(law, levels);
        });
    }

    private ConvexOrderResponse response(@Nullable OrderViolation violation, @Nullable Joined joined) {
        return new ConvexOrderResponse(
                summary(violation),
                violation == null,
                joined == null
                        ? null
                        : MeasureJson.of(List.of(joined.first, deflation.inflate(1, joined.second, null))),
                joined == null ? null : PlanJson.of(joined.plan),
                joined == null ? null : joined.checkedResidual(),
                violation == null ? null : Witness.of(violation.witness()),
                violation == null ? null : violation.earlier(),
                violation == null ? null : violation.later(),
                violation == null ? null : violation.strike(),
                violation == null ? null : violation.reason(),
                distance > 0 ? distance : null,
                warnings);
    }

    private Summary summary(@Nullable OrderViolation violation) {
        if (violation == null) {
            return new Summary(
                    "The laws are in convex order, so a martingale leads from the first to the second.", true);
        }
        String moved = distance > 0 ? " The repair moved the first law by " + brief(distance) + "." : "";
        return new Summary(violation.reason() + moved, false);
    }

    private static DiscreteMeasure atoms(Law law, int index) {
        if (!Laws.isDiscrete(law)) {
            throw Refusal.of(
                    Code.UNSUPPORTED,
                    "/marginals/" + index,
                    "With several assets, a plan needs discrete joint laws. Give points, or quantise both laws with"
                            + " POST /v1/quantisations.");
        }
        return Laws.enumerate(law);
    }

    private static Refusal undecided(String why) {
        return Refusal.of(
                Code.NOT_CERTIFIED,
                "/marginals",
                "The order could not be proved either way: %s. The laws are too close to call in double precision."
                        + " Subtract their common mean from the prices, and ask again.",
                why);
    }
}
