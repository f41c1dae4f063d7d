package dev.motquant.service.discretisation;

import dev.motquant.contract.Construction;
import dev.motquant.contract.QuantisationError;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Margins;
import dev.motquant.measure.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The discrete problem that stands for a request's marginals. Laws and measures are in actual prices.
 *
 * @param laws each date's law, after means were matched and any repair
 * @param measures each date's discrete measure; empty for {@code margins}
 * @param forwards the martingale is the price of asset k on date t over {@code forwards[t][k]}; all 1 without drift
 * @param steps a feasible two-date plan from each date to the next; empty when none is known
 * @param errors each date's quantisation error; empty for {@code margins}
 * @param assets for {@code margins}, one problem on the line for each asset; otherwise empty
 */
public record Discretisation(
        List<Law> laws,
        List<DiscreteMeasure> measures,
        double[][] forwards,
        List<Plan> steps,
        List<QuantisationError> errors,
        Construction construction,
        List<Discretisation> assets,
        List<String> warnings) {

    /** The problem of {@code margins}. Its construction is that of the first asset. */
    public static Discretisation ofAssets(List<Discretisation> assets, List<String> shared) {
        int dates = assets.get(0).laws.size();
        List<Law> laws = IntStream.range(0, dates)
                .<Law>mapToObj(t -> new Margins(assets.stream()
                        .map(asset -> asset.laws.get(t).margin(0))
                        .toList()))
                .toList();
        double[][] forwards = new double[dates][];
        Arrays.setAll(
                forwards,
                t -> assets.stream().mapToDouble(asset -> asset.forwards[t][0]).toArray());
        List<String> warnings = new ArrayList<>(shared);
        for (int k = 0; k < assets.size(); k++) {
            for (String warning : assets.get(k).warnings) {
                warnings.add("Asset " + (k + 1) + ": " + warning);
            }
        }
        double[] distances = new double[dates];
        for (Discretisation asset : assets) {
            double[] own = asset.construction.repair();
            if (own != null) {
                Arrays.setAll(distances, t -> Math.hypot(distances[t], own[t]));
            }
        }
        Construction construction = assets.get(0).construction.repaired(distances);
        return new Discretisation(laws, List.of(), forwards, List.of(), List.of(), construction, assets, warnings);
    }

    /** This problem, of laws that were first moved by these distances. */
    public Discretisation repaired(double[] distances) {
        return new Discretisation(
                laws, measures, forwards, steps, errors, construction.repaired(distances), assets, warnings);
    }

    /** The problems that hold the measures: this one, or for {@code margins} that of each asset. */
    public List<Discretisation> parts() {
        return assets.isEmpty() ? List.of(this) : assets;
    }

    /** One asset's discrete law on one date. */
    public LineLaw margin(int date, int asset) {
        return assets.isEmpty()
                ? measures.get(date).margin(asset)
                : assets.get(asset).margin(date, 0);
    }

    /** Whether an asset's law on a date is discrete and used as it is. */
    public boolean isGiven(int date, int asset) {
        Construction own = assets.isEmpty() ? construction : assets.get(asset).construction;
        return own.partitions().get(date).type().equals(CellLayout.GIVEN);
    }

    public boolean isAllGiven() {
        int count = laws.get(0).dimension();
        return IntStream.range(0, laws.size() * count).allMatch(i -> isGiven(i / count, i % count));
    }

    /** The starting plan of a problem with two dates, if one is known. */
    public @Nullable Plan plan() {
        return steps.size() == 1 ? steps.get(0) : null;
    }
}
