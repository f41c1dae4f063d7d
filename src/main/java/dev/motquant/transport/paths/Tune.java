package dev.motquant.transport.paths;

final class Tune {
    static final boolean LOG = Boolean.getBoolean("log");
    private static final long START = System.nanoTime();

    private Tune() {}

    static double get(String name, double otherwise) {
        return Double.parseDouble(System.getProperty(name, "" + otherwise));
    }

    static double t() {
        return java.lang.management.ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9 + 0 * START;
    }
}
