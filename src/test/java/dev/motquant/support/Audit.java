package dev.motquant.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Checks a two-date bounds response as a model validator would: from its JSON alone, with the payoff written again in
 * Java and none of the service's code.
 */
public final class Audit {

    /** The part of a request that makes its response fit for an audit. */
    public static final String EVERYTHING = "include: ['measures', 'plan', 'hedge']";

    private final JsonNode response;
    private final ToDoubleBiFunction<double[], double[]> payoff;
    private final double allowedDrift;
    private final double[][] x;
    private final double[][] y;
    private final double[][] weights;
    private final double[] growth;
    private final double slack;

    private Audit(JsonNode response, ToDoubleBiFunction<double[], double[]> payoff, double allowedDrift) {
        this.response = response;
        this.payoff = payoff;
        this.allowedDrift = allowedDrift;
        x = table(response.at("/measures/0/points"));
        y = table(response.at("/measures/1/points"));
        weights =
                new double[][] {numbers(response.at("/measures/0/weights")), numbers(response.at("/measures/1/weights"))
                };
        JsonNode forwards = response.at("/diagnostics/forwards");
        growth = IntStream.range(0, x[0].length)
                .mapToDouble(k -> forwards.path(1).path(k).asDouble(1)
                        / forwards.path(0).path(k).asDouble(1))
                .toArray();
        double size = 0;
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < y.length; j++) {
                size += weights[0][i] * weights[1][j] * Math.abs(payoff.applyAsDouble(x[i], y[j]));
            }
        }
        slack = 1e-9 * size;
    }

    /** Asserts that each side's plan is a martingale with the marginals, that its hedge holds, and that both cost the value. */
    public static void check(JsonNode response, ToDoubleBiFunction<double[], double[]> payoff) {
        check(response, payoff, 0);
    }

    public static void check(JsonNode response, ToDoubleBiFunction<double[], double[]> payoff, double allowedDrift) {
        Audit audit = new Audit(response, payoff, allowedDrift);
        assertThat(response.propertyNames()).containsAnyOf("lower", "upper");
        for (String side : new String[] {"lower", "upper"}) {
            if (response.has(side)) {
                audit.checkPlan(response.get(side));
                audit.checkHedge(side);
            }
        }
    }

    public static double[] numbers(JsonNode array) {
        return JsonMapper.shared().treeToValue(array, double[].class);
    }

    public static double[][] table(JsonNode array) {
        return JsonMapper.shared().treeToValue(array, double[][].class);
    }

    private void checkPlan(JsonNode bound) {
        double[] mass = numbers(bound.at("/plan/mass"));
        double[][] sums = {new double[x.length], new double[y.length]};
        double[][] drifts = new double[x.length][growth.length];
        double price = 0;
        double travel = 0;
        for (int p = 0; p < mass.length; p++) {
            int i = bound.at("/plan/paths").get(p).get(0).asInt();
            int j = bound.at("/plan/paths").get(p).get(1).asInt();
            sums[0][i] += mass[p];
            sums[1][j] += mass[p];
            price += mass[p] * payoff.applyAsDouble(x[i], y[j]);
            for (int k = 0; k < growth.length; k++) {
                drifts[i][k] += mass[p] * gain(i, j, k);
                travel += mass[p] * Math.abs(y[j][k]);
            }
        }
        assertThat(Arrays.stream(mass).min().orElseThrow()).isNotNegative();
        assertThat(sums[0]).containsExactly(weights[0], within(1e-9));
        assertThat(sums[1]).containsExactly(weights[1], within(1e-9));
        assertThat(Arrays.stream(drifts)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .sum())
                .as("drift")
                .isLessThanOrEqualTo(allowedDrift + 1e-9 * travel);
        assertThat(price)
                .as("price under the plan")
                .isCloseTo(bound.path("value").asDouble(), within(10 * slack));
    }

    private void checkHedge(String side) {
        JsonNode hedge = response.get(side).path("hedge");
        double sign = side.equals("lower") ? 1 : -1;
        double[][] payments = table(hedge.path("static"));
        double[][] positions = hedge.path("dynamic").isEmpty()
                ? new double[x.length][growth.length]
                : table(hedge.at("/dynamic/0/positions"));
        double worst = 0;
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < y.length; j++) {
                double portfolio = payments[0][i] + payments[1][j];
                for (int k = 0; k < growth.length; k++) {
                    portfolio += positions[i][k] * gain(i, j, k);
                }
                worst = Math.max(worst, sign * (portfolio - payoff.applyAsDouble(x[i], y[j])));
            }
        }
        assertThat(worst).as("shortfall of the %s hedge", side).isLessThanOrEqualTo(slack);

        double largest = Arrays.stream(positions)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
        double charge = largest == 0 ? 0 : -sign * allowedDrift * largest;
        assertThat(hedge.path("driftCharge").asDouble(0)).isCloseTo(charge, within(slack));
        double cost = charge + dot(weights[0], payments[0]) + dot(weights[1], payments[1]);
        assertThat(cost)
                .as("cost of the %s hedge", side)
                .isCloseTo(response.get(side).path("value").asDouble(), within(slack));
    }

    private double gain(int i, int j, int asset) {
        return y[j][asset] - growth[asset] * x[i][asset];
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
