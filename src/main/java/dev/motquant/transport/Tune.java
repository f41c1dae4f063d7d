package dev.motquant.transport;

import dev.motquant.highs.LinearProgram.Method;

public final class Tune {
    public static void set(String n, double v) throws Exception {
        var f = Tune.class.getDeclaredField(n);
        if (f.getType() == int.class) f.setInt(null, (int) v);
        else if (f.getType() == Method.class) f.set(null, Method.values()[(int) v]);
        else f.setDouble(null, v);
    }

    static double p(String n, double d) {
        return Double.parseDouble(System.getProperty(n, "" + d));
    }

    static boolean LOG = p("LOG", 0) > 0, LOG2 = p("LOG", 0) > 1;
    static int RUNS = (int) p("RUNS", 3),
            RUNDIV = (int) p("RUNDIV", 4),
            FEWEST = (int) p("FEWEST", 15),
            FINEST = (int) p("FINEST", 14),
            DOUBT = (int) p("DOUBT", 8),
            STEPS = (int) p("STEPS", 30);
    static double STEPWORK = p("STEPWORK", 3),
            CGTOL = p("CGTOL", 1e-3),
            LAMBDA = p("LAMBDA", 0.2),
            EPS0 = p("EPS0", 0.2),
            FEW = p("FEW", 6),
            FEWEPS = p("FEWEPS", 0.1),
            TIED = p("TIED", 0.97),
            TIEDEPS = p("TIEDEPS", 1e-2),
            SHRINK = p("SHRINK", 3),
            DEC = p("DEC", 1e-5),
            GRAD = p("GRAD", 1e-3),
            SLOPE = p("SLOPE", 0.1),
            RELAX = p("RELAX", 4),
            FLOOR = p("FLOOR", 0.1),
            HOME = p("HOME", 1e-3),
            MASS = p("MASS", 1e4),
            LIST = p("LIST", 10),
            BOX = p("BOX", 30),
            WIDE = p("WIDE", 1.01),
            ALIKE = p("ALIKE", 0.3),
            ROUGH = p("ROUGH", 0.03),
            ROUGHBY = p("ROUGHBY", 30),
            GAMMA = p("GAMMA", 3),
            BREAKK = p("BREAKK", 0),
            GROW=p("GROW",6), FOLLOW=p("FOLLOW",2), SPAN=p("SPAN",1e5), SPAN2=p("SPAN2",1e2), LIMIT=p("LIMIT",1e99), NARROW=p("NARROW",1), DEPTH = p("DEPTH", 2),
            MOST = p("MOST", 2),
            USUAL = p("USUAL", 0.01),
            FORCE = p("FORCE", 0.3);
    static Method FIRST = Method.values()[(int) p("FIRST", 0)], NEXT = Method.values()[(int) p("NEXT", 0)];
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
