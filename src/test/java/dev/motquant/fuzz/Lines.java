package dev.motquant.fuzz;

import static dev.motquant.fuzz.Json.object;
import static dev.motquant.fuzz.Json.typed;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import tools.jackson.databind.node.ObjectNode;

/** Ordered marginals of one asset, of every type. */
record Lines(Dice dice, int dates) {

    Ladder any() {
        return switch (dice.from(0, 10)) {
            case 0, 1 -> uniform(centre());
            case 2 -> normal(centre());
            case 3 -> lognormal();
            case 4 -> mixture();
            case 5 -> density();
            case 6 -> calls();
            case 7 -> smile();
            case 8 -> svi();
            case 9 -> unlike();
            default -> discrete(6);
        };
    }

    Ladder discrete(int roots) {
        return curtained(Trees.grow(dice, dates, roots, new double[] {centre()}, new double[] {1}));
    }

    /** Prices above zero, whose calls are known at every strike. */
    Ladder quotable() {
        return switch (dice.from(0, 3)) {
            case 0 -> uniform(dice.between(1.1, 10));
            case 1 -> svi();
            case 2 -> lognormal();
            default -> {
                Ladder tree = Trees.grow(dice, dates, 6, new double[] {10}, new double[] {1});
                yield tree.positive() ? tree : lognormal();
            }
        };
    }

    /** Strikes around the centre, in ascending order and above zero. */
    double[] strikes(Ladder ladder, int most) {
        double centre = ladder.centres()[0];
        double reach = Math.min(1, ladder.widths()[0] / centre) * dice.among(1, 2, 4);
        double[] strikes = dice.chance(0.5)
                ? dice.several(dice.from(1, most), () -> centre * Math.exp(reach * dice.between(-1, 1)))
                : dice.several(dice.from(1, most), () -> centre * (1 + Math.min(0.9, reach) * dice.from(-8, 8) / 8));
        return Arrays.stream(strikes).sorted().distinct().toArray();
    }

    /** The distance from zero, in widths. */
    double centre() {
        return dice.among(0, 0, 0.3, 5, 5, 10, 10, 100, -7, 1e4);
    }

    private Ladder uniform(double centre) {
        if (dates == 2 && dice.chance(0.25)) {
            ObjectNode noise = typed("discrete", "points", List.of(-0.5, 0.5));
            return ladder(new double[] {0.5, 1}, centre, 1, centre > 1, w -> interval(centre, w))
                    .alsoCoupledBy(typed("convolution", "noise", noise), kernel(centre, false), kernel(centre, true));
        }
        return ladder(widthsFromZero(), centre, 1, centre > 1, w -> interval(centre, w));
    }

    /** Kernels that double a uniform law. They are written in {@code $}, the unit of price. */
    private static ObjectNode kernel(double centre, boolean curtain) {
        String z = "(x - " + centre + " * $)";
        String origin = centre + " * $ + ";
        return typed(
                "kernel",
                "branches",
                curtain
                        ? List.of(
                                object("probability", "1/4", "to", origin + "-" + z + " / 2 - 0.75 * $"),
                                object("probability", 0.75, "to", origin + "1.5 * " + z + " + 0.25 * $"))
                        : List.of(
                                object("probability", 0.5, "to", "x - $ / 2"),
                                object("probability", 0.5, "to", "x + $ / 2")));
    }

    private static ObjectNode interval(double centre, double width) {
        return typed("uniform", "lower", centre - width, "upper", centre + width);
    }

    private Ladder normal(double centre) {
        double[] widths = widthsFromZero();
        Ladder ladder = ladder(widths, centre, 1, false, w -> typed("normal", "mean", centre, "variance", w * w))
                .alsoCoupledBy(typed("convolution"));
        ObjectNode noise = typed("normal", "mean", 0, "variance", 1 - widths[0] * widths[0]);
        return dates == 2 ? ladder.alsoCoupledBy(typed("convolution", "noise", noise)) : ladder;
    }

    private Ladder lognormal() {
        double volatility = dice.chance(0.8) ? dice.between(0.05, 0.6) : dice.among(1e-4, 0.01, 1, 2);
        return ladder(
                        widthsFromZero(),
                        1,
                        Math.min(1, volatility),
                        true,
                        w -> typed("lognormal", "forward", 1, "volatility", volatility, "expiry", w * w))
                .alsoCoupledBy(typed("scaling"));
    }

    /** Parts that are each in order, mixed in the same proportions on every date. */
    private Ladder mixture() {
        List<Ladder> parts = IntStream.range(0, dice.from(1, 4))
                .mapToObj(part -> switch (dice.from(0, 3)) {
                    case 0 -> uniform(dice.from(0, 4));
                    case 1 -> normal(dice.from(0, 4));
                    case 2 -> lognormal();
                    default -> Trees.grow(dice, dates, 3, new double[] {2}, new double[] {1});
                })
                .toList();
        double[] weights = dice.weights(parts.size());
        List<ObjectNode> laws = IntStream.range(0, dates)
                .mapToObj(t -> typed(
                        "mixture",
                        "weights",
                        weights,
                        "components",
                        parts.stream().map(part -> part.laws().get(t)).toList()))
                .toList();
        return ladder(
                laws,
                Prices.mean(laws.get(0), 0),
                1,
                parts.stream().allMatch(Ladder::positive),
                parts.stream().allMatch(Ladder::strict));
    }

    /** An interval that widens, with a light normal that starts far narrower than any cell. */
    Ladder spiked() {
        double place = dice.between(-2, 2);
        double weight = dice.magnitude(-6, -1);
        double first = dice.magnitude(-9, -3);
        double last = dice.among(first, 3 * first, 1);
        List<ObjectNode> laws = IntStream.range(0, dates)
                .mapToObj(t -> typed(
                        "mixture",
                        "weights",
                        List.of(1 - weight, weight),
                        "components",
                        List.of(
                                interval(0, 1 + t),
                                typed("normal", "mean", place, "variance", t == 0 ? first * first : last * last))))
                .toList();
        return ladder(laws, weight * place, 1, false, true);
    }

    /** One shape with jumps and gaps, dilated about its mean. */
    private Ladder density() {
        int count = dice.from(2, 8);
        double[] points = new double[count];
        for (int i = 1; i < count; i++) {
            boolean jump = i > 1 && points[i - 1] > points[i - 2] && dice.chance(0.25);
            points[i] = points[i - 1] + (jump ? 0 : dice.between(0.5, 3) / count);
        }
        double[] values = dice.several(count, () -> dice.chance(0.3) ? dice.among(0, 0, 1e-12) : dice.between(0.1, 2));
        values[dice.from(0, 1)] = 1;
        double mean = Prices.mean(typed("density", "points", points, "values", values), 0);
        double centre = centre();
        return ladder(
                dice.widths(dates),
                centre,
                1,
                centre > 3,
                w -> typed(
                        "density",
                        "values",
                        values,
                        "points",
                        Arrays.stream(points).map(z -> centre + w * (z - mean)).toArray()));
    }

    private Ladder calls() {
        Ladder model = quotable();
        double[] shared = strikes(model, 12);
        boolean alike = dice.chance(0.6);
        double discount = dice.among(1, 0.97);
        List<ObjectNode> laws = model.laws().stream()
                .map(law -> {
                    double[] strikes = alike ? shared : strikes(model, 12);
                    double[] prices = Arrays.stream(strikes)
                            .map(strike -> discount * Math.max(0, Prices.call(law, 0, strike)))
                            .toArray();
                    double forward = Prices.mean(law, 0);
                    return typed(
                            "calls", "strikes", strikes, "prices", prices, "forward", forward, "discount", discount);
                })
                .toList();
        return ladder(laws, model.centres()[0], model.widths()[0], false, false);
    }

    private Ladder smile() {
        Ladder model = svi();
        double[] strikes = strikes(model, 12);
        List<ObjectNode> laws = model.laws().stream()
                .map(law -> Arrays.stream(strikes)
                        .map(strike -> Math.sqrt(Prices.totalVariance(law, strike)))
                        .toArray())
                .map(smile -> typed("smile", "strikes", strikes, "volatilities", smile, "forward", 1, "expiry", 1))
                .toList();
        return ladder(laws, 1, model.widths()[0], false, false);
    }

    /** Gatheral and Jacquier's surface, which has no arbitrage while θφ²(1 + |ρ|) ≤ 4 and θφ(1 + |ρ|) &lt; 4. */
    private Ladder svi() {
        double theta = dice.chance(0.7) ? dice.between(0.01, 0.2) : dice.between(0.2, 1);
        double rho = dice.between(-0.9, 0.6);
        double phi = dice.between(0.1, 0.95) * Math.sqrt(4 / (theta * (1 + Math.abs(rho))));
        ObjectNode shape = typed("svi", "forward", 1, "rho", rho, "m", -rho / phi);
        return ladder(
                dice.widths(dates),
                1,
                Math.sqrt(theta),
                true,
                w -> Json.with(
                        shape,
                        "a",
                        w * w * theta * (1 - rho * rho) / 2,
                        "b",
                        w * w * theta * phi / 2,
                        "sigma",
                        Math.sqrt(1 - rho * rho) / phi));
    }

    /** Atoms and intervals in turn, whose calls touch: the middles of an interval's halves, the interval, its ends. */
    private Ladder unlike() {
        double centre = centre();
        int start = dice.from(0, 1);
        List<ObjectNode> laws = IntStream.range(start, start + dates)
                .mapToObj(t -> {
                    double width = Math.scalb(1.0, t / 2 - (start + dates) / 2);
                    return t % 2 == 0
                            ? typed("discrete", "points", List.of(centre - width, centre + width))
                            : interval(centre, 2 * width);
                })
                .toList();
        return ladder(laws, centre, 1, centre > 1, dates > 1);
    }

    private double[] widthsFromZero() {
        double[] widths = dice.widths(dates);
        if (dates > 1 && dice.chance(0.06)) {
            widths[0] = 0;
        }
        return widths;
    }

    private static Ladder ladder(
            double[] widths, double centre, double width, boolean positive, DoubleFunction<ObjectNode> law) {
        return ladder(Arrays.stream(widths).mapToObj(law).toList(), centre, width, positive, widths[0] < 0.96);
    }

    private static Ladder ladder(List<ObjectNode> laws, double centre, double width, boolean positive, boolean strict) {
        return curtained(new Ladder(
                laws, List.of(typed("auto")), new double[] {centre}, new double[] {width}, positive, strict));
    }

    private static Ladder curtained(Ladder ladder) {
        return ladder.alsoCoupledBy(typed("left-curtain"), typed("right-curtain"), typed("bass"));
    }
}
