package dev.motquant.payoff;

import dev.motquant.payoff.Program.Input;
import dev.motquant.payoff.Program.Instruction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/**
 * A program arranged for one choice of the prices that vary. Instructions that no varying price reaches run once a
 * call. The others run on chunks small enough for the first-level cache, in buffers that are reused once dead.
 */
final class BlockProgram {

    private static final int CHUNK = 512;
    private static final int MAX_SCRATCH = 1 << 18;

    private final Program program;
    private final double[] slots;
    private final Input[] fixedInputs;
    private final Input[] varyingInputs;
    private final Instruction[] once;
    private final Instruction[] repeated;

    /** The slots that are constant over a block but are read by a loop, and so fill a buffer of their own. */
    private final int[] spread;

    private final int[] bufferOf;
    private final double[][] buffers;
    private final int chunk;

    /** How far each spread buffer already holds its slot's value; literals are thus filled only once. */
    private final int[] filled;

    BlockProgram(Program program, Predicate<Input> varies) {
        this.program = program;
        slots = program.newSlots();
        varyingInputs = Arrays.stream(program.inputs).filter(varies).toArray(Input[]::new);
        fixedInputs = Arrays.stream(program.inputs).filter(varies.negate()).toArray(Input[]::new);
        BitSet varying = new BitSet();
        Arrays.stream(varyingInputs).forEach(input -> varying.set(input.slot()));
        BitSet read = new BitSet();
        read.set(program.result);
        List<Instruction> outer = new ArrayList<>();
        List<Instruction> inner = new ArrayList<>();
        for (Instruction step : program.instructions) {
            if (varying.get(step.a()) || varying.get(step.b()) || varying.get(step.c())) {
                varying.set(step.target());
                Arrays.stream(operands(step)).forEach(read::set);
                inner.add(step);
            } else {
                outer.add(step);
            }
        }
        read.andNot(varying);
        once = outer.toArray(Instruction[]::new);
        repeated = inner.toArray(Instruction[]::new);
        spread = read.stream().toArray();
        filled = new int[spread.length];
        bufferOf = new int[slots.length];
        int count = assignBuffers(varying);
        chunk = Math.max(8, Math.min(CHUNK, MAX_SCRATCH / count));
        buffers = new double[count][chunk];
    }

    private static int[] operands(Instruction step) {
        return new int[] {step.a(), step.b(), step.c()};
    }

    private int assignBuffers(BitSet varying) {
        int count = 0;
        for (int slot : spread) {
            bufferOf[slot] = count++;
        }
        for (Input input : varyingInputs) {
            bufferOf[input.slot()] = count++;
        }
        int[] lastReader = new int[slots.length];
        for (Instruction step : repeated) {
            for (int operand : operands(step)) {
                lastReader[operand] = step.target();
            }
        }
        Deque<Integer> free = new ArrayDeque<>();
        for (Instruction step : repeated) {
            for (int operand : operands(step)) {
                if (varying.get(operand) && lastReader[operand] == step.target()) {
                    lastReader[operand] = -1;
                    free.push(bufferOf[operand]);
                }
            }
            bufferOf[step.target()] = free.isEmpty() ? count++ : free.pop();
        }
        return count;
    }

    /** {@code columns[date][asset]} must hold an array for each price that varies. */
    void evaluate(double[][] path, double[][][] columns, int from, int to, double[] out, int offset) {
        Program.load(fixedInputs, path, slots);
        Program.run(once, slots);
        fill(Math.min(chunk, to - from));
        for (int start = from; start < to; start += chunk) {
            int n = Math.min(chunk, to - start);
            for (Input input : varyingInputs) {
                System.arraycopy(columns[input.date()][input.asset()], start, buffer(input.slot()), 0, n);
            }
            for (Instruction step : repeated) {
                VectorLoops.run(
                        step.op(), buffer(step.a()), buffer(step.b()), buffer(step.c()), buffer(step.target()), n);
            }
            System.arraycopy(buffer(program.result), 0, out, offset + start - from, n);
        }
    }

    private void fill(int length) {
        for (int i = 0; i < spread.length; i++) {
            double[] buffer = buffers[i];
            double value = slots[spread[i]];
            if (filled[i] < length || Double.compare(buffer[0], value) != 0) {
                Arrays.fill(buffer, 0, length, value);
                filled[i] = length;
            }
        }
    }

    private double[] buffer(int slot) {
        return buffers[bufferOf[slot]];
    }
}
