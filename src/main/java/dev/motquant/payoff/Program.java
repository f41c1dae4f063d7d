package dev.motquant.payoff;

import dev.motquant.payoff.Expr.Call;
import dev.motquant.payoff.Expr.Constant;
import dev.motquant.payoff.Expr.Price;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An expression as straight-line code. Every distinct constant, price and intermediate result has one slot, so common
 * subexpressions are computed once.
 */
final class Program {

    /** Writes slot {@code target} from slots a, b and c. Operands that the operation does not take repeat a. */
    record Instruction(Op op, int target, int a, int b, int c) {}

    record Input(int slot, int date, int asset) {}

    private record Operation(Op op, int a, int b, int c) {}

    final Input[] inputs;
    final Instruction[] instructions;
    final int result;

    /** The slot of each expression, where there are several. The first is {@link #result}. */
    final int[] results;

    private final double[] constants;

    static Program of(Expr expression) {
        return of(List.of(expression));
    }

    static Program of(List<Expr> expressions) {
        return new Program(expressions, new Compiler(true));
    }

    /** Leaves each power as one instruction, which interval arithmetic bounds more tightly than products. */
    static Program keepingPowers(Expr expression) {
        return new Program(List.of(expression), new Compiler(false));
    }

    private Program(List<Expr> expressions, Compiler compiler) {
        results = expressions.stream().mapToInt(compiler::compile).toArray();
        result = results[0];
        inputs = compiler.inputs.toArray(Input[]::new);
        instructions = compiler.instructions.toArray(Instruction[]::new);
        constants = new double[compiler.slots.size()];
        compiler.slots.forEach((key, slot) -> constants[slot] = key instanceof Constant c ? c.value() : 0);
    }

    /** Fresh slots, with the constants in place. */
    double[] newSlots() {
        return constants.clone();
    }

    double value(double[][] path, double[] slots) {
        load(inputs, path, slots);
        run(instructions, slots);
        return slots[result];
    }

    static void load(Input[] inputs, double[][] path, double[] slots) {
        for (Input input : inputs) {
            slots[input.slot] = path[input.date][input.asset];
        }
    }

    static void run(Instruction[] instructions, double[] slots) {
        for (Instruction step : instructions) {
            slots[step.target] = step.op.apply(slots[step.a], slots[step.b], slots[step.c]);
        }
    }

    private static final class Compiler {
        private final Map<Record, Integer> slots = new HashMap<>();
        private final List<Input> inputs = new ArrayList<>();
        private final List<Instruction> instructions = new ArrayList<>();

        private final boolean multiplyOut;

        Compiler(boolean multiplyOut) {
            this.multiplyOut = multiplyOut;
        }

        int compile(Expr expression) {
            if (expression instanceof Call call) {
                return call(call);
            }
            int fresh = slots.size();
            int slot = slots.computeIfAbsent((Record) expression, key -> fresh);
            if (slot == fresh && expression instanceof Price price) {
                inputs.add(new Input(slot, price.date(), price.asset()));
            }
            return slot;
        }

        private int call(Call call) {
            Op op = call.op();
            int a = compile(call.operand(0));
            if (op == Op.IF) {
                return emit(op, a, compile(call.operand(1)), compile(call.operand(2)));
            }
            if (multiplyOut && op == Op.POWER && call.operand(1) instanceof Constant p && Op.multipliesOut(p.value())) {
                return power(a, p.value());
            }
            if (call.operands().size() == 1) {
                return emit(op, a, a, a);
            }
            for (Expr operand : call.operands().subList(1, call.operands().size())) {
                a = op == Op.ADD && operand instanceof Call negated && negated.op() == Op.NEGATE
                        ? emit(Op.SUBTRACT, a, compile(negated.operand(0)), a)
                        : emit(op, a, compile(operand), a);
            }
            return a;
        }

        private int power(int base, double p) {
            int product = p == Math.rint(p) ? -1 : emit(Op.SQRT, base, base, base);
            int square = base;
            for (int n = (int) Math.abs(p); n > 0; n >>= 1) {
                if ((n & 1) == 1) {
                    product = product < 0 ? square : emit(Op.MULTIPLY, product, square, product);
                }
                if (n > 1) {
                    square = emit(Op.MULTIPLY, square, square, square);
                }
            }
            if (p > 0) {
                return product;
            }
            int one = compile(new Constant(1));
            return emit(Op.DIVIDE, one, product, one);
        }

        private int emit(Op op, int a, int b, int c) {
            int fresh = slots.size();
            int slot = slots.computeIfAbsent(new Operation(op, a, b, c), key -> fresh);
            if (slot == fresh) {
                instructions.add(new Instruction(op, slot, a, b, c));
            }
            return slot;
        }
    }
}
