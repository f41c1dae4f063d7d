package dev.motquant.payoff;

import dev.motquant.payoff.Program.Instruction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;

/**
 * Finds where a payoff changes branch as its path moves with one number: a comparison makes a jump, and a maximum or an
 * absolute value a kink. A branch that changes and changes back between two probes is missed. It holds scratch space,
 * so each thread needs its own.
 */
public final class Switches {

    /** A change of branch, between two neighbouring doubles. */
    public record Switch(double below, double above, boolean jump) {}

    /** Hashes of the branches taken at one point. */
    private record Taken(long comparisons, long corners) {}

    /** Rounding can flip a tie at every step, so a search ends after this many. */
    private static final int MOST = 256;

    private final Program program;
    private final double[] slots;
    private final Instruction[] branching;

    public Switches(Payoff payoff) {
        this(payoff.program(), step -> true);
    }

    /** Looks only at some of the payoff's instructions. */
    Switches(Program program, Predicate<Instruction> watched) {
        this.program = program;
        slots = program.newSlots();
        branching = Arrays.stream(program.instructions)
                .filter(step -> isCorner(step.op()) || isDecision(step.op()))
                .filter(watched)
                .toArray(Instruction[]::new);
    }

    /** Whether the payoff has a condition at all. */
    public boolean canJump() {
        return Arrays.stream(branching).anyMatch(step -> isDecision(step.op()));
    }

    /** The switches between increasing probes, in order. Each path is [date][asset]. */
    public List<Switch> along(DoubleFunction<double[][]> paths, double[] probes) {
        List<Switch> found = new ArrayList<>();
        if (branching.length > 0 && probes.length > 1) {
            Taken before = taken(paths.apply(probes[0]));
            for (int i = 1; i < probes.length; i++) {
                Taken after = taken(paths.apply(probes[i]));
                bisect(probes[i - 1], before, probes[i], after, paths, found);
                before = after;
            }
        }
        return found;
    }

    /** The switches in one price, with all others as they are on the path. */
    public List<Switch> along(double[][] path, int date, int asset, double[] probes) {
        double[][] own = path.clone();
        own[date] = path[date].clone();
        return along(
                price -> {
                    own[date][asset] = price;
                    return own;
                },
                probes);
    }

    /** Both sides of each switch. */
    public static double[] sides(List<Switch> switches) {
        return switches.stream()
                .flatMapToDouble(found -> DoubleStream.of(found.below, found.above))
                .toArray();
    }

    private void bisect(
            double low, Taken atLow, double high, Taken atHigh, DoubleFunction<double[][]> paths, List<Switch> found) {
        if (atLow.equals(atHigh) || found.size() == MOST) {
            return;
        }
        // Halving would take a thousand steps to reach a switch at zero.
        double middle = low < 0 && high > 0 ? 0 : between(low, high);
        if (middle > low && middle < high) {
            Taken atMiddle = taken(paths.apply(middle));
            bisect(low, atLow, middle, atMiddle, paths, found);
            bisect(middle, atMiddle, high, atHigh, paths, found);
        } else {
            found.add(new Switch(low + 0.0, high + 0.0, atLow.comparisons != atHigh.comparisons));
        }
    }

    /** The middle of the doubles between two of one sign. */
    private static double between(double low, double high) {
        long sum = Double.doubleToLongBits(Math.abs(low)) + Double.doubleToLongBits(Math.abs(high));
        return Math.copySign(Double.longBitsToDouble(sum >>> 1), low + high);
    }

    private Taken taken(double[][] path) {
        program.value(path, slots);
        long comparisons = 0;
        long corners = 0;
        for (Instruction step : branching) {
            double a = slots[step.a()];
            double b = step.op() == Op.ABS || step.op() == Op.IF ? 0 : slots[step.b()];
            int tie = switch (step.op()) {
                case AT_MOST -> 0;
                case EQUAL, UNEQUAL, IF -> 1;
                default -> 2;
            };
            int branch = a < b ? 0 : a == b ? tie : 2;
            if (isCorner(step.op())) {
                corners = 3 * corners + branch;
            } else {
                comparisons = 3 * comparisons + branch;
            }
        }
        return new Taken(comparisons, corners);
    }

    private static boolean isCorner(Op op) {
        return op == Op.ABS || op == Op.MIN || op == Op.MAX;
    }

    private static boolean isDecision(Op op) {
        return op.compares() || op == Op.IF;
    }
}
