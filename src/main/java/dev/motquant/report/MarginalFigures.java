package dev.motquant.report;

import dev.motquant.contract.CouplingSpec;
import dev.motquant.contract.DiscretisationSpec;
import dev.motquant.contract.Marginal;
import dev.motquant.contract.MeasureJson;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.report.Chart.Mark;
import dev.motquant.service.marginals.MarginalReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The laws that a request gave, beside the atoms that stood for them. Either may be missing. */
final class MarginalFigures {

    private static final int MOST_DATES = 6;
    private static final int MOST_ASSETS = 3;

    private final List<Marginal> given;
    private final List<Law> laws;
    private final List<List<MeasureJson>> measuresByAsset;
    private final boolean separate;

    private MarginalFigures(DiscretisationSpec asked, List<List<MeasureJson>> measuresByAsset, boolean separate) {
        // Samples stand in for the marginals, which were then neither used nor checked.
        boolean unused = asked.coupling() instanceof CouplingSpec.Samples;
        this.given = unused ? List.of() : Objects.requireNonNullElse(asked.marginals(), List.of());
        this.laws = MarginalReader.laws(given, Boolean.TRUE.equals(asked.repair()), new ArrayList<>());
        this.measuresByAsset = measuresByAsset;
        this.separate = separate;
    }

    static MarginalFigures of(DiscretisationSpec asked, @Nullable List<MeasureJson> measures) {
        return new MarginalFigures(asked, List.of(Objects.requireNonNullElse(measures, List.of())), false);
    }

    /** For assets that were quantised each by itself. */
    static MarginalFigures byAsset(DiscretisationSpec asked, List<List<MeasureJson>> measures) {
        return new MarginalFigures(asked, measures, true);
    }

    static DiscreteLaw margin(MeasureJson measure, int asset) {
        return DiscreteLaw.of(
                Arrays.stream(measure.points())
                        .mapToDouble(point -> point[asset])
                        .toArray(),
                measure.weights());
    }

    Html sections() {
        List<MeasureJson> first = measuresByAsset.get(0);
        int dates = Math.max(laws.size(), first.size());
        if (dates == 0) {
            return Html.of();
        }
        int assets =
                laws.isEmpty() ? first.get(0).points()[0].length : laws.get(0).dimension();
        List<Integer> shown = PlanFigures.spread(dates, MOST_DATES);
        List<Html> shapes = new ArrayList<>();
        List<Html> fits = new ArrayList<>();
        for (int k = 0; k < Math.min(assets, MOST_ASSETS); k++) {
            String suffix = assets == 1 ? "" : ", asset " + (k + 1);
            shapes.add(shapes(shown, k, suffix));
            for (int t : laws.isEmpty() ? List.<Integer>of() : shown) {
                QuotedSmile smile = QuotedSmile.of(given.get(t), k);
                if (smile != null) {
                    fits.add(
                            smile.figure("Date " + (t + 1) + suffix, laws.get(t).margin(k), atoms(t, k)));
                }
            }
        }
        boolean cut = dates > MOST_DATES || assets > MOST_ASSETS;
        return Html.of(
                Html.section(
                        "Marginals",
                        Html.figures(shapes),
                        cut
                                ? Html.note("At most ", MOST_DATES, " dates and ", MOST_ASSETS, " assets are shown.")
                                : null),
                Html.section("Fit to the quotes", Html.figures(fits)));
    }

    /** For two laws on the line: the later call minus the earlier, which convex order keeps from being negative. */
    Html callGap(@Nullable Double strike, boolean deflated) {
        if (!(laws.get(0) instanceof LineLaw earlier && laws.get(1) instanceof LineLaw actual)) {
            return Html.of();
        }
        LineLaw later = deflated
                ? actual.scaled(new double[] {earlier.mean() / actual.mean()}).margin(0)
                : actual;
        DoubleUnaryOperator gap = price -> later.call(price) - earlier.call(price);
        List<double[]> witness = strike == null ? List.of() : List.of(new double[] {strike, gap.applyAsDouble(strike)});
        List<double[]> curve =
                new ArrayList<>(PlotRange.of(List.of(earlier, later)).padded().graph(gap));
        curve.addAll(witness);
        return new Chart("strike", "later call − earlier call")
                .add("Difference", Mark.LINE, 0, curve)
                .add("Witness", Mark.POINTS, 1, witness)
                .figure("Calendar spreads", "The laws are in order when their means agree and this is never negative.");
    }

    private @Nullable LineLaw law(int date, int asset) {
        return laws.isEmpty() ? null : laws.get(date).margin(asset);
    }

    private @Nullable DiscreteLaw atoms(int date, int asset) {
        List<MeasureJson> measures = measuresByAsset.get(separate ? asset : 0);
        return measures.isEmpty() ? null : margin(measures.get(date), separate ? 0 : asset);
    }

    private Html shapes(List<Integer> dates, int asset, String suffix) {
        PlotRange window = PlotRange.of(dates.stream()
                        .flatMap(t -> Stream.of(law(t, asset), atoms(t, asset)))
                        .filter(Objects::nonNull)
                        .toList())
                .padded();
        double half = window.step() / 2;
        Chart densities = new Chart("price", "density");
        Chart distributions = new Chart("price", "probability at or below");
        for (int tone = 0; tone < dates.size(); tone++) {
            int t = dates.get(tone);
            String name = "Date " + (t + 1);
            LineLaw law = law(t, asset);
            DiscreteLaw atoms = atoms(t, asset);
            if (law != null && !(law instanceof DiscreteLaw)) {
                densities.add(name, Mark.LINE, tone, window.graph(z -> law.mass(z - half, z + half) / (2 * half)));
                distributions.add(name, atoms == null ? Mark.LINE : Mark.DASHED, tone, window.graph(law::cdf));
            }
            if (atoms != null) {
                distributions.add(name, Mark.STEPS, tone, steps(atoms, window));
            } else if (law instanceof DiscreteLaw discrete) {
                distributions.add(name, Mark.STEPS, tone, steps(discrete, window));
            }
        }
        boolean quantised = !measuresByAsset.get(0).isEmpty();
        return Html.of(
                densities.figure("Densities" + suffix, "The laws that the request gave."),
                distributions.figure(
                        "Distribution functions" + suffix,
                        quantised
                                ? "Steps are the atoms used, and any dashes the laws given."
                                : "The laws that the request gave."));
    }

    private static List<double[]> steps(DiscreteLaw law, PlotRange window) {
        return Stream.concat(
                        Stream.of(window.low(), window.high()),
                        Arrays.stream(law.points()).filter(window::holds).boxed())
                .map(price -> new double[] {price, law.cdf(price)})
                .toList();
    }
}
