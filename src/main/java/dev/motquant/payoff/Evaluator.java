package dev.motquant.payoff;

import dev.motquant.payoff.Program.Input;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates one payoff without allocating. It holds scratch space, so each thread needs its own.
 *
 * <p>All forms agree bit for bit. None refuses a value that is not finite: check, and throw {@link Payoff#notFinite}.
 */
public final class Evaluator {

    private final Program program;
    private final double[] slots;
    private final double[][][] lastColumns;
    private final double[][] pair = new double[2][1];
    private final boolean[] varying;
    private @Nullable BlockProgram lastDate;
    private @Nullable BlockProgram general;

    Evaluator(Program program, int dates) {
        this.program = program;
        slots = program.newSlots();
        lastColumns = new double[dates][][];
        varying = new boolean[program.inputs.length];
    }

    /** The payoff on one path, given as [date][asset]. */
    public double value(double[][] path) {
        return program.value(path, slots);
    }

    /** The payoff for two dates on the line. */
    public double value(double x, double y) {
        pair[0][0] = x;
        pair[1][0] = y;
        return value(pair);
    }

    /**
     * The payoff as the last date runs over atoms {@code from} to {@code to}, exclusive.
     *
     * @param earlier the prices on the earlier dates, [date][asset]; a row for the last date is ignored
     * @param axes the last date's atoms, [asset][atom]
     * @param out receives atom j's payoff at {@code offset + j - from}
     */
    public void lastDate(double[][] earlier, double[][] axes, int from, int to, double[] out, int offset) {
        int last = lastColumns.length - 1;
        if (lastDate == null) {
            lastDate = new BlockProgram(program, input -> input.date() == last);
        }
        lastColumns[last] = axes;
        lastDate.evaluate(earlier, lastColumns, from, to, out, offset);
    }

    /**
     * The payoff on paths {@code from} to {@code to}, exclusive, in which any of the prices vary.
     *
     * @param fixed the prices that do not vary, [date][asset]
     * @param columns those that do, [date][asset][path], with null for a date or an asset that is fixed
     * @param out receives path j's payoff at {@code offset + j - from}
     */
    public void block(double[][] fixed, double[][][] columns, int from, int to, double[] out, int offset) {
        boolean changed = false;
        for (int i = 0; i < varying.length; i++) {
            boolean varies = varies(columns, program.inputs[i]);
            changed |= varies != varying[i];
            varying[i] = varies;
        }
        if (general == null || changed) {
            general = new BlockProgram(program, input -> varies(columns, input));
        }
        general.evaluate(fixed, columns, from, to, out, offset);
    }

    private static boolean varies(double[][][] columns, Input input) {
        return columns[input.date()] != null && columns[input.date()][input.asset()] != null;
    }
}
