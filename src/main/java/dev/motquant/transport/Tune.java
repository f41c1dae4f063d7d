package dev.motquant.transport;

import dev.motquant.highs.LinearProgram.Method;

public final class Tune {
    static double p(String n, double d) {
        return Double.parseDouble(System.getProperty(n, "" + d));
    }

    static final boolean LOG = p("LOG", 0) > 0, LOG2 = p("LOG", 0) > 1;
    static final int RUNS = (int) p("RUNS", 8),
            RUNDIV = (int) p("RUNDIV", 4),
            FEWEST = (int) p("FEWEST", 15),
            DOUBT = (int) p("DOUBT", 8),
            STEPS = (int) p("STEPS", 30);
    static final double STEPWORK = p("STEPWORK", 5),
            CGTOL = p("CGTOL", 1e-3),
            LAMBDA = p("LAMBDA", 0.2),
            EPS0 = p("EPS0", 0.5),
            FEW = p("FEW", 3),
            FEWEPS = p("FEWEPS", 1),
            TIED = p("TIED", 0.85),
            TIEDEPS = p("TIEDEPS", 1e-3),
            SHRINK = p("SHRINK", 3),
            DEC = p("DEC", 1e-3),
            GRAD = p("GRAD", 1e-2),
            SLOPE = p("SLOPE", 0.1),
            RELAX = p("RELAX", 4),
            FLOOR = p("FLOOR", 1e-4),
            HOME = p("HOME", 0.1),
            MASS = p("MASS", 1e4),
            LIST = p("LIST", 4),
            BOX = p("BOX", 10);
    static final Method FIRST = Method.values()[(int) p("FIRST", 0)], NEXT = Method.values()[(int) p("NEXT", 0)];
    public static int cg, chol, evals;
    public static double work;
    static long t0;

    static long cpu() {
        return java.lang.management.ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    public static void reset() {
        cg = chol = evals = 0;
        work = 0;
        t0 = cpu();
    }

    public static double t() {
        return (cpu() - t0) / 1e9;
    }
}
