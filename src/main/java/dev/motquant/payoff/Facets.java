package dev.motquant.payoff;

import dev.motquant.payoff.Program.Input;
import dev.motquant.payoff.Program.Instruction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Cuts a box of prices along the kinks and jumps of a payoff of two dates on the line, and encloses the payoff on each
 * piece by a {@link TaylorModel}. A piecewise linear payoff comes out exactly, slanted jumps such as y &gt; x included, where
 * intervals on boxes would never narrow. It holds scratch space, so each thread needs its own.
 *
 * <p>At a branch on a ≶ b, each outcome goes on with the part of the polygon where a plane near a − b allows it. The
 * parts overlap by that plane's error, so every point of the box lies in a facet that took the point's own branches.
 */
public final class Facets {

    /** One piece, with the payoff's range on it. An infinite error says that nothing is known there. */
    public record Facet(PriceBox box, Polygon polygon, TaylorModel model, double low, double high) {

        Facet(PriceBox box, Polygon polygon, Patch patch) {
            this(box, polygon, patch.model(), patch.low(), patch.high());
        }
    }

    private static final int MOST = 4096;

    /** A polygon within this many allowances for rounding of a kink lies along it. Cutting those too would not end. */
    private static final int SLIVER = 100;

    private static final int BELOW = 1;
    private static final int TIED = 2;
    private static final int ABOVE = 4;
    private static final int ANY = BELOW | TIED | ABOVE;

    private final Program program;
    private final Patch[] slots;
    private final Comparison[] comparisons;

    /** Comparisons of the same two operands share what has been assumed, so that x &lt; y and y ≤ x never both hold. */
    private final int[] pairOf;

    private final int[] assumed;
    private final int curvedDates;
    private final boolean jumps;
    private List<Facet> facets = new ArrayList<>();

    private PriceBox box = PriceBox.of(0, 0, 0, 0);
    private boolean overlapping;
    private boolean blurred;

    public Facets(Payoff payoff) {
        program = payoff.program();
        slots = Arrays.stream(program.newSlots())
                .mapToObj(value -> Patch.between(value, value))
                .toArray(Patch[]::new);
        pairOf = new int[slots.length];
        comparisons = Comparison.in(program);
        Map<Comparison, Integer> pairs = new HashMap<>();
        for (Instruction step : program.instructions) {
            pairOf[step.target()] = pairs.computeIfAbsent(comparisons[step.target()].sorted(), key -> pairs.size());
        }
        assumed = new int[pairs.size()];
        Arrays.fill(assumed, ANY);
        curvedDates = findCurvedDates();
        jumps = Arrays.stream(program.instructions).anyMatch(step -> step.op().logical() || step.op() == Op.IF);
    }

    /** Whether a narrower range of this date's price can lessen the errors. */
    public boolean curvedIn(int date) {
        return (curvedDates >> date & 1) == 1;
    }

    /** Facets that cover a box of positive prices. */
    public List<Facet> cover(double left, double right, double bottom, double top) {
        return cut(left, right, bottom, top, true);
    }

    /** Whether the last cover met a curved kink or jump, whose two sides overlap by more than rounding. */
    public boolean blurred() {
        return blurred;
    }

    /** The parts of a cover that are surely on their own side of each branch. They show what the overlap costs. */
    public List<Facet> cores(double left, double right, double bottom, double top) {
        return cut(left, right, bottom, top, false);
    }

    private List<Facet> cut(double left, double right, double bottom, double top, boolean overlapping) {
        this.overlapping = overlapping;
        blurred = false;

        for (Input input : program.inputs) {
            slots[input.slot()] = input.date() == 0
                    ? Patch.of(TaylorModel.plane(0, 1, 0, 0, right), left, right)
                    : Patch.of(TaylorModel.plane(0, 0, 1, 0, top), bottom, top);
        }
        box = PriceBox.of(left, right, bottom, top);
        Polygon whole = Polygon.box(left, right, bottom, top);
        facets = new ArrayList<>();
        run(0, whole);
        return facets.size() < MOST ? facets : List.of(new Facet(box, whole, Patch.UNKNOWN));
    }

    private int findCurvedDates() {
        int[] dates = new int[slots.length];
        Arrays.stream(program.inputs).forEach(input -> dates[input.slot()] = 1 << input.date());
        int curved = 0;
        for (Instruction step : program.instructions) {
            int a = dates[step.a()];
            int b = dates[step.b()];
            // On a facet, a comparison is a constant.
            dates[step.target()] = step.op().logical() ? 0 : a | b | dates[step.c()];
            curved |= switch (step.op()) {
                case MULTIPLY -> a == 0 || b == 0 ? 0 : a | b;
                case DIVIDE -> b == 0 ? 0 : a | b;
                case POWER, SQRT, EXP, LOG, AND, OR -> a | b;
                default -> 0;
            };
        }
        return curved;
    }

    private void run(int from, Polygon polygon) {
        for (int next = from; next < program.instructions.length; next++) {
            Instruction step = program.instructions[next];
            Patch a = slots[step.a()];
            Patch b = slots[step.b()];
            switch (step.op()) {
                case ABS, MAX, MIN -> {
                    kink(next, polygon, a, step.op() == Op.ABS ? a.negate() : b);
                    return;
                }
                case LESS, AT_MOST, EQUAL, UNEQUAL -> {
                    Comparison compared = comparisons[step.target()];
                    jump(next, polygon, slots[compared.left()], slots[compared.right()], Patch.ONE, Patch.ZERO);
                    return;
                }
                case NOT -> {
                    jump(next, polygon, a, Patch.ZERO, Patch.ZERO, Patch.ONE);
                    return;
                }
                case IF -> {
                    jump(next, polygon, a, Patch.ZERO, b, slots[step.c()]);
                    return;
                }
                default -> slots[step.target()] = smooth(step, a.on(box, polygon), b.on(box, polygon));
            }
        }
        facets.add(new Facet(box, polygon, slots[program.result]));
    }

    private Patch smooth(Instruction step, Patch a, Patch b) {
        return switch (step.op()) {
            case NEGATE -> a.negate();
            case ADD -> a.plus(b);
            case SUBTRACT -> a.plus(b.negate());
            case MULTIPLY -> step.a() == step.b() ? a.square(box) : a.times(box, b);
            case DIVIDE -> a.dividedBy(box, b);
            case POWER -> a.power(box, b);
            case SQRT -> a.sqrt(box);
            case EXP -> a.exp(box);
            case LOG -> a.log(box);
            case AND -> Patch.between(Math.min(surely(a), surely(b)), Math.min(possibly(a), possibly(b)));
            case OR -> Patch.between(Math.max(surely(a), surely(b)), Math.max(possibly(a), possibly(b)));
            default -> throw new IllegalArgumentException(step.op() + " branches");
        };
    }

    private static int surely(Patch condition) {
        return condition.low() > 0 || condition.high() < 0 ? 1 : 0;
    }

    private static int possibly(Patch condition) {
        return condition.low() == 0 && condition.high() == 0 ? 0 : 1;
    }

    /** The larger of a and b, or for a minimum the larger of their negatives. */
    private void kink(int index, Polygon polygon, Patch first, Patch second) {
        Op op = program.instructions[index].op();
        Patch a = op == Op.MIN ? first.negate() : first;
        Patch b = op == Op.MIN ? second.negate() : second;
        double low = Math.max(op == Op.ABS ? 0 : Double.NEGATIVE_INFINITY, Math.max(a.low(), b.low()));
        double high = Math.max(a.high(), b.high());
        TaylorModel lead = a.model().minus(b.model()).flattened(box);
        // How far the maximum can lie above a, and above b.
        double overA = Math.max(0, Math.min(b.high() - a.low(), -lead.least(box, polygon)));
        double overB = Math.max(0, Math.min(a.high() - b.low(), lead.greatest(box, polygon)));
        // Merging the two sides blurs the range, which a later comparison needs exact. Only a sliver is not worth it.
        boolean exact = jumps
                && lead.error() == 0
                && a.low() < b.high()
                && b.low() < a.high()
                && Math.max(overA, overB) > SLIVER * lead.rounding();
        if (!lead.known() || (!exact && Math.min(overA, overB) <= 2 * lead.error() + lead.rounding())) {
            TaylorModel model =
                    overA <= overB ? a.model().plus(0, overA) : b.model().plus(0, overB);
            resume(index, polygon, signed(op, Patch.of(model, low, high)));
        } else {
            lead = lead.error() > 0 ? blur(lead) : lead;
            // Each side keeps its own range, so that max(x, y) > K is settled as exactly as x > K is.
            resume(index, where(polygon, lead), signed(op, Patch.of(a.model(), low, a.high())));
            resume(index, where(polygon, lead.times(-1)), signed(op, Patch.of(b.model(), low, b.high())));
        }
    }

    private static Patch signed(Op op, Patch larger) {
        return op == Op.MIN ? larger.negate() : larger;
    }

    private void jump(int index, Polygon polygon, Patch a, Patch b, Patch then, Patch otherwise) {
        Instruction step = program.instructions[index];
        int holds = switch (step.op()) {
            case LESS -> BELOW;
            case AT_MOST -> BELOW | TIED;
            case EQUAL -> TIED;
            default -> BELOW | ABOVE;
        };
        boolean againstZero = step.op() == Op.IF || step.op() == Op.NOT;
        Comparison compared = comparisons[step.target()];
        if (!againstZero && compared.left() == compared.right()) {
            resume(index, polygon, (holds & TIED) != 0 ? then : otherwise);
            return;
        }
        boolean swapped = !againstZero && compared.left() > compared.right();
        int pair = pairOf[step.target()];
        int before = assumed[pair];
        int possible = mirrored(before, swapped)
                & ((a.low() < b.high() ? BELOW : 0)
                        | (a.low() <= b.high() && b.low() <= a.high() ? TIED : 0)
                        | (a.high() > b.low() ? ABOVE : 0));
        TaylorModel lead = a.model().minus(b.model()).flattened(box);
        if (lead.error() > 0 && (possible & holds) != 0 && (possible & ~holds) != 0) {
            lead = blur(lead);
            if (!overlapping && !lead.known()) {
                return;
            }
        }
        for (int outcome : new int[] {possible & holds, possible & ~holds}) {
            if (outcome != 0) {
                Polygon part = (outcome & BELOW) == 0 ? where(polygon, lead) : polygon;
                part = (outcome & ABOVE) == 0 ? where(part, lead.times(-1)) : part;
                assumed[pair] = mirrored(outcome, swapped);
                if (!againstZero) {
                    slots[compared.left()] = given(a, outcome, b);
                    slots[compared.right()] = given(b, mirrored(outcome, true), a);
                }
                resume(index, part, (outcome & holds) != 0 ? then : otherwise);
            }
        }
        assumed[pair] = before;
        if (!againstZero) {
            slots[compared.left()] = a;
            slots[compared.right()] = b;
        }
    }

    /** The plane to cut along where a branch is curved. For the cores, its error narrows each side. */
    private TaylorModel blur(TaylorModel lead) {
        blurred = true;
        return overlapping ? lead : TaylorModel.plane(lead.c(), lead.dx(), lead.dy(), -lead.error(), lead.size());
    }

    /** The range that is left to a once it stands in one of these orders to b. Later branches are settled by it. */
    private static Patch given(Patch a, int orders, Patch b) {
        if (!a.model().known()) {
            return a;
        }
        boolean tied = (orders & TIED) != 0;
        double low = (orders & BELOW) != 0 ? a.low() : Math.max(a.low(), tied ? b.low() : Math.nextUp(b.low()));
        double high = (orders & ABOVE) != 0 ? a.high() : Math.min(a.high(), tied ? b.high() : Math.nextDown(b.high()));
        return new Patch(a.model(), low, high);
    }

    private static int mirrored(int orders, boolean swapped) {
        return swapped ? (orders & TIED) | (orders & BELOW) << 2 | (orders & ABOVE) >> 2 : orders;
    }

    /** The part of the polygon where a function may be 0 or more. */
    private static Polygon where(Polygon polygon, TaylorModel plane) {
        return plane.known()
                ? polygon.clip(plane.c() + plane.error() + plane.rounding(), plane.dx(), plane.dy())
                : polygon;
    }

    private void resume(int index, Polygon polygon, Patch result) {
        if (polygon.corners() > 0 && facets.size() < MOST) {
            slots[program.instructions[index].target()] = result;
            run(index + 1, polygon);
        }
    }
}
