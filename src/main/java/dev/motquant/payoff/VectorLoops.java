package dev.motquant.payoff;

/**
 * The inner loops. Each reads and writes at one index that starts from 0, which is the form that the JIT turns into
 * SIMD instructions, and each is a method of its own, so that it is compiled on its own profile and stays compiled when
 * another payoff comes along. Each gives exactly {@link Op#apply}.
 */
final class VectorLoops {

    private VectorLoops() {}

    static void run(Op op, double[] a, double[] b, double[] c, double[] out, int n) {
        switch (op) {
            case NEGATE -> negate(a, out, n);
            case ABS -> abs(a, out, n);
            case SQRT -> sqrt(a, out, n);
            case EXP -> exp(a, out, n);
            case LOG -> log(a, out, n);
            case ADD -> add(a, b, out, n);
            case SUBTRACT -> subtract(a, b, out, n);
            case MULTIPLY -> multiply(a, b, out, n);
            case DIVIDE -> divide(a, b, out, n);
            case MIN -> min(a, b, out, n);
            case MAX -> max(a, b, out, n);
            case POWER -> power(a, b, out, n);
            case LESS -> less(a, b, out, n);
            case AT_MOST -> atMost(a, b, out, n);
            case IF -> choose(a, b, c, out, n);
            default -> other(op, a, b, out, n);
        }
    }

    private static void negate(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = -a[i];
        }
    }

    private static void abs(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.abs(a[i]);
        }
    }

    private static void sqrt(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.sqrt(a[i]);
        }
    }

    private static void exp(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.exp(a[i]);
        }
    }

    private static void log(double[] a, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.log(a[i]);
        }
    }

    private static void add(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] + b[i];
        }
    }

    private static void subtract(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] - b[i];
        }
    }

    private static void multiply(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] * b[i];
        }
    }

    private static void divide(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = a[i] / b[i];
        }
    }

    private static void min(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.min(a[i], b[i]);
        }
    }

    private static void max(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Math.max(a[i], b[i]);
        }
    }

    private static void power(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Op.power(a[i], b[i]);
        }
    }

    private static void less(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Op.less(a[i], b[i]);
        }
    }

    private static void atMost(double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Op.atMost(a[i], b[i]);
        }
    }

    private static void choose(double[] a, double[] b, double[] c, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = Op.choose(a[i], b[i], c[i]);
        }
    }

    private static void other(Op op, double[] a, double[] b, double[] out, int n) {
        for (int i = 0; i < n; i++) {
            out[i] = op.apply(a[i], b[i], 0);
        }
    }
}
