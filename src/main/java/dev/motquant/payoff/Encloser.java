package dev.motquant.payoff;

import static dev.motquant.payoff.Interval.ALL;
import static dev.motquant.payoff.Interval.ONE;
import static dev.motquant.payoff.Interval.ZERO;

import dev.motquant.payoff.ElementaryFunctions.Extension;
import dev.motquant.payoff.Program.Input;
import dev.motquant.payoff.Program.Instruction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Interval arithmetic on a payoff of two dates on the line, with forward differentiation to second order. It holds
 * scratch space, so each thread needs its own. See {@link Enclosure} for what the results prove.
 */
public final class Encloser {

    private static final Interval EITHER = new Interval(0, 1);
    private static final Interval IMPULSE = new Interval(0, Double.POSITIVE_INFINITY);

    /** A power that is enclosed as one smooth function of the slot {@code base}. */
    private record Power(int base, double p, Extension extension) {}

    /** A box on which more kinks and jumps than this meet is not split into branches. */
    private static final int MAX_SWITCHES = 3;

    /** A kink or a comparison, held to the side on which {@code sign} times its margin is not negative. */
    private record Held(Instruction step, int sign) {}

    private final Program program;
    private final Enclosure[] slots;

    /** By target slot; null for all other instructions. */
    private final Power[] powers;

    /** By target slot: the sign to which a switch is held, or 0. */
    private final int[] held;

    private boolean thinInX;
    private boolean thinInY;

    Encloser(Expr expression) {
        program = Program.keepingPowers(expression);
        double[] constants = program.newSlots();
        slots = Arrays.stream(constants)
                .mapToObj(value -> Enclosure.constant(Interval.of(value), true))
                .toArray(Enclosure[]::new);
        powers = new Power[slots.length];
        held = new int[slots.length];
        findPowers(constants);
    }

    /** Finds u·u, and |u|^p and max(u, 0)^p with p above 1, in which the power smooths the kink away. */
    private void findPowers(double[] constants) {
        Instruction[] writers = new Instruction[constants.length];
        Arrays.stream(program.inputs).forEach(input -> constants[input.slot()] = Double.NaN);
        for (Instruction step : program.instructions) {
            writers[step.target()] = step;
            constants[step.target()] = Double.NaN;
            Instruction inner = writers[step.a()];
            double p = constants[step.b()];
            if (step.op() == Op.MULTIPLY && step.a() == step.b()) {
                powers[step.target()] = new Power(step.a(), 2, Extension.EVEN);
            } else if (step.op() == Op.POWER && p > 1 && inner != null) {
                if (inner.op() == Op.ABS) {
                    powers[step.target()] = new Power(inner.a(), p, Extension.EVEN);
                } else if (inner.op() == Op.MAX && (constants[inner.a()] == 0 || constants[inner.b()] == 0)) {
                    int base = constants[inner.a()] == 0 ? inner.b() : inner.a();
                    powers[step.target()] = new Power(base, p, Extension.VANISHING);
                }
            }
        }
    }

    /** The value and the derivatives over the box x × y. Either side may be a point, or unbounded. */
    public Enclosure over(Interval x, Interval y) {
        thinInX = x.isPoint();
        thinInY = y.isPoint();
        return run(
                new Enclosure(x, ONE, ZERO, ZERO, ZERO, ZERO, true),
                new Enclosure(y, ZERO, ONE, ZERO, ZERO, ZERO, true));
    }

    /** The value alone, which is quicker. It is {@link Interval#ALL} unless the payoff is defined on the whole box. */
    public Interval value(Interval x, Interval y) {
        Enclosure result = run(Enclosure.constant(x, true), Enclosure.constant(y, true));
        return result.defined() ? result.value() : ALL;
    }

    /**
     * The payoff along the line x = slope·y, as a function of y alone, so that a kink or a jump that runs along the line
     * does not count. The range {@code x} must hold the line's points.
     */
    public Enclosure along(Interval x, Interval slope, Interval y) {
        thinInX = true;
        thinInY = true;
        return run(
                new Enclosure(x, ZERO, slope, ZERO, ZERO, ZERO, true),
                new Enclosure(y, ZERO, ONE, ZERO, ZERO, ZERO, true));
    }

    /**
     * The branches between which the payoff switches on the box. At each point it equals one of them whose guards are all
     * at least 0 there. The list is empty if there would be more than eight.
     *
     * @param centreX with {@code centreY}, the point of the box, or a small box around it, at which branches are expanded
     */
    public List<PayoffBranch> branches(Interval x, Interval y, Interval centreX, Interval centreY) {
        List<PayoffBranch> found = new ArrayList<>();
        return split(new Interval[] {x, y, centreX, centreY}, new ArrayList<>(), found) ? found : List.of();
    }

    private boolean split(Interval[] box, List<Held> path, List<PayoffBranch> found) {
        Enclosure whole = over(box[0], box[1]);
        Instruction open = firstOpenSwitch();
        if (open == null) {
            List<Enclosure> margins = path.stream().map(this::margin).toList();
            PayoffBranch.Expansion payoff = new PayoffBranch.Expansion(whole, over(box[2], box[3]));
            List<PayoffBranch.Expansion> guards = new ArrayList<>();
            path.forEach(step -> guards.add(new PayoffBranch.Expansion(margins.get(guards.size()), margin(step))));
            return found.add(new PayoffBranch(payoff, guards));
        }
        boolean complete = path.size() < MAX_SWITCHES;
        for (int sign = 1; complete && sign >= -1; sign -= 2) {
            held[open.target()] = sign;
            path.add(new Held(open, sign));
            complete = split(box, path, found);
            path.remove(path.size() - 1);
        }
        held[open.target()] = 0;
        return complete;
    }

    /** The first kink or comparison that the last run left undecided. */
    private @Nullable Instruction firstOpenSwitch() {
        for (Instruction step : program.instructions) {
            Interval a = slots[step.a()].value();
            Interval b = slots[step.b()].value();
            boolean open = switch (step.op()) {
                case ABS -> a.low() < 0 && a.high() > 0;
                case MAX, MIN -> a.low() < b.high() && b.low() < a.high();
                case LESS, AT_MOST -> !slots[step.target()].value().isPoint();
                default -> false;
            };
            if (open && held[step.target()] == 0) {
                return step;
            }
        }
        return null;
    }

    /** What is not negative where a switch is on the side that it is held to, from the last run. */
    private Enclosure margin(Held choice) {
        Enclosure a = slots[choice.step.a()];
        Enclosure b = slots[choice.step.b()];
        Enclosure margin = switch (choice.step.op()) {
            case ABS -> a;
            case MAX -> a.minus(b);
            default -> b.minus(a);
        };
        return choice.sign > 0 ? margin : margin.negate();
    }

    private Enclosure hold(Instruction step, boolean positive) {
        Enclosure a = slots[step.a()];
        Enclosure b = slots[step.b()];
        Enclosure taken = switch (step.op()) {
            case ABS -> positive ? a : a.negate();
            case MAX, MIN -> positive ? a : b;
            default -> Enclosure.constant(positive ? ONE : ZERO, true);
        };
        return taken.withValue(taken.value(), a.defined() && b.defined());
    }

    private Enclosure run(Enclosure x, Enclosure y) {
        for (Input input : program.inputs) {
            slots[input.slot()] = input.date() == 0 ? x : y;
        }
        for (Instruction step : program.instructions) {
            Power power = powers[step.target()];
            if (held[step.target()] != 0) {
                slots[step.target()] = hold(step, held[step.target()] > 0);
            } else if (power != null) {
                slots[step.target()] = ElementaryFunctions.power(slots[power.base], power.p, power.extension);
            } else {
                slots[step.target()] = apply(step.op(), slots[step.a()], slots[step.b()], slots[step.c()]);
            }
        }
        return slots[program.result];
    }

    private Enclosure apply(Op op, Enclosure a, Enclosure b, Enclosure c) {
        return switch (op) {
            case NEGATE -> a.negate();
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.dividedBy(b);
            case POWER -> ElementaryFunctions.power(a, b);
            case SQRT -> ElementaryFunctions.power(a, 0.5, Extension.UNDEFINED);
            case EXP -> ElementaryFunctions.exp(a);
            case LOG -> ElementaryFunctions.log(a);
            case ABS -> max(a, a.negate(), a.value().abs());
            case MAX -> max(a, b, a.value().max(b.value()));
            case MIN ->
                max(a.negate(), b.negate(), a.value().min(b.value()).negate()).negate();
            case LESS -> comparison(less(a.value(), b.value()), a, b);
            case AT_MOST -> comparison(ONE.minus(less(b.value(), a.value())), a, b);
            case EQUAL -> comparison(ONE.minus(differ(a.value(), b.value())), a, b);
            case UNEQUAL -> comparison(differ(a.value(), b.value()), a, b);
            case NOT -> condition(ONE.minus(truth(a)), a, a);
            case AND -> junction(truth(a).min(truth(b)), 0, a, b);
            case OR -> junction(truth(a).max(truth(b)), 1, a, b);
            case IF -> choice(a, b, c);
        };
    }

    private Enclosure max(Enclosure a, Enclosure b, Interval range) {
        boolean defined = a.defined() && b.defined();
        double margin = Math.max(
                a.value().low() - b.value().high(), b.value().low() - a.value().high());
        if (margin < 0) {
            return kink(a, b, range);
        }
        Enclosure larger = a.value().low() >= b.value().high() ? a : b;
        if (margin > 0 || !thinInX && !thinInY) {
            return larger.withValue(range, defined);
        }
        // The box touches the kink. A direction in which it has no width has no inner side, so both slopes count.
        Enclosure kink = kink(a, b, range);
        Enclosure inX = thinInX ? kink : larger;
        Enclosure inY = thinInY ? kink : larger;
        return new Enclosure(range, inX.dx(), inY.dy(), inX.dxx(), kink.dxy(), inY.dyy(), defined);
    }

    /** With w = a − b, the Hessian of max(a, b) is that of a or of b, plus δ(w) ∇w ∇wᵀ. */
    private static Enclosure kink(Enclosure a, Enclosure b, Interval range) {
        Interval wx = a.dx().minus(b.dx());
        Interval wy = a.dy().minus(b.dy());
        return new Enclosure(
                range,
                a.dx().hull(b.dx()),
                a.dy().hull(b.dy()),
                a.dxx().hull(b.dxx()).plus(wx.isZero() ? ZERO : IMPULSE),
                a.dxy().hull(b.dxy()).plus(IMPULSE.times(wx.times(wy))),
                a.dyy().hull(b.dyy()).plus(wy.isZero() ? ZERO : IMPULSE),
                a.defined() && b.defined());
    }

    private static Interval less(Interval a, Interval b) {
        return a.high() < b.low() ? ONE : a.low() >= b.high() ? ZERO : EITHER;
    }

    private static Interval differ(Interval a, Interval b) {
        return less(a, b).max(less(b, a));
    }

    private static Interval truth(Enclosure a) {
        return differ(a.value(), ZERO);
    }

    /** It can change only in a direction in which the difference of its operands does. */
    private static Enclosure comparison(Interval truth, Enclosure a, Enclosure b) {
        Enclosure flag = Enclosure.constant(truth, a.defined() && b.defined());
        return truth.isPoint() ? flag : flag.jumpingWith(a.minus(b));
    }

    private static Enclosure condition(Interval truth, Enclosure a, Enclosure b) {
        Enclosure flag = Enclosure.constant(truth, a.defined() && b.defined());
        return truth.isPoint() ? flag : flag.jumpingWith(a).jumpingWith(b);
    }

    /** One operand that is surely {@code decisive} settles the result, even where the other is undefined. */
    private static Enclosure junction(Interval truth, double decisive, Enclosure a, Enclosure b) {
        return settles(a, decisive) || settles(b, decisive) ? Enclosure.constant(truth, true) : condition(truth, a, b);
    }

    private static boolean settles(Enclosure operand, double decisive) {
        Interval truth = truth(operand);
        return operand.defined() && truth.isPoint() && truth.low() == decisive;
    }

    private static Enclosure choice(Enclosure condition, Enclosure then, Enclosure otherwise) {
        Interval truth = truth(condition);
        if (!truth.isPoint()) {
            return then.hull(otherwise).jumpingWith(condition);
        }
        Enclosure taken = truth.isZero() ? otherwise : then;
        return taken.withValue(taken.value(), condition.defined());
    }
}
