package dev.motquant.benchmark;

import static dev.motquant.service.pipeline.Requests.lognormals;

import dev.motquant.core.Parallel;
import dev.motquant.service.pipeline.Requests;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Both bounds of problems with many dates, free dependence and constraints, in CPU seconds of one thread, from the
 * request to the certified response. Run it with {@code -Xmx2g}. With the argument {@code dense}, the first problem is
 * also handed to the dense solver.
 */
public final class PathsBenchmark {

    private static final String ASIAN = "max(s[3] - (s[1] + s[2]) / 2, 0)";
    private static final String CLIQUET = "sum(max(min(s[t] / s[t-1] - 1, 0.05), 0))";
    private static final String BASKET = "max((x1 + x2 + y1 + y2) / 4 - 1, 0)";

    private static final String TOUCH = "maxOver(s) >= 1.2";
    private static final String AUTOCALLABLE =
            "if(s[1] >= 1, 1.06, if(s[2] >= 1, 1.12, if(s[3] >= 1, 1.18, if(minOver(s) < 0.7, min(s[T], 1), 1))))";

    private PathsBenchmark() {}

    public static void main(String[] args) {
        Parallel.useThreads(1);
        for (int round = 0; round < 2; round++) { // Warms the compiler up.
            Requests.answer(lognormals(3, 1, ASIAN).put("cells", 40));
            Requests.answer(Requests.margins(2, 2, BASKET).put("cells", 10));
            Requests.answer(lognormals(4, 1, CLIQUET).put("cells", 60));
            Requests.answer(lognormals(6, 0.25, TOUCH).put("cells", 20));
        }
        System.out.printf(
                Locale.ROOT, "heap limit %d MB%n", Runtime.getRuntime().maxMemory() >> 20);

        ObjectNode asian = lognormals(3, 1, ASIAN).put("cells", 60);
        double auto = run("Asian, 3 dates x 60", asian);
        if (List.of(args).contains("dense")) {
            double dense = run("the same, dense", asian.put("solver", "dense"));
            System.out.printf(Locale.ROOT, "dense takes %.1f times as long%n", dense / auto);
        }
        run("Asian, 4 dates x 25", lognormals(4, 0.5, "max(mean(s) - 1, 0)").put("cells", 25));
        run("cliquet, 12 dates x 100", lognormals(12, 1.0 / 12, CLIQUET).put("cells", 100));
        run("lookback, 6 dates x 40", lognormals(6, 0.25, "maxOver(s) - s[T]").put("cells", 40));
        run("basket, 2 assets x 2 dates x 20", Requests.margins(2, 2, BASKET).put("cells", 20));

        run("autocallable, 4 dates x 200", lognormals(4, 1, AUTOCALLABLE).put("cells", 200));
        run("touch, 21 dates x 50", lognormals(21, 1.0 / 21, TOUCH).put("cells", 50));
        run("touch, 21 dates, by default", lognormals(21, 1.0 / 21, TOUCH));
        run("touch, 260 dates x 50", lognormals(260, 1.0 / 260, TOUCH).put("cells", 50));
        run("Asian, 12 dates, by default", lognormals(12, 1.0 / 12, "max(mean(s) - 1, 0)"));
        ObjectNode bermudan = lognormals(12, 1.0 / 12, "max(1 - s[t], 0) * exp(-0.05 * t / 12)");
        bermudan.putArray("exercise").add("all");
        run("Bermudan, 12 dates, by default", bermudan);

        ObjectNode straddle = lognormals(2, 1, "abs(y - x)").put("cells", 100);
        Requests.constrain(straddle, "log(y / x)^2").put("lower", 0.06).put("upper", 0.06);
        run("constraint, 2 dates x 100 cells", straddle);
    }

    private static double run(String name, ObjectNode request) {
        List<MemoryPoolMXBean> heap = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .toList();
        System.gc();
        heap.forEach(MemoryPoolMXBean::resetPeakUsage);
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        JsonNode response = Requests.answer(request);
        double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
        System.out.printf(
                Locale.ROOT,
                "%-32s [%.7f, %.7f] %6.2f s  heap %4d MB  10^%.1f paths  %6d columns in HiGHS  gap %.0e%n",
                name,
                Requests.value(response, "lower"),
                Requests.value(response, "upper"),
                seconds,
                heap.stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum() >> 20,
                response.at("/diagnostics/atoms")
                        .valueStream()
                        .mapToDouble(atoms -> Math.log10(atoms.asDouble()))
                        .sum(),
                response.at("/diagnostics/solver/columns").asInt(),
                Math.max(
                        response.at("/lower/gap").asDouble(),
                        response.at("/upper/gap").asDouble()));
        return seconds;
    }
}
