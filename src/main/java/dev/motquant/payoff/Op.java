package dev.motquant.payoff;

/**
 * The operations of an expression, and their meaning on doubles.
 *
 * <p>A condition is 1 or 0, and any number but 0 counts as true. NaN spreads through every operation whose result it
 * could change: it stops only at the branch of an {@code if} that is not taken, at an {@code and} with a false operand
 * and at an {@code or} with a true one.
 */
public enum Op {
    NEGATE("-"),
    ABS("abs"),
    SQRT("sqrt"),
    EXP("exp"),
    LOG("log"),
    NOT("not"),

    ADD("+"),
    MULTIPLY("*"),
    MIN("min"),
    MAX("max"),
    AND("and"),
    OR("or"),

    /** Only in compiled programs: a tree holds a − b as a + (−b), which rounds alike. */
    SUBTRACT("-"),
    DIVIDE("/"),
    POWER("^"),
    LESS("<"),
    AT_MOST("<="),
    EQUAL("=="),
    UNEQUAL("!="),

    IF("if");

    /** Multiplying out loses about one ulp for every two factors, so higher powers go to {@link Math#pow}. */
    private static final int MAX_MULTIPLIED_POWER = 8;

    private final String symbol;

    Op(String symbol) {
        this.symbol = symbol;
    }

    String symbol() {
        return symbol;
    }

    /** Whether the operation is associative, and so takes two or more operands, combined from the left. */
    boolean chains() {
        return switch (this) {
            case ADD, MULTIPLY, MIN, MAX, AND, OR -> true;
            default -> false;
        };
    }

    /** Whether the result is a condition. */
    boolean logical() {
        return switch (this) {
            case NOT, AND, OR, LESS, AT_MOST, EQUAL, UNEQUAL -> true;
            default -> false;
        };
    }

    boolean compares() {
        return this == LESS || this == AT_MOST || this == EQUAL || this == UNEQUAL;
    }

    /** The result on up to three operands; those that the operation does not take are ignored. */
    double apply(double a, double b, double c) {
        return switch (this) {
            case NEGATE -> -a;
            case ABS -> Math.abs(a);
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case NOT -> choose(a, 0, 1);
            case ADD -> a + b;
            case MULTIPLY -> a * b;
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case AND -> a == 0 ? 0 : choose(b, choose(a, 1, 0), 0);
            case OR -> a > 0 || a < 0 ? 1 : choose(b, 1, choose(a, 1, 0));
            case SUBTRACT -> a - b;
            case DIVIDE -> a / b;
            case POWER -> power(a, b);
            case LESS -> less(a, b);
            case AT_MOST -> atMost(a, b);
            case EQUAL -> atMost(a, b) * atMost(b, a);
            case UNEQUAL -> less(a, b) + less(b, a);
            case IF -> choose(a, b, c);
        };
    }

    static double less(double a, double b) {
        return a < b ? 1 : a >= b ? 0 : Double.NaN;
    }

    static double atMost(double a, double b) {
        return a <= b ? 1 : a > b ? 0 : Double.NaN;
    }

    static double choose(double condition, double then, double otherwise) {
        return condition == 0 ? otherwise : Double.isNaN(condition) ? Double.NaN : then;
    }

    /** Whether u^p is worked out by products and a square root. */
    static boolean multipliesOut(double p) {
        return p != 0 && Math.abs(p) <= MAX_MULTIPLIED_POWER && 2 * p == Math.rint(2 * p);
    }

    /** The same roundings, in the same order, as the instructions that {@link Program} emits for a constant power. */
    static double power(double base, double p) {
        if (!multipliesOut(p)) {
            return Double.isNaN(base) ? base : Math.pow(base, p);
        }
        double product = p == Math.rint(p) ? 1 : Math.sqrt(base);
        double square = base;
        for (int n = (int) Math.abs(p); n > 0; n >>= 1) {
            if ((n & 1) == 1) {
                product *= square;
            }
            square *= square;
        }
        return p < 0 ? 1 / product : product;
    }
}
