package dev.motquant.payoff;

import dev.motquant.payoff.Program.Instruction;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleToLongFunction;
import java.util.stream.DoubleStream;

/**
 * Finds the kinks and jumps of a payoff of two dates on the line: the prices at which a comparison, a maximum or an
 * absolute value changes branch. Each is given as the two neighbouring doubles on either side of it. A branch that
 * changes and changes back between two probes is missed. It holds scratch space, so each thread needs its own.
 */
public final class Breaks {

    private static final int MOST = 256;

    private final Program program;
    private final double[] slots;
    private final double[][] path = new double[2][1];
    private final Instruction[] inFirstAlone;
    private final Instruction[] inSecond;
    private int budget;

    public Breaks(Payoff payoff) {
        program = payoff.program();
        slots = program.newSlots();
        int[] dates = new int[slots.length];
        Arrays.stream(program.inputs).forEach(input -> dates[input.slot()] = 1 << input.date());
        for (Instruction step : program.instructions) {
            dates[step.target()] = dates[step.a()] | dates[step.b()] | dates[step.c()];
        }
        inFirstAlone = Arrays.stream(program.instructions)
                .filter(step -> branches(step.op()) && dates[step.target()] == 1)
                .toArray(Instruction[]::new);
        inSecond = Arrays.stream(program.instructions)
                .filter(step -> branches(step.op()) && dates[step.target()] > 1)
                .toArray(Instruction[]::new);
    }

    /**
     * The breaks in x that do not move with y, between increasing positive probes. A branch that reads y can have them
     * too, as min(x, y) &lt; K has for y above K, so those that two of {@code ys} in a row share are included.
     */
    public double[] inX(double[] probes, double[] ys) {
        DoubleStream.Builder found = DoubleStream.builder();
        if (inFirstAlone.length > 0) {
            Arrays.stream(along(probes, x -> branchesAt(inFirstAlone, x, x))).forEach(found);
        }
        double[] before = {};
        for (int j = 0; j < ys.length && inSecond.length > 0; j++) {
            double y = ys[j];
            double[] here = along(probes, x -> branchesAt(inSecond, x, y));
            for (double x : before) {
                if (Arrays.binarySearch(here, x) >= 0) {
                    found.accept(x);
                }
            }
            before = here;
        }
        return found.build().sorted().distinct().toArray();
    }

    /** The breaks in y at one x, between increasing positive probes. */
    public double[] inY(double x, double[] probes) {
        return inSecond.length == 0 ? new double[0] : along(probes, y -> branchesAt(inSecond, x, y));
    }

    private static boolean branches(Op op) {
        return switch (op) {
            case ABS, MIN, MAX, LESS, AT_MOST, EQUAL, UNEQUAL -> true;
            default -> false;
        };
    }

    private double[] along(double[] probes, DoubleToLongFunction branches) {
        DoubleStream.Builder found = DoubleStream.builder();
        budget = MOST;
        long before = branches.applyAsLong(probes[0]);
        for (int i = 1; i < probes.length; i++) {
            long after = branches.applyAsLong(probes[i]);
            bisect(probes[i - 1], before, probes[i], after, branches, found);
            before = after;
        }
        return found.build().toArray();
    }

    private void bisect(
            double low, long atLow, double high, long atHigh, DoubleToLongFunction branches, DoubleConsumer found) {
        if (atLow == atHigh || budget == 0) {
            return;
        }
        double middle = low + (high - low) / 2;
        if (middle > low && middle < high) {
            long atMiddle = branches.applyAsLong(middle);
            bisect(low, atLow, middle, atMiddle, branches, found);
            bisect(middle, atMiddle, high, atHigh, branches, found);
        } else {
            budget--;
            found.accept(low);
            found.accept(high);
        }
    }

    /** A hash of the branches that these instructions take. */
    private long branchesAt(Instruction[] switches, double x, double y) {
        path[0][0] = x;
        path[1][0] = y;
        program.value(path, slots);
        long hash = 0;
        for (Instruction step : switches) {
            double a = slots[step.a()];
            double b = step.op() == Op.ABS ? 0 : slots[step.b()];
            int tie = switch (step.op()) {
                case AT_MOST -> 0;
                case EQUAL, UNEQUAL -> 1;
                default -> 2;
            };
            hash = 3 * hash + (a < b ? 0 : a == b ? tie : 2);
        }
        return hash;
    }
}
