package dev.motquant.payoff;

import dev.motquant.payoff.Program.Input;
import dev.motquant.payoff.Program.Instruction;
import java.util.Arrays;

/**
 * Runs a {@link Mode} on a box of memories and prices, in {@linkplain AffineForm affine arithmetic}. A root is enclosed
 * where it is defined. It holds scratch space, so each thread needs its own.
 */
public final class ModeEncloser {

    private final Mode mode;
    private final AffineForm[] slots;
    private final AffineForm scratch = new AffineForm();
    private final AffineForm negated = new AffineForm();
    private boolean unsettled;

    public ModeEncloser(Mode mode) {
        this.mode = mode;
        double[] constants = mode.program.newSlots();
        slots = new AffineForm[constants.length];
        Arrays.setAll(slots, slot -> new AffineForm());
        for (int slot = 0; slot < slots.length; slot++) {
            slots[slot].between(constants[slot], constants[slot]);
        }
    }

    /** Takes a box, which the other methods describe. Remembered number k runs from {@code low[k]} to {@code high[k]}. */
    public void enclose(double[] low, double[] high, double lowPrice, double highPrice, boolean exercise) {
        for (Input input : mode.program.inputs) {
            int variable = input.date();
            switch (variable) {
                case Mode.PRICE -> slots[input.slot()].variable(variable, lowPrice, highPrice);
                case Mode.DECISION -> slots[input.slot()].between(exercise ? 1 : 0, exercise ? 1 : 0);
                default -> slots[input.slot()].variable(variable, low[variable], high[variable]);
            }
        }
        unsettled = false;
        for (Instruction step : mode.program.instructions) {
            run(step, slots[step.target()], slots[step.a()], slots[step.b()]);
        }
    }

    /** Whether some comparison goes both ways in the box. */
    public boolean unsettled() {
        return unsettled;
    }

    /** Whether some point of the box may take this branch. */
    public boolean allows(int branch) {
        Mode.Branch own = mode.branches[branch];
        for (int k = 0; k < own.tests().length; k++) {
            AffineForm test = slots[own.tests()[k]];
            if (own.holds()[k] ? test.high == 0 : test.low == 1) {
                return false;
            }
        }
        return true;
    }

    public AffineForm paid(int branch, int payoff) {
        return slots[mode.branches[branch].payments()[payoff]];
    }

    /** One of the next mode's numbers. */
    public AffineForm remembered(int branch, int number) {
        return slots[mode.branches[branch].numbers()[number]];
    }

    private void run(Instruction step, AffineForm out, AffineForm a, AffineForm b) {
        switch (step.op()) {
            case ADD -> out.sum(a, 1, b);
            case SUBTRACT -> out.sum(a, -1, b);
            case NEGATE -> out.negation(a);
            case MULTIPLY -> multiply(out, a, b);
            case DIVIDE -> divide(out, a, b);
            case MAX, MIN -> extreme(out, step.op() == Op.MAX ? 1 : -1, a, b);
            case ABS -> {
                negated.negation(a);
                extreme(out, 1, a, negated);
                out.low = Math.max(0, out.low);
            }
            case SQRT -> out.bent(a, Math::sqrt, u -> 0.5 / Math.sqrt(u), Math.max(0, a.low));
            case EXP -> out.bent(a, Math::exp, Math::exp, a.low);
            case LOG -> out.bent(a, Math::log, u -> 1 / u, a.low);
            case POWER -> power(out, a, b);
            case IF -> choose(out, a, b, slots[step.c()]);
            case NOT -> out.between(1 - a.high, 1 - a.low);
            case AND -> out.between(Math.min(a.low, b.low), Math.min(a.high, b.high));
            case OR -> out.between(Math.max(a.low, b.low), Math.max(a.high, b.high));
            default -> compare(out, step.op(), a, b);
        }
    }

    private static void multiply(AffineForm out, AffineForm a, AffineForm b) {
        double p = a.low * b.low;
        double q = a.low * b.high;
        double r = a.high * b.low;
        double s = a.high * b.high;
        double least = a == b && q <= 0 ? 0 : Math.min(Math.min(p, q), Math.min(r, s));
        out.product(a, b, least, Math.max(Math.max(p, q), Math.max(r, s)));
    }

    private void divide(AffineForm out, AffineForm a, AffineForm b) {
        if (!(b.low > 0 || b.high < 0)) {
            out.between(Double.NaN, Double.NaN);
            return;
        }
        scratch.bent(b, u -> 1 / u, u -> -1 / (u * u), b.low);
        double p = a.low / b.low;
        double q = a.low / b.high;
        double r = a.high / b.low;
        double s = a.high / b.high;
        out.product(a, scratch, Math.min(Math.min(p, q), Math.min(r, s)), Math.max(Math.max(p, q), Math.max(r, s)));
    }

    private void extreme(AffineForm out, int sign, AffineForm a, AffineForm b) {
        scratch.sum(a, -1, b);
        out.extreme(sign, a, b, scratch);
    }

    private void power(AffineForm out, AffineForm a, AffineForm b) {
        double p = b.low;
        if (p != b.high) {
            scratch.bent(a, Math::log, u -> 1 / u, a.low);
            multiply(negated, scratch, b);
            out.bent(negated, Math::exp, Math::exp, negated.low);
        } else if (a.low >= 0 || a.high <= 0 || p != Math.rint(p)) {
            double from = p == Math.rint(p) ? a.low : Math.max(0, a.low);
            out.bent(a, u -> Math.pow(u, p), u -> p * Math.pow(u, p - 1), from);
        } else {
            double atLow = Math.pow(a.low, p);
            double atHigh = Math.pow(a.high, p);
            double atZero = Math.pow(0, p);
            out.between(Math.min(atZero, Math.min(atLow, atHigh)), Math.max(atZero, Math.max(atLow, atHigh)));
        }
    }

    /** {@link Barriers} has made every condition 0 or 1. */
    private static void choose(AffineForm out, AffineForm condition, AffineForm then, AffineForm otherwise) {
        if (condition.low == condition.high) {
            out.copy(condition.low == 0 ? otherwise : then);
        } else {
            out.between(Math.min(then.low, otherwise.low), Math.max(then.high, otherwise.high));
        }
    }

    private void compare(AffineForm out, Op op, AffineForm a, AffineForm b) {
        scratch.sum(a, -1, b);
        boolean below = scratch.low < 0;
        boolean tied = scratch.low <= 0 && scratch.high >= 0;
        boolean above = scratch.high > 0;
        boolean tieHolds = op == Op.AT_MOST || op == Op.EQUAL;
        boolean holds = (below && op != Op.EQUAL) || (tied && tieHolds) || (above && op == Op.UNEQUAL);
        boolean fails = (below && op == Op.EQUAL) || (tied && !tieHolds) || (above && op != Op.UNEQUAL);
        unsettled |= holds && fails;
        out.between(fails ? 0 : 1, holds ? 1 : 0);
    }
}
