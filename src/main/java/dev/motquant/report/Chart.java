package dev.motquant.report;

import static dev.motquant.report.Html.tag;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import tools.jackson.databind.json.JsonMapper;

/** Series of points on two axes. */
final class Chart {

    /** The tone of what is only there to compare with. Tones from 0 are the colours of the palette. */
    static final int GREY = -1;

    private static final int MOST_POINTS = 400;
    private static final MathContext DIGITS = new MathContext(12);

    /** How a series is drawn. A point of a {@code SPREADS} or a {@code BAND} is x, low, high; any other is x, y. */
    enum Mark {
        LINE,
        DASHED,
        STEPS,
        JOINED,
        POINTS,
        RINGS,
        CROSSES,
        STEMS,
        SPREADS,
        BAND
    }

    enum Scale {
        LINEAR,
        /** A tick at each power of ten. */
        DECADES,
        /** A tick at each doubling of the least value. */
        DOUBLINGS,
        WHOLE,
        /** Position i stands for the i-th name. */
        NAMES
    }

    record Axis(String title, Scale scale, List<String> names) {

        static Axis of(String title) {
            return of(title, Scale.LINEAR);
        }

        static Axis of(String title, Scale scale) {
            return new Axis(title, scale, List.of());
        }
    }

    record Series(String name, Mark mark, int tone, List<double[]> points) {}

    record Description(Axis x, Axis y, List<Series> series) {}

    private final Axis x;
    private final Axis y;
    private final List<Series> series = new ArrayList<>();

    Chart(String x, String y) {
        this(Axis.of(x), Axis.of(y));
    }

    Chart(Axis x, Axis y) {
        this.x = x;
        this.y = y;
    }

    /** Adds those of the points that can be drawn. Series of one name share an entry in the legend. */
    Chart add(String name, Mark mark, int tone, List<double[]> points) {
        List<double[]> drawable = points.stream()
                .filter(point -> Arrays.stream(point).allMatch(Double::isFinite))
                .filter(point -> y.scale != Scale.DECADES || point[1] > 0)
                .sorted(Comparator.comparingDouble(point -> point[0]))
                .toList();
        if (!drawable.isEmpty()) {
            series.add(new Series(
                    name, mark, tone, thin(drawable).stream().map(Chart::round).toList()));
        }
        return this;
    }

    /** The figure, or nothing if there is nothing to draw. */
    Html figure(String title, String caption) {
        String selector = y.scale == Scale.NAMES ? "figure.wide" : "figure";
        return series.isEmpty() ? Html.of() : figure(selector, title, caption, new Description(x, y, series));
    }

    /** The description is an attribute, so it is escaped like any other text. */
    static Html figure(String selector, String title, String caption, Object description) {
        String json = JsonMapper.shared().writeValueAsString(description);
        return tag(
                selector,
                tag("h3", title),
                Html.tagWith("div.chart", List.of("role", "img", "aria-label", title, "data-chart", json)),
                tag("figcaption", caption));
    }

    /** Keeps the ends, and the lowest and the highest point of each run, so that no spike is lost. */
    static List<double[]> thin(List<double[]> points) {
        int n = points.size();
        if (n <= MOST_POINTS) {
            return points;
        }
        int runs = MOST_POINTS / 2 - 1;
        List<double[]> kept = new ArrayList<>(List.of(points.get(0)));
        for (int run = 0; run < runs; run++) {
            int low = 1 + (int) ((n - 2L) * run / runs);
            int end = 1 + (int) ((n - 2L) * (run + 1) / runs);
            int high = low;
            for (int i = low; i < end; i++) {
                low = points.get(i)[1] < points.get(low)[1] ? i : low;
                high = points.get(i)[1] > points.get(high)[1] ? i : high;
            }
            kept.add(points.get(Math.min(low, high)));
            if (low != high) {
                kept.add(points.get(Math.max(low, high)));
            }
        }
        kept.add(points.get(n - 1));
        return kept;
    }

    private static double[] round(double[] point) {
        return Arrays.stream(point)
                .map(value -> new BigDecimal(value, DIGITS).doubleValue())
                .toArray();
    }
}
