package dev.motquant.benchmark;

import static dev.motquant.service.discretisation.Quantisations.*;
import static dev.motquant.support.Paper.UNIFORMS;

import com.sun.management.OperatingSystemMXBean;
import dev.motquant.contract.BoundsRequest;
import dev.motquant.core.Monitor;
import dev.motquant.measure.LineLaw;
import dev.motquant.service.Limits;
import dev.motquant.service.bounds.BoundsService;
import dev.motquant.service.marginals.MarginalReader;
import dev.motquant.support.Requests;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Error against CPU time for each type of partition, which decides the defaults.
 *
 * <p>The errors are relative, and averaged over the pairs of marginals. The straddle's is the worse of its two bounds,
 * against 600 Voronoi cells. The variance swap's is against its exact price. The time is that of the straddle.
 */
public final class PartitionBenchmark {

    private static final BoundsService BOUNDS = new BoundsService(DISCRETISER, Limits.defaults());

    private PartitionBenchmark() {}

    public static void main(String[] arguments) {
        System.out.println(
                "| coupling | partition | cells | straddle | variance swap | CPU ms |\n|---|---|--:|--:|--:|--:|");
        table("curtain", List.of(UNIFORMS, MIXTURES, SVI), 50, 100, 200);
        table("noise", List.of(NORMALS, LOGNORMALS), 25, 50, 75);
    }

    private static void table(String coupling, List<String> pairs, int... sizes) {
        List<double[]> references = pairs.stream()
                .map(pair -> bounds(pair, "payoff: 'abs(y - x)', cells: 600, coupling: {type: 'left-curtain'}"))
                .toList();
        for (int cells : sizes) {
            for (String type : List.of("uniform", "quantile", "voronoi")) {
                double[] means = new double[3];
                for (int p = 0; p < pairs.size(); p++) {
                    double[] row = measure(pairs.get(p), type, cells, references.get(p));
                    Arrays.setAll(means, k -> means[k] + row[k] / pairs.size());
                }
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %s | %d | %.1e | %.1e | %.0f |%n",
                        coupling,
                        type,
                        cells,
                        means[0],
                        means[1],
                        means[2]);
            }
        }
    }

    private static double[] measure(String pair, String type, int cells, double[] reference) {
        List<LineLaw> laws = MarginalReader.laws(spec(pair).marginals(), false, new ArrayList<>()).stream()
                .map(LineLaw.class::cast)
                .toList();
        String partitions = "partitions: "
                + laws.stream().map(law -> partition(law, type, cells)).toList();
        long start = cpu();
        double[] straddle = bounds(pair, partitions, "payoff: 'abs(y - x)'");
        double milliseconds = (cpu() - start) / 1e6;
        var measures =
                DISCRETISER.quantise(spec(pair, partitions), 1, Monitor.NONE).measures();
        double swap =
                measures.get(1).margin(0).variance() - measures.get(0).margin(0).variance();
        return new double[] {
            Math.max(Math.abs(straddle[0] / reference[0] - 1), Math.abs(straddle[1] / reference[1] - 1)),
            Math.abs(swap / (laws.get(1).variance() - laws.get(0).variance()) - 1),
            milliseconds
        };
    }

    private static String partition(LineLaw law, String type, int cells) {
        String ends =
                type.equals("uniform") ? ", lower: " + law.quantile(1e-4) + ", upper: " + law.upperQuantile(1e-4) : "";
        return "{type: '" + type + "', cells: " + cells + ends + "}";
    }

    private static double[] bounds(String... parts) {
        JsonMapper json = JsonMapper.shared();
        JsonNode result =
                json.valueToTree(BOUNDS.run(json.readValue(Requests.json(parts), BoundsRequest.class), Monitor.NONE));
        return new double[] {
            result.at("/lower/value").asDouble(), result.at("/upper/value").asDouble()
        };
    }

    private static long cpu() {
        return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime();
    }
}
