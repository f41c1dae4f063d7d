package dev.motquant.payoff;

import dev.motquant.payoff.Program.Instruction;
import java.util.Arrays;
import java.util.BitSet;

/** Tells which way a payoff's branches go on a path. It holds scratch space, so each thread needs its own. */
public final class Outcomes {

    private final Program program;
    private final double[] slots;
    private final Instruction[] comparisons;
    private final Instruction[] kinks;
    private double value;

    public Outcomes(Payoff payoff) {
        program = payoff.program();
        slots = program.newSlots();
        comparisons = Arrays.stream(program.instructions)
                .filter(step -> step.op().logical() || step.op() == Op.IF)
                .toArray(Instruction[]::new);
        kinks = Arrays.stream(program.instructions)
                .filter(step -> step.op() == Op.MIN || step.op() == Op.MAX || step.op() == Op.ABS)
                .toArray(Instruction[]::new);
    }

    /** The operations that one path takes. */
    public int work() {
        return program.instructions.length;
    }

    /** Evaluates the payoff on a path, for the other methods to describe. */
    public Outcomes on(double[][] path) {
        value = program.value(path, slots);
        return this;
    }

    public double value() {
        return value;
    }

    /** Two bits for each condition, of which one is set. The payoff can jump where they change. */
    public BitSet conditions() {
        BitSet taken = new BitSet();
        for (int i = 0; i < comparisons.length; i++) {
            Instruction step = comparisons[i];
            taken.set(2 * i + (slots[step.op() == Op.IF ? step.a() : step.target()] != 0 ? 1 : 0));
        }
        return taken;
    }

    /** The {@link #conditions}, and after them the same for each kink. */
    public BitSet branches() {
        BitSet taken = conditions();
        for (int i = 0; i < kinks.length; i++) {
            Instruction step = kinks[i];
            double other = step.op() == Op.ABS ? 0 : slots[step.b()];
            if (slots[step.a()] != other) {
                taken.set(2 * (comparisons.length + i) + (slots[step.a()] > other ? 1 : 0));
            }
        }
        return taken;
    }
}
