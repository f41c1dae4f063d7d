package dev.motquant.service.discretisation;

import dev.motquant.contract.DiscretisationSpec;
import dev.motquant.contract.Drift;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.measure.Deflation;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.MultiLognormalLaw;
import dev.motquant.measure.MultiNormalLaw;
import dev.motquant.solver.repair.OrderReconciler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A request's laws in actual prices, with their means matched and their convex order checked or repaired.
 *
 * @param forwards as in {@link Discretisation}
 * @param exact whether the request asks for an exact martingale
 * @param ordered false if no martingale joins the laws, and the request does without
 * @param distances how far a repair moved each date
 */
public record OrderedLaws(
        List<Law> laws,
        double[][] forwards,
        boolean exact,
        boolean ordered,
        double[] distances,
        List<String> warnings) {

    /** The refusals that a relaxed martingale, or none, can do without. */
    static final Set<Code> NO_MARTINGALE = Set.of(Code.UNEQUAL_MEANS, Code.NOT_IN_CONVEX_ORDER, Code.COUPLING_REQUIRED);

    /** Checks or repairs the order. {@code earlier} holds the warnings from reading the laws. */
    public static OrderedLaws of(DiscretisationSpec spec, List<Law> given, List<String> earlier, Monitor monitor) {
        Deflation deflation = Deflation.of(spec.drift() == Drift.PROPORTIONAL, given);
        List<Law> deflated = deflation.deflate(given);
        boolean exact = spec.allowedDrift() == 0;
        List<String> warnings = new ArrayList<>(earlier);
        try {
            OrderReconciler.Reconciled found = OrderReconciler.reconcile(deflated, spec.repairs(), monitor, warnings);
            List<Law> actual = IntStream.range(0, given.size())
                    .mapToObj(t -> found.laws().get(t).equals(deflated.get(t))
                            ? given.get(t)
                            : deflation.inflate(t, found.laws().get(t)))
                    .toList();
            return new OrderedLaws(actual, deflation.forwards(), exact, true, found.distances(), warnings);
        } catch (Refusal refusal) {
            if (exact || !NO_MARTINGALE.contains(refusal.code())) {
                throw deflation.explain(refusal);
            }
            return new OrderedLaws(given, deflation.forwards(), false, false, new double[0], earlier);
        }
    }

    /** The laws scaled to the first date's forwards. */
    public List<Law> deflated() {
        return new Deflation(forwards).deflate(laws);
    }

    /** One asset's forward on each date over that on the first. */
    public double[] growth(int asset) {
        return Arrays.stream(forwards)
                .mapToDouble(own -> own[asset] / forwards[0][asset])
                .toArray();
    }

    /** The forwards, or null if the prices may drift from them. */
    public double @Nullable [][] exactForwards() {
        return exact ? forwards : null;
    }

    /** Whether the check of the order is complete for these laws, and not only a search for a witness against it. */
    public boolean isProved() {
        return laws.size() == 1
                || Laws.areSeparable(laws)
                || laws.stream().allMatch(MultiNormalLaw.class::isInstance)
                || laws.stream().allMatch(MultiLognormalLaw.class::isInstance);
    }
}
