package dev.motquant.payoff;

/** Runs a {@link Mode} on single prices. It holds scratch space, so each thread needs its own. */
public final class ModeReader {

    private final Mode mode;
    private final double[] slots;
    private final double[][] variables = new double[Mode.DECISION + 1][1];

    public ModeReader(Mode mode) {
        this.mode = mode;
        slots = mode.program.newSlots();
    }

    /** The branch that is taken, or −1 if a condition is undefined. The other methods describe this reading. */
    public int read(double[] numbers, double price, boolean exercise) {
        for (int k = 0; k < mode.numbers(); k++) {
            variables[k][0] = numbers[k];
        }
        variables[Mode.PRICE][0] = price;
        variables[Mode.DECISION][0] = exercise ? 1 : 0;
        mode.program.value(variables, slots);
        for (int b = 0; b < mode.branches.length; b++) {
            if (isTaken(mode.branches[b])) {
                return b;
            }
        }
        return -1;
    }

    /** What one of the payoffs pays on a branch. It need not be finite. */
    public double paid(int branch, int payoff) {
        return slots[mode.branches[branch].payments()[payoff]];
    }

    /** Writes the next mode's numbers to the start of an array. */
    public void remember(int branch, double[] numbers) {
        int[] from = mode.branches[branch].numbers();
        for (int k = 0; k < from.length; k++) {
            numbers[k] = slots[from[k]];
        }
    }

    private boolean isTaken(Mode.Branch branch) {
        for (int k = 0; k < branch.tests().length; k++) {
            if (slots[branch.tests()[k]] != (branch.holds()[k] ? 1 : 0)) {
                return false;
            }
        }
        return true;
    }
}
