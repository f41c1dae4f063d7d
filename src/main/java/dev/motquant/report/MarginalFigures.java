package dev.motquant.report;

import dev.motquant.contract.Marginal;
import dev.motquant.contract.MeasureJson;
import dev.motquant.market.Black;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.report.Chart.Mark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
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

    private MarginalFigures(
            @Nullable List<Marginal> given, @Nullable Boolean repair, List<List<MeasureJson>> sets, boolean separate) {
        this.given = Objects.requireNonNullElse(given, List.of());
        this.laws = this.given.isEmpty()
                ? List.of()
                : Marginal.toLaws(given, Boolean.TRUE.equals(repair), new ArrayList<>());
        this.measuresByAsset = sets;
        this.separate = separate;
    }

    static MarginalFigures of(
            @Nullable List<Marginal> given, @Nullable Boolean repair, @Nullable List<MeasureJson> measures) {
        return new MarginalFigures(given, repair, List.of(Objects.requireNonNullElse(measures, List.of())), false);
    }

    /** For assets that were quantised each by itself. */
    static MarginalFigures byAsset(
            @Nullable List<Marginal> given, @Nullable Boolean repair, List<List<MeasureJson>> measures) {
        return new MarginalFigures(given, repair, measures, true);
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
                fits.add(fit(t, k, "Date " + (t + 1) + suffix));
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
                new ArrayList<>(Window.of(List.of(earlier, later)).padded().graph(gap));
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
        Window window = Window.of(dates.stream()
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

    private static List<double[]> steps(DiscreteLaw law, Window window) {
        return Stream.concat(
                        Stream.of(window.low(), window.high()),
                        Arrays.stream(law.points()).filter(window::holds).boxed())
                .map(price -> new double[] {price, law.cdf(price)})
                .toList();
    }

    /** The quotes behind a marginal, as strikes and Black deviations. With no expiry, {@code years} is null. */
    private record Quoted(double forward, @Nullable Double years, double[] strikes, double[] deviations) {

        static @Nullable Quoted of(Marginal marginal, int asset) {
            if (marginal instanceof Marginal.Product product) {
                return of(product.factors().get(asset), 0);
            }
            if (marginal instanceof Marginal.Margins margins) {
                return of(margins.factors().get(asset), 0);
            }
            if (marginal instanceof Marginal.Smile smile) {
                double[] deviations = Arrays.stream(smile.volatilities())
                        .map(volatility -> volatility * Math.sqrt(smile.expiry()))
                        .toArray();
                return new Quoted(smile.forward(), smile.expiry(), smile.strikes(), deviations);
            }
            if (marginal instanceof Marginal.Calls calls) {
                double discount = Objects.requireNonNullElse(calls.discount(), 1.0);
                double[] deviations = new double[calls.strikes().length];
                Arrays.setAll(
                        deviations,
                        i -> deviation(
                                calls.forward(),
                                calls.strikes()[i],
                                calls.prices()[i] / discount - Math.max(calls.forward() - calls.strikes()[i], 0)));
                return new Quoted(calls.forward(), null, calls.strikes(), deviations);
            }
            return null;
        }

        /** Not a number where an option has no time value, and so implies nothing. */
        static double deviation(double forward, double strike, double timeValue) {
            return strike > 0 && timeValue > 0
                    ? Black.impliedDeviation(strike / forward, timeValue / forward)
                    : Double.NaN;
        }

        double percent(double deviation) {
            return 100 * deviation / Math.sqrt(years == null ? 1 : years);
        }

        List<double[]> smile(LineLaw law) {
            var range = Arrays.stream(strikes).summaryStatistics();
            return new Window(range.getMin(), range.getMax())
                    .padded()
                    .graph(strike ->
                            percent(deviation(forward, strike, strike < forward ? law.put(strike) : law.call(strike))));
        }
    }

    private Html fit(int date, int asset, String title) {
        Quoted quoted = Quoted.of(given.get(date), asset);
        if (quoted == null) {
            return Html.of();
        }
        DiscreteLaw atoms = atoms(date, asset);
        List<double[]> quotes = IntStream.range(0, quoted.strikes.length)
                .mapToObj(i -> new double[] {quoted.strikes[i], quoted.percent(quoted.deviations[i])})
                .toList();
        return new Chart("strike", QuoteFigures.volatilityTitle(quoted.years))
                .add("Law", Mark.LINE, 0, quoted.smile(laws.get(date).margin(asset)))
                .add("Atoms", Mark.DASHED, 1, atoms == null ? List.of() : quoted.smile(atoms))
                .add("Quotes", Mark.POINTS, Chart.GREY, quotes)
                .figure(title, "The quotes, and the same options priced under what was made of them.");
    }
}
