package dev.motquant.report;

import dev.motquant.contract.HedgeJson;
import dev.motquant.contract.MeasureJson;
import dev.motquant.report.Chart.Mark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Those parts of a hedge on atoms that are functions of one price. */
final class HedgeFigures {

    private static final int MOST_CURVES = 6;

    private HedgeFigures() {}

    static Html of(Sided<HedgeJson> hedge, List<MeasureJson> measures) {
        return Html.of(payments(hedge, measures), holdings(hedge, measures));
    }

    private static Html payments(Sided<HedgeJson> hedge, List<MeasureJson> measures) {
        record Curve(String name, MeasureJson measure, double[] payments) {}
        List<Curve> curves = new ArrayList<>();
        double[][][] byAsset = hedge.it().staticByAsset();
        for (int t = 0; t < measures.size(); t++) {
            MeasureJson measure = measures.get(t);
            List<MeasureJson> margins = Objects.requireNonNullElse(measure.margins(), List.of());
            if (onLine(measure)) {
                curves.add(new Curve("Date " + (t + 1), measure, hedge.it().payments()[t]));
            } else if (byAsset != null) {
                for (int k = 0; k < margins.size(); k++) {
                    curves.add(new Curve("Date " + (t + 1) + ", asset " + (k + 1), margins.get(k), byAsset[t][k]));
                }
            }
        }
        Chart chart = new Chart("price", "payment");
        int tone = 0;
        for (int index : PlanFigures.spread(curves.size(), MOST_CURVES)) {
            Curve curve = curves.get(index);
            draw(chart, curve.name, tone++, curve.measure, i -> curve.payments[i]);
        }
        return chart.figure(
                hedge.name() + " hedge: options", "What the options held to each date pay." + omitted(curves.size()));
    }

    private static Html holdings(Sided<HedgeJson> hedge, List<MeasureJson> measures) {
        List<HedgeJson.Holding> dynamic = hedge.it().dynamic();
        List<Integer> simple = IntStream.range(0, dynamic.size())
                .filter(t ->
                        onLine(measures.get(t)) && Arrays.equals(dynamic.get(t).dates(), new int[] {t + 1}))
                .boxed()
                .toList();
        Chart chart = new Chart("price", "units held");
        int tone = 0;
        for (int index : PlanFigures.spread(simple.size(), MOST_CURVES)) {
            int t = simple.get(index);
            double[][] positions = dynamic.get(t).positions();
            draw(chart, "Date " + (t + 1), tone++, measures.get(t), i -> positions[i][0]);
        }
        return chart.figure(
                hedge.name() + " hedge: delta",
                "What is held of the asset from a date to the next."
                        + (hedge.it().exercise() == null ? "" : " The holdings after an exercise are not drawn.")
                        + (simple.size() < dynamic.size() ? " Holdings that depend on the path are not drawn." : "")
                        + omitted(simple.size()));
    }

    private static void draw(Chart chart, String name, int tone, MeasureJson measure, IntToDoubleFunction value) {
        PlotRange window = PlotRange.of(List.of(MarginalFigures.margin(measure, 0)));
        List<double[]> points = IntStream.range(0, measure.weights().length)
                .filter(i -> measure.weights()[i] > 0 && window.holds(measure.points()[i][0]))
                .mapToObj(i -> new double[] {measure.points()[i][0], value.applyAsDouble(i)})
                .toList();
        chart.add(name, points.size() > 30 ? Mark.LINE : Mark.JOINED, tone, points);
    }

    private static boolean onLine(MeasureJson measure) {
        return measure.points()[0].length == 1;
    }

    private static String omitted(int curves) {
        return curves > MOST_CURVES ? " " + MOST_CURVES + " of " + curves + " are shown." : "";
    }
}
