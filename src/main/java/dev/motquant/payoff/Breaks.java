package dev.motquant.payoff;

import dev.motquant.payoff.Program.Instruction;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Finds the kinks and jumps of a payoff of two dates on the line: the prices at which a comparison, a maximum or an
 * absolute value changes branch. Each is given as the two neighbouring doubles on either side of it. A branch that
 * changes and changes back between two probes is missed. It holds scratch space, so each thread needs its own.
 */
public final class Breaks {

    private final Switches inFirstAlone;
    private final Switches inSecond;

    public Breaks(Payoff payoff) {
        Program program = payoff.program();
        int[] dates = new int[program.newSlots().length];
        Arrays.stream(program.inputs).forEach(input -> dates[input.slot()] = 1 << input.date());
        for (Instruction step : program.instructions) {
            dates[step.target()] = dates[step.a()] | dates[step.b()] | dates[step.c()];
        }
        // An if has the dates of its branches too, and its condition's comparisons are watched by themselves.
        inFirstAlone = new Switches(program, step -> step.op() != Op.IF && dates[step.target()] == 1);
        inSecond = new Switches(program, step -> step.op() != Op.IF && dates[step.target()] > 1);
    }

    /** The breaks in x of the branches that do not read y, between increasing positive probes. */
    public double[] inX(double[] probes) {
        return along(inFirstAlone, 0, 0, probes);
    }

    /**
     * The breaks in x that do not move with y, between increasing positive probes. A branch that reads y can have them
     * too, as min(x, y) &lt; K has for y above K, so those that two of {@code ys} in a row share are included.
     */
    public double[] inX(double[] probes, double[] ys) {
        DoubleStream.Builder found = DoubleStream.builder();
        Arrays.stream(inX(probes)).forEach(found);
        double[] before = {};
        for (double y : ys) {
            double[] here = along(inSecond, 0, y, probes);
            Arrays.stream(before).filter(x -> Arrays.binarySearch(here, x) >= 0).forEach(found);
            before = here;
        }
        return found.build().sorted().distinct().toArray();
    }

    /** The breaks in y at one x, between increasing positive probes. */
    public double[] inY(double x, double[] probes) {
        return along(inSecond, 1, x, probes);
    }

    private static double[] along(Switches switches, int date, double other, double[] probes) {
        return Switches.sides(switches.along(new double[][] {{other}, {other}}, date, 0, probes));
    }
}
