package dev.motquant.service.discretisation;

import dev.motquant.certificate.ModelCheck;
import dev.motquant.contract.CouplingSpec;
import dev.motquant.core.Monitor;
import dev.motquant.coupling.CellIntegrals;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Plan;
import dev.motquant.problem.Martingale;
import dev.motquant.quantisation.FineGridCoupling.Join;
import dev.motquant.quantisation.QuantisedCoupling;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A feasible plan between the discrete measures, step by step.
 *
 * @param name the type of the coupling that it comes from; null when there are no steps
 */
record StartingPlan(List<Plan> steps, @Nullable String name) {

    static final StartingPlan NONE = new StartingPlan(List.of(), null);

    /** The largest residual of a plan that is feasible but for rounding. */
    private static final double FEASIBLE = 1e-11;

    /** Whether the coupling is one that {@link #between} finds for discrete measures. */
    static boolean isDirect(CouplingSpec spec, List<Law> laws) {
        if (laws.get(0).dimension() > 1) {
            return CouplingReader.needsProgramme(spec, laws);
        }
        return spec instanceof CouplingSpec.Auto || join(spec) != null;
    }

    private static @Nullable Join join(CouplingSpec spec) {
        if (spec instanceof CouplingSpec.LeftCurtain) {
            return Join.LEFT_CURTAIN;
        }
        if (spec instanceof CouplingSpec.RightCurtain) {
            return Join.RIGHT_CURTAIN;
        }
        return spec instanceof CouplingSpec.Bass ? Join.BASS : null;
    }

    /** Couples measures that are in convex order: on the line as asked, or else by the left curtain. */
    static StartingPlan between(List<DiscreteMeasure> measures, CouplingSpec spec, Monitor monitor) {
        if (measures.get(0).dimension() > 1) {
            return new StartingPlan(CouplingReader.programmed(measures, monitor), CouplingReader.PROGRAMME);
        }
        Join join = join(spec);
        return join == null
                ? new StartingPlan(Join.LEFT_CURTAIN.steps(measures, monitor), CouplingReader.LEFT_CURTAIN)
                : new StartingPlan(join.steps(measures, monitor), spec.typeName());
    }

    /** The quantisation's own steps, led back to the atoms of the marginals that are used as given. */
    static StartingPlan of(
            QuantisedCoupling quantised,
            String name,
            QuantisationSettings settings,
            List<DiscreteMeasure> measures,
            boolean martingale,
            Monitor monitor) {
        CellIntegrals tree = quantised.cells();
        List<Plan> own = quantised.steps();
        if (IntStream.range(0, tree.dates()).noneMatch(settings::isGiven)) {
            return new StartingPlan(own, name);
        }
        int[][] atoms = new int[tree.dates()][];
        Arrays.setAll(
                atoms,
                t -> settings.isGiven(t)
                        ? GivenAtoms.match(tree, t, measures.get(t))
                        : IntStream.range(0, measures.get(t).size()).toArray());
        StartingPlan plan = new StartingPlan(
                IntStream.range(0, own.size())
                        .mapToObj(t -> GivenAtoms.renumbered(own.get(t), atoms[t], atoms[t + 1]))
                        .toList(),
                name);
        if (plan.fits(measures, martingale ? Martingale.EXACT : Martingale.NONE)) {
            return plan;
        }
        // Repeated atoms, or a coupling typed to a few digits, need a plan of their own.
        return martingale ? between(measures, new CouplingSpec.Auto(), monitor) : NONE;
    }

    /** The left curtain between measures on the line that turn out to be in order; otherwise none, with a warning. */
    static StartingPlan ifOrdered(List<DiscreteMeasure> measures, Monitor monitor, List<String> warnings) {
        StartingPlan plan = ifWithin(measures, 0, monitor);
        if (measures.size() > 1 && plan.steps.isEmpty()) {
            warnings.add("Each date was quantised by itself, "
                    + (measures.get(0).dimension() == 1 ? "and the measures are not in" : "which need not keep the")
                    + " convex order, so there is no plan. The martingale method keeps the order.");
        }
        return plan;
    }

    /** The left curtain between measures on the line, if it drifts no more than is allowed. */
    static StartingPlan ifWithin(List<DiscreteMeasure> measures, double allowedDrift, Monitor monitor) {
        if (measures.size() == 1 || measures.get(0).dimension() > 1) {
            return NONE;
        }
        StartingPlan plan = between(measures, new CouplingSpec.Auto(), monitor);
        return plan.fits(measures, new Martingale(allowedDrift)) ? plan : NONE;
    }

    private boolean fits(List<DiscreteMeasure> measures, Martingale martingale) {
        return IntStream.range(0, steps.size())
                .allMatch(t -> ModelCheck.residual(measures.get(t), measures.get(t + 1), martingale, steps.get(t))
                        <= FEASIBLE);
    }
}
