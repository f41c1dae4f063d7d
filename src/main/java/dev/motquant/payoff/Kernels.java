package dev.motquant.payoff;

/**
 * The inner loops. Each reads and writes at one index that starts from 0, which is the form that the JIT turns into
 * SIMD instructions. Each gives exactly {@link Op#apply}.
 */
final class Kernels {

    private Kernels() {}

    static void arrays(Op op, double[] a, double[] b, double[] c, double[] out, int n) {
        switch (op) {
            case NEGATE, ABS, SQRT, EXP, LOG -> unary(op, a, out, n);
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, MIN, MAX -> arithmetic(op, a, b, out, n);
            case LESS -> {
                for (int i = 0; i < n; i++) {
                    out[i] = Op.less(a[i], b[i]);
                }
            }
            case AT_MOST -> {
                for (int i = 0; i < n; i++) {
                    out[i] = Op.atMost(a[i], b[i]);
                }
            }
            case IF -> {
                for (int i = 0; i < n; i++) {
                    out[i] = Op.choose(a[i], b[i], c[i]);
                }
            }
            default -> {
                for (int i = 0; i < n; i++) {
                    out[i] = op.apply(a[i], b[i], c[i]);
                }
            }
        }
    }

    private static void unary(Op op, double[] a, double[] out, int n) {
        switch (op) {
            case NEGATE -> {
                for (int i = 0; i < n; i++) {
                    out[i] = -a[i];
                }
            }
            case ABS -> {
                for (int i = 0; i < n; i++) {
                    out[i] = Math.abs(a[i]);
                }
            }
            case SQRT -> {
                for (int i = 0; i < n; i++) {
                    out[i] = Math.sqrt(a[i]);
                }
            }
            case EXP -> {
                for (int i = 0; i < n; i++) {
                    out[i] = Math.exp(a[i]);
                }
            }
            case LOG -> {
                for (int i = 0; i < n; i++) {
                    out[i] = Math.log(a[i]);
                }
            }
            default -> throw new IllegalArgumentException(op.name());
        }
    }

    private static void arithmetic(Op op, double[] a, double[] b, double[] out, int n) {
        switch (op) {
            case ADD -> {
                for (int i = 0; i < n; i++) {
                    out[i] = a[i] + b[i];
                }
            }
            case SUBTRACT -> {
                for (int i = 0; i < n; i++) {
                    out[i] = a[i] - b[i];
                }
            }
            case MULTIPLY -> {
                for (int i = 0; i < n; i++) {
                    out[i] = a[i] * b[i];
                }
            }
            case DIVIDE -> {
                for (int i = 0; i < n; i++) {
                    out[i] = a[i] / b[i];
                }
            }
            case MIN -> {
                for (int i = 0; i < n; i++) {
                    out[i] = Math.min(a[i], b[i]);
                }
            }
            case MAX -> {
                for (int i = 0; i < n; i++) {
                    out[i] = Math.max(a[i], b[i]);
                }
            }
            default -> throw new IllegalArgumentException(op.name());
        }
    }
}
