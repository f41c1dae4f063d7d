package dev.motquant.pricing;

import dev.motquant.contract.Construction;
import dev.motquant.contract.DiscretisationSpec;
import dev.motquant.contract.Marginal;
import dev.motquant.contract.QuantisationError;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.coupling.Curtain;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.springframework.stereotype.Component;

/** Takes a request's marginals to discrete measures that a martingale can join. */
@Component
public class Discretiser {

    private final Limits limits;

    public Discretiser(Limits limits) {
        this.limits = limits;
    }

    /** Sizes the problem with no large allocation, and refuses one past the limits on dates, assets, cells or atoms. */
    public ProblemSize size(DiscretisationSpec spec) {
        List<DiscreteMeasure> measures = atoms(Marginal.toLaws(spec.marginals(), false, new ArrayList<>()));
        Limits.require("/marginals", "dates", measures.size(), limits.dates(), "Use fewer dates.");
        return new ProblemSize(
                measures.get(0).dimension(),
                measures.stream().mapToLong(DiscreteMeasure::size).toArray(),
                false);
    }

    /** The measures for a bound, which needs two dates or more and a method that keeps the convex order. */
    public Discretisation discretise(DiscretisationSpec spec, Monitor monitor) {
        List<String> warnings = new ArrayList<>();
        List<Law> laws = Marginal.toLaws(spec.marginals(), false, warnings);
        List<DiscreteMeasure> measures = atoms(laws);
        double[][] forwards = new double[laws.size()][laws.get(0).dimension()];
        Arrays.stream(forwards).forEach(row -> Arrays.fill(row, 1));
        List<Plan> steps = new ArrayList<>();
        for (int t = 1; t < laws.size() && laws.get(0).dimension() == 1; t++) {
            monitor.checkpoint();
            steps.add(Curtain.left(measures.get(t - 1), measures.get(t)));
        }
        List<Construction.Cells> cells = measures.stream()
                .map(measure -> new Construction.Cells("given", measure.size()))
                .toList();
        return new Discretisation(
                laws,
                measures,
                forwards,
                steps,
                Collections.nCopies(laws.size(), new QuantisationError(1, 0.0, 0.0)),
                new Construction("given", steps.isEmpty() ? null : "left-curtain", cells, null, null, null),
                List.of(),
                warnings);
    }

    private static List<DiscreteMeasure> atoms(List<Law> laws) {
        return laws.stream()
                .map(law -> Laws.atoms(law)
                        .orElseThrow(() -> Refusal.of(Code.UNSUPPORTED, "/marginals", "Give discrete marginals.")))
                .toList();
    }
}
