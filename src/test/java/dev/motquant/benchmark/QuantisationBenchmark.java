package dev.motquant.benchmark;

import static dev.motquant.service.discretisation.Quantisations.*;
import static dev.motquant.support.Paper.UNIFORMS;

import dev.motquant.contract.DiscretisationSpec;
import dev.motquant.core.Monitor;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;

/** The warm CPU time of the whole discretiser: reading the laws, checking their order, cells, integrals and errors. */
public final class QuantisationBenchmark {

    private static final List<List<String>> REQUESTS = List.of(
            List.of("uniforms, left curtain", UNIFORMS),
            List.of("normals, convolution", NORMALS),
            List.of("lognormals, scaling", LOGNORMALS),
            List.of("lognormal mixtures, left curtain", MIXTURES),
            List.of("SVI slices, left curtain", SVI),
            List.of("SVI slices, Bass", SVI + ", coupling: {type: 'bass'}"));

    /** Each figure is the least over this much CPU time, and three runs at least. */
    private static final long NANOSECONDS = 700_000_000;

    private QuantisationBenchmark() {}

    public static void main(String[] arguments) {
        REQUESTS.forEach(request -> milliseconds(spec(request.get(1), "cells: 50")));
        System.out.println("| milliseconds | 20 cells | 200 cells | 400 cells |\n|---|--:|--:|--:|");
        for (List<String> request : REQUESTS) {
            double[] times = new double[3];
            int[] cells = {20, 200, 400};
            for (int k = cells.length - 1; k >= 0; k--) {
                times[k] = milliseconds(spec(request.get(1), "cells: " + cells[k]));
            }
            System.out.printf(
                    Locale.ROOT, "| %s | %.2f | %.1f | %.1f |%n", request.get(0), times[0], times[1], times[2]);
        }
    }

    private static double milliseconds(DiscretisationSpec spec) {
        long least = Long.MAX_VALUE;
        long start = cpu();
        for (int run = 0; run < 3 || cpu() - start < NANOSECONDS; run++) {
            long before = cpu();
            DISCRETISER.quantise(spec, 1, Monitor.NONE);
            least = Math.min(least, cpu() - before);
        }
        return least / 1e6;
    }

    private static long cpu() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
}
