package dev.motquant.payoff;

import dev.motquant.payoff.Expr.Call;
import dev.motquant.payoff.Expr.Price;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a {@link MemoryMachine} does on one date, from one of its modes. The date's price, the remembered numbers and the
 * holder's decision pick a branch, which says what is paid, which mode follows, and what its numbers are.
 */
public final class Mode {

    /** The variables of {@link #program}, after the remembered numbers. */
    static final int PRICE = MemoryMachine.MOST_NUMBERS;

    static final int DECISION = PRICE + 1;

    record Test(Expr comparison, boolean holds) {}

    record Case(List<Test> tests, List<Expr> payments, int next, List<Expr> numbers) {}

    /** A {@link Case} with the program's slots for its expressions. */
    record Branch(int[] tests, boolean[] holds, int[] payments, int next, int[] numbers) {}

    final Program program;
    final Branch[] branches;
    private final int date;
    private final List<Integer> held;
    private final boolean passes;

    Mode(int date, List<Integer> held, List<Case> cases) {
        this.date = date;
        this.held = held;
        List<Expr> outputs = new ArrayList<>();
        for (Case each : cases) {
            each.tests.forEach(test -> outputs.add(test.comparison));
            outputs.addAll(each.payments);
            outputs.addAll(each.numbers);
        }
        program = Program.of(outputs.stream().map(this::inVariables).toList());
        branches = new Branch[cases.size()];
        for (int b = 0, at = 0; b < branches.length; b++) {
            Case each = cases.get(b);
            boolean[] holds = new boolean[each.tests.size()];
            IntStream.range(0, holds.length).forEach(k -> holds[k] = each.tests.get(k).holds);
            int payments = at + holds.length;
            int numbers = payments + each.payments.size();
            int end = numbers + each.numbers.size();
            branches[b] =
                    new Branch(slots(at, payments), holds, slots(payments, numbers), each.next, slots(numbers, end));
            at = end;
        }
        passes = held.isEmpty()
                && outputs.stream().allMatch(Remainder.ZERO::equals)
                && cases.get(0).numbers.isEmpty();
    }

    /** How many numbers it remembers. */
    public int numbers() {
        return held.size();
    }

    /** The date whose price this number is, or −1 if it is computed. */
    public int held(int number) {
        return held.get(number);
    }

    /** Whether its last number is the price of the date before. */
    public boolean holdsLatest() {
        return date > 0 && !held.isEmpty() && held.get(held.size() - 1) == date - 1;
    }

    /**
     * Whether a grid should give this number all the prices of the date that it was read on, so that it is never rounded.
     * Only one number can afford that.
     */
    public boolean keepsWhole(int number) {
        return number == held.size() - 1 && held.get(number) >= 0 && (holdsLatest() || number == 0 || held.get(0) < 0);
    }

    /** Whether the holder may exercise. */
    public boolean decides() {
        return Arrays.stream(program.inputs).anyMatch(input -> input.date() == DECISION);
    }

    /** Whether nothing is remembered, read or paid. */
    public boolean passes() {
        return passes;
    }

    public int branches() {
        return branches.length;
    }

    /** The mode that follows a branch. */
    public int next(int branch) {
        return branches[branch].next;
    }

    /** The kinks and jumps in the price with these numbers in the memory, between increasing probes. */
    public List<Switches.Switch> switches(double[] numbers, double[] probes) {
        return along(new Switches(program, step -> true), numbers, probes);
    }

    /** Those that lie at the same prices whatever the memory. */
    public List<Switches.Switch> fixedSwitches(double[] probes) {
        boolean[] moves = new boolean[program.newSlots().length];
        Arrays.stream(program.inputs).forEach(input -> moves[input.slot()] = input.date() < PRICE);
        for (Program.Instruction step : program.instructions) {
            moves[step.target()] = moves[step.a()] || moves[step.b()] || moves[step.c()];
        }
        return along(new Switches(program, step -> !moves[step.target()]), new double[0], probes);
    }

    private static List<Switches.Switch> along(Switches switches, double[] numbers, double[] probes) {
        double[][] variables = new double[DECISION + 1][1];
        IntStream.range(0, numbers.length).forEach(k -> variables[k][0] = numbers[k]);
        return switches.along(variables, PRICE, 0, probes);
    }

    private int[] slots(int from, int to) {
        return Arrays.copyOfRange(program.results, from, to);
    }

    private Expr inVariables(Expr expression) {
        if (expression instanceof Call call) {
            return new Call(
                    call.op(), call.operands().stream().map(this::inVariables).toList());
        }
        if (!(expression instanceof Price price)) {
            return expression;
        }
        if (price.date() == date) {
            return new Price(price.asset() == 0 ? PRICE : DECISION, 0);
        }
        return new Price(price.date() < 0 ? -1 - price.date() : held.indexOf(price.date()), 0);
    }
}
