package dev.motquant.service.marginals;

import dev.motquant.contract.CouplingSpec;
import dev.motquant.contract.Fields;
import dev.motquant.contract.Point;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.measure.DiscreteMeasure;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the paths of a {@code samples} coupling, which stand in for the marginals. */
public final class SampleReader {

    private SampleReader() {}

    /** The prices on each date, checked. Atom p of each lies on path p. Refusals point into the description. */
    public static List<DiscreteMeasure> dates(CouplingSpec.Samples samples, List<String> warnings) {
        List<List<Point>> paths = samples.paths();
        int count = Fields.count(Fields.required(paths, "/paths").size(), 1, Integer.MAX_VALUE, "/paths");
        List<Point> first = Fields.required(paths.get(0), "/paths/0");
        int dates = Fields.count(first.size(), 2, Integer.MAX_VALUE, "/paths/0");
        int assets = Fields.point(first.get(0), "/paths/0/0").length;
        for (int p = 0; p < count; p++) {
            requireShape(paths.get(p), dates, assets, "/paths/" + p);
        }
        double[] mass = Fields.weights(samples.weights(), count, "paths", warnings);
        return IntStream.range(0, dates)
                .mapToObj(t -> new DiscreteMeasure(axes(paths, t, assets), mass))
                .toList();
    }

    private static double[][] axes(List<List<Point>> paths, int date, int assets) {
        double[][] axes = new double[assets][];
        Arrays.setAll(
                axes,
                k -> paths.stream()
                        .mapToDouble(path -> path.get(date).coordinates()[k])
                        .toArray());
        return axes;
    }

    private static void requireShape(@Nullable List<Point> given, int dates, int assets, String pointer) {
        List<Point> path = Fields.required(given, pointer);
        if (path.size() != dates) {
            throw Refusal.of(
                    Code.DIMENSION_MISMATCH,
                    pointer,
                    "This path has %d dates, but the first has %d. Give the same dates in each.",
                    path.size(),
                    dates);
        }
        for (int t = 0; t < dates; t++) {
            Fields.point(path.get(t), assets, pointer + "/" + t);
        }
    }
}
