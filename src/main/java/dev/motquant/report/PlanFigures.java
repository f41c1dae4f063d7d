package dev.motquant.report;

import dev.motquant.contract.MeasureJson;
import dev.motquant.contract.PlanJson;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Heat maps of a plan: step by step over many dates, and in projection for several assets. */
final class PlanFigures {

    private static final int MOST_STEPS = 6;
    private static final int MOST_ASSETS = 3;

    private final List<MeasureJson> measures;
    private final int assets;

    PlanFigures(List<MeasureJson> measures) {
        this.measures = measures;
        this.assets = measures.get(0).points()[0].length;
    }

    /** Up to {@code most} of 0, …, n − 1, evenly spread and with both ends. */
    static List<Integer> spread(int n, int most) {
        int kept = Math.min(n, most);
        return IntStream.range(0, kept)
                .mapToObj(i -> kept == 1 ? 0 : Math.round((float) i * (n - 1) / (kept - 1)))
                .toList();
    }

    List<Html> of(String name, PlanJson plan) {
        List<PlanJson.Step> steps = plan.steps();
        if (steps != null && !steps.isEmpty()) {
            return bySteps(
                    name, t -> new Moves(steps.get(t).paths(), 0, steps.get(t).mass()));
        }
        int[][] paths = plan.paths();
        double[] mass = plan.mass();
        if (paths == null || mass == null) {
            return List.of();
        }
        return measures.size() == 1 ? joint(name, paths, mass) : bySteps(name, t -> new Moves(paths, t, mass));
    }

    /** What was left out to keep the page small, if anything. */
    @Nullable
    Html omissions() {
        int steps = measures.size() - 1;
        int shown = spread(steps, mostSteps()).size();
        Html text = Html.of(
                shown < steps ? shown + " of the " + steps + " steps are shown. " : null,
                assets > MOST_ASSETS ? "The first " + MOST_ASSETS + " of the " + assets + " assets are shown." : null);
        return text.isEmpty() ? null : Html.note(text);
    }

    /** One step's moves: each path has its earlier atom at {@code column}, and its later one next. */
    private record Moves(int[][] paths, int column, double[] mass) {

        HeatMap map(String xTitle, ToDoubleFunction<int[]> x, String yTitle, ToDoubleFunction<int[]> y) {
            return HeatMap.of(
                    xTitle,
                    Arrays.stream(paths).mapToDouble(x).toArray(),
                    yTitle,
                    Arrays.stream(paths).mapToDouble(y).toArray(),
                    mass);
        }
    }

    private int mostSteps() {
        return assets == 1 ? MOST_STEPS : 2;
    }

    private List<Html> bySteps(String name, IntFunction<Moves> moves) {
        List<Html> figures = new ArrayList<>();
        for (int t : spread(measures.size() - 1, mostSteps())) {
            String title = measures.size() == 2 ? name : name + ", date " + (t + 1) + " to " + (t + 2);
            figures.addAll(step(title, t, moves.apply(t)));
        }
        return figures;
    }

    private List<Html> step(String title, int t, Moves moves) {
        double[][] from = measures.get(t).points();
        double[][] to = measures.get(t + 1).points();
        int c = moves.column;
        List<Html> figures = new ArrayList<>();
        if (assets > 1) {
            figures.add(moves.map(
                            price(t, 1) + " − " + price(t, 0),
                            path -> from[path[c]][1] - from[path[c]][0],
                            price(t + 1, 1) + " − " + price(t + 1, 0),
                            path -> to[path[c + 1]][1] - to[path[c + 1]][0])
                    .figure(title + ": projection", "The second asset minus the first, before and after."));
            figures.add(moves.map(
                            price(t + 1, 0) + " − " + price(t, 0),
                            path -> to[path[c + 1]][0] - from[path[c]][0],
                            price(t + 1, 1) + " − " + price(t, 1),
                            path -> to[path[c + 1]][1] - from[path[c]][1])
                    .figure(title + ": moves", "How the first two assets move together."));
        }
        for (int k : spread(Math.min(assets, MOST_ASSETS), MOST_ASSETS)) {
            figures.add(moves.map(price(t, k), path -> from[path[c]][k], price(t + 1, k), path -> to[path[c + 1]][k])
                    .figure(assets == 1 ? title : title + ": asset " + (k + 1), "Where each price goes."));
        }
        return figures;
    }

    /** With one date, a plan is the dependence between the assets. */
    private List<Html> joint(String name, int[][] paths, double[] mass) {
        double[][] points = measures.get(0).points();
        Moves atoms = new Moves(paths, 0, mass);
        List<Html> figures = new ArrayList<>();
        for (int second = 1; second < Math.min(assets, MOST_ASSETS); second++) {
            for (int first = 0; first < second; first++) {
                int k = first;
                int l = second;
                figures.add(atoms.map(price(0, k), path -> points[path[0]][k], price(0, l), path -> points[path[0]][l])
                        .figure(name + ": assets " + (k + 1) + " and " + (l + 1), "Where the two prices end."));
            }
        }
        return figures;
    }

    /** A price as a payoff names it. */
    private String price(int date, int asset) {
        if (measures.size() <= 2) {
            return (date == 0 ? "x" : "y") + (assets == 1 ? "" : String.valueOf(asset + 1));
        }
        return "s[" + (date + 1) + "]" + (assets == 1 ? "" : "[" + (asset + 1) + "]");
    }
}
