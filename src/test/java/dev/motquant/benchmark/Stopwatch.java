package dev.motquant.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** Wall times and peak memory of work in this process. */
final class Stopwatch {

    record Timed<T>(T result, double seconds) {}

    private Stopwatch() {}

    static <T> Timed<T> once(Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        return new Timed<>(result, (System.nanoTime() - start) / 1e9);
    }

    /** The median run, of as many as start within the budget. */
    static <T> Timed<T> median(double budgetSeconds, Supplier<T> work) {
        List<Timed<T>> runs = new ArrayList<>();
        for (double spent = 0;
                spent < budgetSeconds;
                spent += runs.get(runs.size() - 1).seconds()) {
            runs.add(once(work));
        }
        runs.sort(Comparator.comparingDouble(Timed::seconds));
        return runs.get((runs.size() - 1) / 2);
    }

    static void resetPeaks() {
        System.gc();
        heapPools().forEach(MemoryPoolMXBean::resetPeakUsage);
        try {
            Files.writeString(Path.of("/proc/self/clear_refs"), "5");
        } catch (IOException notLinux) {
            // The peak is then not shown.
        }
    }

    /** The peak of the heap outside Eden, which fills with garbage whatever the work. */
    static long peakHeapMegabytes() {
        return heapPools().stream()
                        .filter(pool -> !pool.getName().contains("Eden"))
                        .mapToLong(pool -> pool.getPeakUsage().getUsed())
                        .sum()
                >> 20;
    }

    /** The peak resident size of the process, HiGHS included, or 0 where the system does not tell. */
    static long peakResidentMegabytes() {
        try {
            return Files.readAllLines(Path.of("/proc/self/status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) >> 10)
                    .sum();
        } catch (IOException notLinux) {
            return 0;
        }
    }

    private static List<MemoryPoolMXBean> heapPools() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .toList();
    }
}
