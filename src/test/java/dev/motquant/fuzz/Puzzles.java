package dev.motquant.fuzz;

import static dev.motquant.fuzz.Json.object;
import static dev.motquant.fuzz.Json.typed;

import dev.motquant.fuzz.Puzzle.Truth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Makes the problem of a kind and a seed. The same problem can be had again in another unit of price. */
final class Puzzles {

    private static final List<String> EVERYTHING = List.of("measures", "plan", "hedge");

    private final Dice dice;
    private final double unit;
    private final Function<ObjectNode, JsonNode> bounds;

    /** {@code bounds} answers a request, which shows where a constraint is feasible. */
    Puzzles(long seed, double conversion, Function<ObjectNode, JsonNode> bounds) {
        dice = new Dice(seed);
        unit = conversion * (dice.chance(0.6) ? dice.among(1, 1, 100) : dice.magnitude(-9, 9));
        this.bounds = bounds;
    }

    Puzzle make(Kind kind) {
        return switch (kind) {
            case DISCRETE_LINE -> given(new Lines(dice, 2).discrete(dice.chance(0.8) ? 12 : 80));
            case CONTINUOUS_LINE -> quantised(new Lines(dice, 2).any(), dice.chance(0.9) ? 12 : 30);
            case SEVERAL_ASSETS ->
                dice.chance(0.4)
                        ? given(baskets(2).discrete(25))
                        : quantised(baskets(2).any(), 3);
            case SAMPLES -> samples();
            case RELAXED -> relaxed();
            case OUT_OF_ORDER -> disordered(small(dice.from(2, 3)));
            case REPAIR -> repaired();
            case SEVERAL_DATES -> severalDates();
            case MARGINS -> margins();
            case CONSTRAINTS -> constrained();
            case BRACKETS -> bracketed();
            case QUANTISATIONS -> quantisation();
            case CONVEX_ORDER -> convexOrder();
            case STUDIES ->
                quantised(new Lines(dice, 2).any(), 4)
                        .with("levels", dice.among(List.of(List.of(2, 4, 8, 16), List.of(9, 1, 3), List.of(5))));
            case QUOTES -> new Quotes(dice, unit).make();
            case SPELLINGS -> new Quotes(dice, unit).make(2);
            case CHAIN_FILES -> throw new IllegalArgumentException("FileTrial writes its own problems.");
        };
    }

    private Baskets baskets(int dates) {
        return new Baskets(dice, dates, dates > 2 || dice.chance(0.8) ? 2 : 3);
    }

    private Ladder small(int dates) {
        return switch (dice.from(0, 4)) {
            case 0 -> new Lines(dice, dates).discrete(dates > 2 ? 4 : 15);
            case 1 -> baskets(dates).discrete(dates > 2 ? 3 : 12);
            case 2 -> dates > 2 ? new Lines(dice, dates).any() : baskets(dates).any();
            default -> new Lines(dice, dates).any();
        };
    }

    /** The marginals as they are, now and then with a carry. */
    private Puzzle given(Ladder ladder) {
        boolean drifts = ladder.positive() && dice.chance(0.25);
        Puzzle puzzle = plain(drifts ? ladder.carried(dice.among(1.03, 0.9, 2)) : ladder);
        return drifts ? puzzle.with("drift", "proportional") : puzzle;
    }

    private Puzzle plain(Ladder ladder) {
        Claim claim = new Claims(dice, ladder, unit).any();
        ObjectNode request = object("marginals", inUnits(ladder.laws()), "payoff", claim.text(), "include", EVERYTHING);
        return new Puzzle(request, claim, ladder, unit, Truth.SOUND);
    }

    /** With up to this many cells on each axis, of any type, and any coupling that fits. */
    private Puzzle quantised(Ladder ladder, int most) {
        Puzzle puzzle = given(ladder);
        int cells = ladder.assets() > 2 ? Math.min(most, 2) : most;
        puzzle = dice.chance(0.4)
                ? puzzle.with("cells", (int) Math.pow(dice.from(1, cells), ladder.assets()))
                : puzzle.with("partitions", inUnits(partitions(ladder, cells)));
        if (ladder.assets() == 1 && dice.chance(0.25)) {
            return puzzle.with("method", "u");
        }
        if (dice.chance(0.3)) {
            return puzzle;
        }
        String coupling = Json.scaled(dice.among(ladder.couplings()), unit).toString();
        return puzzle.with("coupling", Json.read(coupling.replace("$", String.valueOf(unit))));
    }

    private List<ObjectNode> partitions(Ladder ladder, int most) {
        return IntStream.range(0, dice.chance(0.3) ? 1 : ladder.dates())
                .mapToObj(t -> switch (dice.from(0, t == 0 ? 4 : 5)) {
                    case 0 ->
                        typed(
                                "uniform",
                                "cells",
                                dice.from(1, most),
                                "lower",
                                place(ladder, -dice.among(0.5, 1, 4, 12)),
                                "upper",
                                place(ladder, dice.among(0.5, 1, 4, 12)));
                    case 1 -> typed("quantile", "cells", dice.from(1, most));
                    case 2 -> typed("voronoi", "cells", dice.from(1, most));
                    case 3 -> typed("voronoi", "centres", places(ladder, most));
                    case 4 -> typed("breakpoints", "points", places(ladder, Math.max(1, most - 1)));
                    default -> typed("same");
                })
                .toList();
    }

    /** Points in ascending order, which fall on atoms, beside each other or far out. */
    private List<double[]> places(Ladder ladder, int most) {
        double[] offsets = dice.several(
                dice.from(1, most), () -> dice.chance(0.9) ? dice.from(-8, 8) / 4.0 : dice.among(1e-7, 9, -30));
        return Arrays.stream(offsets)
                .sorted()
                .distinct()
                .mapToObj(offset -> place(ladder, offset))
                .toList();
    }

    private static double[] place(Ladder ladder, double offset) {
        return IntStream.range(0, ladder.assets())
                .mapToDouble(k -> ladder.centres()[k] + offset * ladder.widths()[k])
                .toArray();
    }

    private Puzzle sized(Ladder ladder) {
        Puzzle puzzle = plain(ladder);
        int most = ladder.dates() == 2 ? 9 : 6;
        return ladder.is("discrete") ? puzzle : puzzle.with("cells", dice.from(1, most));
    }

    private Puzzle samples() {
        Baskets baskets = new Baskets(dice, dice.chance(0.75) ? 2 : 3, dice.from(1, 2));
        Ladder like = baskets.discrete(1).withoutSign();
        return plain(like)
                .with("marginals", null, "coupling", Json.scaled(baskets.samples(like), unit))
                .with("cells", dice.from(1, like.dates() == 2 ? 9 : 3));
    }

    private Puzzle relaxed() {
        Ladder ladder = small(dice.chance(0.75) ? 2 : 3);
        boolean reversed = dice.chance(0.4);
        Puzzle puzzle = sized(reversed ? ladder.reversed() : ladder);
        if (dice.chance(0.3)) {
            return puzzle.with("martingale", typed("none"));
        }
        double tolerance = unit * ladder.widths()[0] * dice.among(0, 1e-12, 1e-6, 0.01, 0.1, 0.5, 1e3);
        return puzzle.with("martingale", typed("relaxed", "tolerance", tolerance))
                .knownTo(reversed ? Truth.OPEN : Truth.SOUND);
    }

    private Puzzle disordered(Ladder ladder) {
        return ladder.positive() && dice.chance(0.3)
                ? sized(ladder.carried(dice.among(1.01, 0.5))).knownTo(Truth.DISORDERED)
                : sized(ladder.reversed()).knownTo(ladder.strict() ? Truth.DISORDERED : Truth.OPEN);
    }

    /** Dependent continuous assets cannot be repaired, so there are none. */
    private Puzzle repaired() {
        int dates = dice.chance(0.75) ? 2 : 3;
        Ladder ladder = switch (dice.from(0, 3)) {
            case 0 -> baskets(dates).discrete(dates == 2 ? 15 : 3);
            case 1 -> new Lines(dice, dates).discrete(dates == 2 ? 20 : 4);
            default -> new Lines(dice, dates).any();
        };
        Puzzle puzzle = dice.chance(0.15) ? sized(ladder) : disordered(ladder);
        return puzzle.with("repair", true).knownTo(Truth.SOUND);
    }

    private Puzzle severalDates() {
        return switch (dice.from(0, 5)) {
            case 0, 1 -> given(new Lines(dice, dice.from(3, 4)).discrete(3));
            case 2 -> given(baskets(3).discrete(3));
            case 3 -> quantised(new Lines(dice, 3).any(), 3).with("method", "martingale", "coupling", null);
            case 4 -> quantised(new Lines(dice, 3).any(), 3).with("coupling", null);
            default -> given(new Lines(dice, dice.from(3, 5)).any()).with("cells", dice.from(1, 6));
        };
    }

    private Puzzle margins() {
        int dates = dice.from(1, 3);
        return given(baskets(dates).factored("margins")).with("cells", dice.from(1, dates == 3 ? 3 : 4));
    }

    /** A known price inside the range that the marginals allow, at one of its ends, or beyond. */
    private Puzzle constrained() {
        Puzzle puzzle = sized(small(dice.chance(0.75) ? 2 : 3));
        List<ObjectNode> constraints = new ArrayList<>();
        for (int left = dice.from(1, 2); left > 0; left--) {
            Claim known = new Claims(dice, puzzle.ladder(), unit).any();
            JsonNode range = bounds.apply(puzzle.paying(known).request());
            if (range.has("code")) {
                return puzzle.paying(known);
            }
            double low = range.at("/lower/value").asDouble();
            double high = Math.max(low, range.at("/upper/value").asDouble());
            double size = new Oracle(puzzle.paying(known)).size(range);
            double share = dice.among(0, 1, 0.5, 0.3, 0.9, 1e-6);
            double price = low + share * (high - low);
            if (size > 0 && dice.chance(0.15)) {
                constraints.add(object("payoff", known.text(), "lower", high + 0.05 * size));
                return puzzle.with("constraints", constraints).knownTo(Truth.CONFLICTING);
            }
            ObjectNode constraint = object("payoff", known.text());
            constraints.add(
                    switch (dice.from(0, 3)) {
                        case 0 -> Json.with(constraint, "lower", price);
                        case 1 -> Json.with(constraint, "upper", price);
                        case 2 -> Json.with(constraint, "lower", price, "upper", price + 0.1 * (high - low));
                        default -> Json.with(constraint, "lower", price, "upper", price);
                    });
            puzzle = (known.continuous() ? puzzle : puzzle.paying(puzzle.claim().jumping()))
                    .with("constraints", constraints);
            if (Math.min(price - low, high - price) <= 1e-7 * size) { // The ends are known only to their certificate.
                return puzzle.knownTo(Truth.OPEN);
            }
        }
        return puzzle;
    }

    private Puzzle bracketed() {
        Lines lines = new Lines(dice, 2);
        Puzzle puzzle = given(dice.chance(0.15) ? lines.spiked() : lines.any())
                .with("cells", dice.from(1, 8))
                .with(
                        "include",
                        Stream.concat(EVERYTHING.stream(), Stream.of("bracket")).toList());
        double size =
                Math.pow(unit * puzzle.ladder().widths()[0], puzzle.claim().degree());
        return switch (dice.from(0, 5)) {
            case 0 -> puzzle.with("refinements", dice.from(1, 2));
            case 1 -> puzzle.claim().ordinary() ? puzzle.with("tolerance", size / 2) : puzzle;
            default -> puzzle;
        };
    }

    private Puzzle quantisation() {
        int dates = dice.from(1, 3);
        Ladder ladder = dice.chance(0.7)
                ? new Lines(dice, dates).any()
                : dice.chance(0.2)
                        ? baskets(dates).factored("margins")
                        : baskets(dates).any();
        Puzzle puzzle = quantised(ladder, ladder.assets() > 1 ? 3 : dates == 3 ? 6 : 40)
                .with("payoff", null, "include", null, "order", dice.among(1, 1, 2, 2.5, 16));
        boolean bounded =
                ladder.assets() == 1 && (ladder.is("uniform") || ladder.is("density") || ladder.is("discrete"));
        if (dates == 1) {
            puzzle = puzzle.with("coupling", null);
        }
        return switch (dice.from(0, 4)) {
            case 0 -> puzzle.with("method", "barycentric");
            case 1 -> bounded ? puzzle.with("method", "dual", "coupling", null) : puzzle;
            default -> puzzle.request().hasNonNull("coupling") ? puzzle.with("method", "martingale") : puzzle;
        };
    }

    private Puzzle convexOrder() {
        Ladder ladder = dice.chance(0.7) ? new Lines(dice, 2).any() : baskets(2).discrete(20);
        Puzzle puzzle = dice.chance(0.5) ? sized(ladder) : disordered(ladder);
        return puzzle.with("payoff", null, "include", null, "repair", dice.chance(0.3));
    }

    private List<ObjectNode> inUnits(List<ObjectNode> descriptions) {
        return descriptions.stream().map(each -> Json.scaled(each, unit)).toList();
    }
}
