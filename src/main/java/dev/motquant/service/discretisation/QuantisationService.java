package dev.motquant.service.discretisation;

import static dev.motquant.core.Numbers.brief;

import dev.motquant.contract.Drift;
import dev.motquant.contract.MeasureJson;
import dev.motquant.contract.PlanJson;
import dev.motquant.contract.QuantisationError;
import dev.motquant.contract.QuantisationRequest;
import dev.motquant.contract.QuantisationResponse;
import dev.motquant.contract.QuantisationResponse.Summary;
import dev.motquant.core.Monitor;
import dev.motquant.core.Workload;
import dev.motquant.coupling.Transitions;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import dev.motquant.service.Calculation;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.springframework.stereotype.Service;

/** The quantised marginals alone, with their errors. */
@Service
public class QuantisationService implements Calculation<QuantisationRequest, QuantisationResponse> {

    /** A plan over many dates is listed if it has at most this many paths, or no more than the last date has atoms. */
    private static final int MOST_PATHS = 100_000;

    /** About how many atoms of the next date a plan on shared levels reaches from each. */
    private static final int SUCCESSORS = 3;

    private final Discretiser discretiser;

    public QuantisationService(Discretiser discretiser) {
        this.discretiser = discretiser;
    }

    @Override
    public String kind() {
        return "quantisations";
    }

    @Override
    public Class<QuantisationRequest> requestType() {
        return QuantisationRequest.class;
    }

    @Override
    public Workload measure(QuantisationRequest request) {
        request.chosenOrder(); // A wrong order is refused now, not in a job.
        UnquantisedLaws unquantised = discretiser.read(request.discretisation());
        return unquantised
                .workload()
                .plus(new Workload(0, planBytes(unquantised.size().atoms())));
    }

    /** The plan over all dates grows date by date until it is too long to list, and is held twice as it does. */
    private static long planBytes(long[] atoms) {
        double paths = (double) atoms[0];
        int dates = 1;
        for (; dates < atoms.length && paths < MOST_PATHS; dates++) {
            paths *= SUCCESSORS;
        }
        return atoms.length > 2 ? 2 * (long) Math.min(MOST_PATHS, paths) * (Integer.BYTES * dates + Double.BYTES) : 0;
    }

    @Override
    public QuantisationResponse run(QuantisationRequest request, Monitor monitor) {
        monitor.phase("quantising");
        Discretisation result = discretiser.quantise(request.discretisation(), request.chosenOrder(), monitor);
        monitor.fraction(1);
        return response(result, request.drift() == Drift.PROPORTIONAL);
    }

    private static QuantisationResponse response(Discretisation result, boolean drift) {
        List<Plan> steps = result.steps();
        List<String> warnings = new ArrayList<>(result.warnings());
        int atoms =
                result.measures().stream().mapToInt(DiscreteMeasure::size).max().orElse(0);
        Optional<Plan> plan = steps.isEmpty() ? Optional.empty() : Transitions.glue(steps, Math.max(MOST_PATHS, atoms));
        if (plan.isEmpty() && !steps.isEmpty()) {
            warnings.add("The plan over all dates has too many paths to list. It is the Markov chain of `steps`.");
        }
        return new QuantisationResponse(
                summary(result),
                MeasureJson.of(result.measures()),
                plan.map(PlanJson::of).orElse(null),
                steps.size() > 1 ? steps.stream().map(PlanJson::of).toList() : null,
                result.errors(),
                result.construction(),
                drift ? result.forwards() : null,
                result.assets().isEmpty()
                        ? null
                        : result.assets().stream()
                                .map(asset -> response(asset, drift))
                                .toList(),
                warnings);
    }

    private static Summary summary(Discretisation result) {
        List<Discretisation> parts = result.parts();
        IntSummaryStatistics atoms = parts.stream()
                .flatMap(part -> part.measures().stream())
                .mapToInt(DiscreteMeasure::size)
                .summaryStatistics();
        List<QuantisationError> errors =
                parts.stream().flatMap(part -> part.errors().stream()).toList();
        double distance = errors.stream()
                .mapToDouble(error -> Objects.requireNonNullElse(error.distance(), Double.POSITIVE_INFINITY))
                .max()
                .orElseThrow();
        String measure = "W" + brief(errors.get(0).order());
        String text = "%s became a measure of %s. %s"
                .formatted(
                        atoms.getCount() == 1 ? "The law" : "Each of the " + atoms.getCount() + " laws",
                        (atoms.getMin() == atoms.getMax() ? "" : atoms.getMin() + " to ")
                                + atoms.getMax()
                                + (atoms.getMax() == 1 ? " atom" : " atoms"),
                        Double.isFinite(distance)
                                ? "The " + measure + " distance from law to measure is at most " + brief(distance) + "."
                                : "A law's tail is too heavy for a finite " + measure + " distance.");
        return new Summary(text, atoms.getMax(), Double.isFinite(distance) ? distance : null);
    }
}
