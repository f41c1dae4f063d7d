package dev.motquant.service.pipeline;

import dev.motquant.payoff.Payoff;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A small feasible request, made from a random martingale: its laws are the marginals, and its prices lie in the
 * constraints' ranges. Weights may be zero or tiny, points repeated, marginals equal and prices on any scale.
 */
final class RandomRequest {

    enum Kind {
        DATES,
        STATES,
        STEPS,
        ASSETS,
        MARGINS,
        CONSTRAINTS,
        RELAXED,
        DRIFT
    }

    private record Walk(double[][] path, double mass) {}

    /** In these, {@code P} stands for a price in units of the scale, and {@code K} for a level near its mean. */
    private static final List<String> WHOLE = List.of(
            "max(mean(t, 1, T, P[t]) - K, 0)",
            "abs(P[T] - P[1] * P[T - 1] / K)^1.5",
            "min(sum(t, 2, T, abs(P[t] - P[t - 1])), 3)",
            "(P[T] - P[1])^2",
            "(P[1] < P[T]) * (P[T - 1] <= K)",
            "P[1] * P[T] * P[T - 1]");

    private static final List<String> STATES = List.of(
            "maxOver(t, 1, T, P[t]) - P[T]",
            "maxOver(t, 1, T, P[t]) - minOver(t, 1, T, P[t])",
            "if(maxOver(t, 1, T, P[t]) < K + 2, max(P[T] - K + 1, 0), 0)",
            "if(P[1] >= K, 3, if(minOver(t, 1, T, P[t]) < K - 2, P[T] - K, 1))");

    private static final List<String> STEPS = List.of(
            "sum(t, 2, T, max(min(P[t] - P[t - 1], 1), 0))",
            "sum(t, 2, T, log(P[t] / P[t - 1])^2)",
            "sum(t, 2, T, abs(P[t] - P[t - 1])) - P[1]^2 / K",
            "max(P[T] - P[T - 1], 0)",
            "0 * P[1]");

    private static final List<String> ONE_DATE = List.of("max(P[1] - K, 0)", "abs(P[1] - K)^1.5", "P[1] > K");

    private static final int LEVEL = 20;
    private static final int MOST_PATHS = 3000;

    private final SplittableRandom random;
    private final Kind kind;
    private final boolean margins;
    private final int assets;
    private final int dates;
    private final double scale;
    private List<Walk> walks;

    private RandomRequest(Kind kind, long seed) {
        this.kind = kind;
        random = new SplittableRandom(seed * Kind.values().length + kind.name().hashCode());
        boolean several = kind == Kind.ASSETS || kind == Kind.MARGINS || random.nextInt(4) == 0;
        margins = kind == Kind.MARGINS || (kind != Kind.ASSETS && several && random.nextBoolean());
        assets = !several ? 1 : random.nextInt(6) == 0 ? 3 : 2;
        dates = !several
                ? random.nextInt(kind == Kind.CONSTRAINTS ? 2 : 3, 6)
                : margins ? random.nextInt(1, 6 - assets) : random.nextInt(2, 4);
        scale = pick(List.of(1.0, 1.0, 1e-5, 1e4, 0.37));
        double[] centre = new double[assets];
        Arrays.fill(centre, LEVEL);
        walks = List.of(new Walk(new double[][] {centre}, 1));
    }

    static ObjectNode of(Kind kind, long seed) {
        for (long attempt = 0; ; attempt++) {
            ObjectNode request = new RandomRequest(kind, seed + (attempt << 32)).request();
            if (request.findValues("weights").stream()
                            .mapToDouble(JsonNode::size)
                            .reduce(1, (a, b) -> a * b)
                    <= MOST_PATHS) {
                return request;
            }
        }
    }

    private ObjectNode request() {
        for (int t = 0; t < dates; t++) {
            step(t);
        }
        double growth = kind == Kind.DRIFT ? 1.03 : kind == Kind.RELAXED ? pick(List.of(1.0, 1.002)) : 1;
        walks = walks.stream().map(walk -> inPrices(walk, growth)).toList();
        ObjectNode request =
                Requests.of(IntStream.range(0, dates).mapToObj(this::marginal).toList(), payoff());
        if (kind == Kind.DRIFT) {
            request.put("drift", "proportional");
        }
        if (kind == Kind.RELAXED && random.nextInt(4) == 0) {
            request.putObject("martingale").put("type", "none");
        } else if (kind == Kind.RELAXED) {
            double tolerance = pick(List.of(growth == 1 ? 1e-4 : 0.05, 0.2, 100.0));
            request.putObject("martingale").put("type", "relaxed").put("tolerance", tolerance * assets * scale);
        }
        int constraints = kind == Kind.CONSTRAINTS ? random.nextInt(1, 4) : random.nextInt(5) / 4;
        IntStream.range(0, constraints).forEach(any -> constrain(request));
        return Requests.inFull(request);
    }

    /** Each walk stays, or splits in two along a line so that its mean is kept. */
    private void step(int date) {
        boolean still = date > 0 && random.nextInt(6) == 0;
        boolean onGrid = margins || random.nextInt(3) > 0;
        int splits = still ? 0 : onGrid && assets == 1 ? 100 : 2;
        List<Walk> longer = new ArrayList<>();
        for (Walk walk : walks) {
            if (splits-- <= 0 || (date > 0 && random.nextInt(5) == 0)) {
                longer.add(moved(walk, new double[assets], 0, 1));
                continue;
            }
            double[] direction = new double[assets];
            Arrays.setAll(direction, k -> !onGrid ? random.nextDouble(-1, 1) : k == 0 ? 1 : random.nextInt(-1, 2));
            double up = margins ? 1 : random.nextInt(1, 3);
            double down = margins || dates > 4 ? 1 : random.nextInt(1, 3);
            double moving = date > 0 && random.nextInt(8) == 0 ? pick(List.of(1e-6, 1e-12, 1e-19)) : 1;
            longer.add(moved(walk, direction, up, moving * down / (up + down)));
            longer.add(moved(walk, direction, -down, moving * up / (up + down)));
            if (moving < 1) {
                longer.add(moved(walk, direction, 0, 1 - moving));
            }
        }
        walks = longer;
    }

    private static Walk moved(Walk walk, double[] direction, double length, double share) {
        double[][] path = Arrays.copyOf(walk.path(), walk.path().length + 1);
        double[] from = path[path.length - 2];
        path[path.length - 1] = new double[from.length];
        Arrays.setAll(path[path.length - 1], k -> from[k] + length * direction[k]);
        return new Walk(path, walk.mass() * share);
    }

    private Walk inPrices(Walk walk, double growth) {
        double[][] path = new double[dates][];
        Arrays.setAll(
                path,
                t -> Arrays.stream(walk.path()[t + 1])
                        .map(x -> x * scale * Math.pow(growth, t))
                        .toArray());
        return new Walk(path, walk.mass());
    }

    private Map<String, Object> marginal(int date) {
        return margins
                ? Requests.margins(IntStream.range(0, assets)
                        .mapToObj(k -> law(date, k, k + 1))
                        .toList())
                : law(date, 0, assets);
    }

    private Map<String, Object> law(int date, int from, int to) {
        Map<List<Double>, Double> law = new LinkedHashMap<>();
        walks.forEach(walk ->
                law.merge(Arrays.stream(walk.path()[date], from, to).boxed().toList(), walk.mass(), Double::sum));
        List<List<Double>> points = new ArrayList<>(law.keySet());
        List<Double> weights = new ArrayList<>(law.values());
        int oddity = random.nextInt(margins ? 12 : 6);
        if (oddity == 0) {
            double factor = pick(List.of(0.5, 1.01, 2.0));
            points.add(0, points.get(0).stream().map(x -> x * factor).toList());
            weights.add(0, 0.0);
        } else if (oddity == 1) {
            points.add(points.get(0));
            weights.set(0, weights.get(0) / 2);
            weights.add(weights.get(0));
        }
        return Map.of("type", "discrete", "points", points, "weights", weights);
    }

    private String payoff() {
        List<String> family = switch (kind) {
            case DATES -> WHOLE;
            case STATES -> STATES;
            case STEPS -> STEPS;
            default -> pick(List.of(WHOLE, STATES, STEPS));
        };
        String price = assets == 1
                ? "s[$1]"
                : pick(List.of("mean(k, 1, " + assets + ", s[$1][k])", "min(s[$1])", "max(s[$1])"));
        // A payoff that is 0 but on a mass of 1e-12 is beyond double precision, and is refused.
        boolean remote = walks.stream().anyMatch(walk -> walk.mass() < 1e-9);
        String body = (pick(dates == 1 ? ONE_DATE : family) + (remote ? " + P[1] / K" : ""))
                .replace("K", LEVEL + pick(List.of("", ".3")))
                .replaceAll("P\\[([^]]+)]", "(" + price + " / " + scale + ")");
        return pick(List.of(1.0, 1.0, -1.0, 1e-7, 1e6)) + " * (" + body + ")";
    }

    private void constrain(ObjectNode request) {
        String text = payoff();
        Payoff claim = Payoff.parse(text, dates, assets);
        double price = walks.stream()
                .mapToDouble(walk -> walk.mass() * claim.value(walk.path()))
                .sum();
        double room = pick(List.of(0.0, 0.0, 0.01, 0.3)) * Math.abs(price);
        ObjectNode constraint = Requests.constrain(request, text);
        int ends = random.nextInt(4);
        if (ends != 0) {
            constraint.put("lower", price - room);
        }
        if (ends != 1) {
            constraint.put("upper", price + room);
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
