package dev.motquant.service.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.HedgeJson;
import dev.motquant.contract.MeasureJson;
import dev.motquant.contract.PlanJson;
import dev.motquant.payoff.Payoff;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import tools.jackson.databind.JsonNode;

/** Checks plans and hedges as a client would: path by path, from the JSON and its documented meaning alone. */
public final class Replay {

    private static final int MOST_PATHS = 20_000;

    private final BoundsRequest request;
    private final MeasureJson[] measures;
    private final double[][] forwards;
    private final int dates;
    private final int assets;

    /** @param forwards the response's, or a missing node */
    Replay(JsonNode request, JsonNode measures, JsonNode forwards) {
        this.request = Requests.read(request);
        this.measures = Requests.JSON.treeToValue(measures, MeasureJson[].class);
        dates = this.measures.length;
        assets = this.measures[0].points()[0].length;
        double[] ones = new double[assets];
        Arrays.fill(ones, 1);
        this.forwards = forwards.isMissingNode()
                ? Arrays.stream(this.measures).map(any -> ones).toArray(double[][]::new)
                : Requests.JSON.treeToValue(forwards, double[][].class);
    }

    /** Checks each side that was asked for, in a response that has measures, plans and hedges. */
    public static void check(JsonNode request, JsonNode response) {
        Replay replay = new Replay(request, response.get("measures"), response.at("/diagnostics/forwards"));
        for (String side :
                request.has("bound") ? List.of(request.get("bound").asString()) : List.of("lower", "upper")) {
            double value = Requests.value(response, side);
            replay.hedge(
                    response.get(side).get("hedge"),
                    replay.request.payoff(),
                    replay.request.knownPrices(),
                    side,
                    value);
            PlanJson plan = Requests.JSON.treeToValue(response.get(side).get("plan"), PlanJson.class);
            if (plan.paths() != null) {
                replay.plan(plan.paths(), Objects.requireNonNull(plan.mass()), value);
            }
            if (plan.steps() != null) {
                replay.steps(plan.steps(), value);
            }
        }
    }

    void hedge(JsonNode json, String text, List<BoundsRequest.Constraint> known, String side, double value) {
        HedgeJson hedge = Requests.JSON.treeToValue(json, HedgeJson.class);
        double sign = side.equals("lower") ? 1 : -1;
        List<HedgeJson.Claim> held = Objects.requireNonNullElse(hedge.constraints(), List.of());
        assertThat(held).hasSameSizeAs(known);
        List<Double> costs = new ArrayList<>(List.of(Objects.requireNonNullElse(hedge.driftCharge(), 0.0), -value));
        for (int t = 0; t < dates; t++) {
            for (int i = 0; i < measures[t].weights().length; i++) {
                costs.add(measures[t].weights()[i] * hedge.payments()[t][i]);
            }
        }
        for (int c = 0; c < held.size(); c++) {
            costs.add(held.get(c).quantity() * held.get(c).price());
            if (held.get(c).quantity() != 0) {
                assertThat(held.get(c).price())
                        .isEqualTo(
                                sign * held.get(c).quantity() > 0
                                        ? known.get(c).lower()
                                        : known.get(c).upper());
            }
        }
        assertThat(Math.abs(sum(costs)))
                .as("cost less value")
                .isLessThanOrEqualTo(1e-12 * size(costs) + cancelled(hedge));
        singleAssets(hedge);

        Payoff payoff = parse(text);
        List<Payoff> claims = known.stream().map(price -> parse(price.payoff())).toList();
        double rounding = 1e-14 * largest(payoff);
        for (int[] path : paths()) {
            List<Double> terms = proceeds(hedge, path);
            for (int c = 0; c < held.size(); c++) {
                terms.add(held.get(c).quantity() * claims.get(c).value(prices(path)));
            }
            terms.add(-payoff.value(prices(path)));
            if (!(sign * sum(terms) <= rounding + 1e-12 * (size(terms) + size(costs)))) {
                throw new AssertionError(
                        "The " + side + " hedge fails by " + sum(terms) + " on " + Arrays.toString(path));
            }
        }
    }

    /** The rounding of options on single assets, which may cancel in the static payments that they add up to. */
    private double cancelled(HedgeJson hedge) {
        double size = 0;
        for (int t = 0; t < dates && hedge.staticByAsset() != null; t++) {
            for (int k = 0; k < assets; k++) {
                double[] weights = measures[t].margins().get(k).weights();
                for (int i = 0; i < weights.length; i++) {
                    size += weights[i] * Math.abs(hedge.staticByAsset()[t][k][i]);
                }
            }
        }
        return 4 * Math.ulp(1.0) * size;
    }

    private void singleAssets(HedgeJson hedge) {
        for (int t = 0; t < dates && measures[t].margins() != null; t++) {
            for (int i = 0; i < hedge.payments()[t].length; i++) {
                double sum = 0;
                for (int k = 0; k < assets; k++) {
                    sum += Objects.requireNonNull(hedge.staticByAsset())[t][k][ownAtom(t, k, i)];
                }
                assertThat(sum).isEqualTo(hedge.payments()[t][i]);
            }
        }
    }

    private List<Double> proceeds(HedgeJson hedge, int[] path) {
        List<Double> terms = new ArrayList<>();
        for (int t = 0; t < dates; t++) {
            terms.add(hedge.payments()[t][path[t]]);
        }
        int state = path[0];
        for (int t = 0; t < hedge.dynamic().size(); t++) {
            HedgeJson.Holding holding = hedge.dynamic().get(t);
            if (t > 0 && hedge.transitions() != null) {
                state = hedge.transitions()[t - 1][state][path[t]];
            }
            int row = holding.dates() == null ? state : 0;
            for (int date : Objects.requireNonNullElse(holding.dates(), new int[0])) {
                assertThat(date).isLessThanOrEqualTo(t + 1);
                row = row * measures[date - 1].weights().length + path[date - 1];
            }
            for (int k = 0; k < assets; k++) {
                terms.add(holding.positions()[row][k] * move(path, t, k));
            }
        }
        return terms;
    }

    private void plan(int[][] paths, double[] mass, double value) {
        assertThat(Arrays.stream(mass).min().orElseThrow()).isNotNegative();
        for (int t = 0; t < dates; t++) {
            marginal(t, paths, t, mass);
        }
        for (int t = 0; t + 1 < dates; t++) {
            Map<String, Double> drift = new HashMap<>();
            for (int p = 0; p < paths.length; p++) {
                for (int k = 0; k < assets; k++) {
                    String history = k + Arrays.toString(Arrays.copyOf(paths[p], t + 1));
                    drift.merge(history, mass[p] * move(paths[p], t, k), Double::sum);
                }
            }
            double level = Arrays.stream(measures[t + 1].points())
                    .flatMapToDouble(Arrays::stream)
                    .map(Math::abs)
                    .max()
                    .orElseThrow();
            assertThat(size(List.copyOf(drift.values())))
                    .as("drift given the whole past")
                    .isLessThanOrEqualTo(request.discretisation().allowedDrift() + 1e-9 * level);
        }
        priced(request.payoff(), paths, mass, value, value);
        for (BoundsRequest.Constraint known : request.knownPrices()) {
            priced(
                    known.payoff(),
                    paths,
                    mass,
                    Objects.requireNonNullElse(known.lower(), Double.NEGATIVE_INFINITY),
                    Objects.requireNonNullElse(known.upper(), Double.POSITIVE_INFINITY));
        }
    }

    private void priced(String text, int[][] paths, double[] mass, double lower, double upper) {
        Payoff payoff = parse(text);
        double price = 0;
        for (int p = 0; p < paths.length; p++) {
            price += mass[p] * payoff.value(prices(paths[p]));
        }
        double room = 1e-8 * largest(payoff);
        assertThat(price).as(text).isBetween(lower - room, upper + room);
    }

    private double largest(Payoff payoff) {
        return paths().stream()
                .mapToDouble(path -> Math.abs(payoff.value(prices(path))))
                .max()
                .orElseThrow();
    }

    /** Each step has its marginals; and if the chain has few enough paths, they are a plan. */
    private void steps(List<PlanJson.Step> steps, double value) {
        record Route(int[] path, int state, double mass) {}
        assertThat(steps).hasSize(dates - 1);
        List<Route> routes = new ArrayList<>();
        for (int t = 0; t < steps.size(); t++) {
            PlanJson.Step step = steps.get(t);
            marginal(t, step.paths(), 0, step.mass());
            marginal(t + 1, step.paths(), 1, step.mass());
            int[][] states = Objects.requireNonNullElse(step.states(), step.paths());
            Map<Integer, Double> leaving = new HashMap<>();
            for (int m = 0; m < states.length; m++) {
                leaving.merge(states[m][0], step.mass()[m], Double::sum);
            }
            if (t == 0) {
                for (var start : leaving.entrySet()) {
                    routes.add(new Route(new int[] {start.getKey()}, start.getKey(), start.getValue()));
                }
            }
            List<Route> longer = new ArrayList<>();
            for (Route route : routes.size() > MOST_PATHS ? List.<Route>of() : routes) {
                for (int m = 0; m < states.length; m++) {
                    if (states[m][0] == route.state()) {
                        int[] path = Arrays.copyOf(route.path(), t + 2);
                        path[t + 1] = step.paths()[m][1];
                        double odds = step.mass()[m] / Objects.requireNonNull(leaving.get(route.state()));
                        longer.add(new Route(path, states[m][1], route.mass() * odds));
                    }
                }
            }
            routes = longer;
        }
        if (!routes.isEmpty()) {
            plan(
                    routes.stream().map(Route::path).toArray(int[][]::new),
                    routes.stream().mapToDouble(Route::mass).toArray(),
                    value);
        }
    }

    private void marginal(int date, int[][] paths, int place, double[] mass) {
        List<MeasureJson> own = measures[date].margins();
        for (int k = 0; k < (own == null ? 1 : assets); k++) {
            double[] weights = (own == null ? measures[date] : own.get(k)).weights();
            double[] found = new double[weights.length];
            for (int p = 0; p < paths.length; p++) {
                found[own == null ? paths[p][place] : ownAtom(date, k, paths[p][place])] += mass[p];
            }
            assertThat(found).containsExactly(weights, within(1e-9));
        }
    }

    private int ownAtom(int date, int asset, int atom) {
        List<MeasureJson> own = Objects.requireNonNull(measures[date].margins());
        int index = atom;
        for (int k = assets - 1; k > asset; k--) {
            index /= own.get(k).weights().length;
        }
        index %= own.get(asset).weights().length;
        assertThat(own.get(asset).points()[index][0]).isEqualTo(measures[date].points()[atom][asset]);
        return index;
    }

    /** Every path, or a sample if they are too many. */
    private List<int[]> paths() {
        double count = Arrays.stream(measures)
                .mapToDouble(measure -> measure.weights().length)
                .reduce(1, (a, b) -> a * b);
        SplittableRandom random = new SplittableRandom(1);
        List<int[]> paths = new ArrayList<>();
        for (int p = 0; p < Math.min(count, MOST_PATHS); p++) {
            int[] path = new int[dates];
            for (int t = 0, rest = p; t < dates; rest /= measures[t++].weights().length) {
                int atoms = measures[t].weights().length;
                path[t] = count > MOST_PATHS ? random.nextInt(atoms) : rest % atoms;
            }
            paths.add(path);
        }
        return paths;
    }

    private double move(int[] path, int t, int k) {
        return measures[t + 1].points()[path[t + 1]][k]
                - measures[t].points()[path[t]][k] * (forwards[t + 1][k] / forwards[t][k]);
    }

    private double[][] prices(int[] path) {
        double[][] prices = new double[dates][];
        Arrays.setAll(prices, t -> measures[t].points()[path[t]]);
        return prices;
    }

    private Payoff parse(String text) {
        return Payoff.parse(text, dates, assets);
    }

    private static double sum(List<Double> terms) {
        return terms.stream().mapToDouble(term -> term).sum();
    }

    private static double size(List<Double> terms) {
        return terms.stream().mapToDouble(Math::abs).sum();
    }
}
