package dev.motquant.payoff;

import dev.motquant.payoff.Program.Instruction;
import java.util.Arrays;

/**
 * The two slots that a branch compares, in their plainest spelling: y − x &gt; 0, y / x &gt; 1 and log(y / x) &gt; 0 all
 * compare y with x. Each of these steps holds exactly in doubles, where prices are positive.
 */
record Comparison(int left, int right) {

    /** For each slot that an instruction writes, what it compares. A condition is compared with itself. */
    static Comparison[] in(Program program) {
        double[] constants = program.newSlots();
        Instruction[] writers = new Instruction[constants.length];
        Arrays.stream(program.inputs).forEach(input -> constants[input.slot()] = Double.NaN);
        boolean[] prices = new boolean[constants.length];
        Arrays.stream(program.inputs).forEach(input -> prices[input.slot()] = true);
        Comparison[] comparisons = new Comparison[constants.length];
        for (Instruction step : program.instructions) {
            writers[step.target()] = step;
            constants[step.target()] = Double.NaN;
            Comparison comparison = new Comparison(step.a(), step.op() == Op.IF ? step.a() : step.b());
            comparisons[step.target()] = Double.isNaN(constants[comparison.left])
                    ? comparison.plainest(writers, constants, prices)
                    : comparison.mirrored().plainest(writers, constants, prices).mirrored();
        }
        return comparisons;
    }

    /** The same two slots in increasing order. */
    Comparison sorted() {
        return left > right ? mirrored() : this;
    }

    private Comparison mirrored() {
        return new Comparison(/* left= */ right, /* right= */ left);
    }

    private Comparison plainest(Instruction[] writers, double[] constants, boolean[] prices) {
        Instruction writer = writers[left];
        double level = constants[right];
        if (writer != null && writer.op() == Op.LOG && level == 0) {
            writer = writers[writer.a()];
            level = 1;
        }
        if (writer == null) {
            return this;
        }
        boolean difference = writer.op() == Op.SUBTRACT && level == 0;
        boolean ratio = writer.op() == Op.DIVIDE && level == 1 && prices[writer.b()];
        return difference || ratio ? new Comparison(writer.a(), writer.b()).plainest(writers, constants, prices) : this;
    }
}
