package dev.motquant.service.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.BoundJson;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.HedgeJson;
import dev.motquant.contract.MeasureJson;
import dev.motquant.contract.PlanJson;
import dev.motquant.core.Refusal;
import dev.motquant.numerics.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Claims that the holder may exercise, checked from the response alone. */
class EarlyExerciseTest {

    private static final String TWO_DATES = """
            {"marginals": [{"type": "discrete", "points": [1, 3]},
                           {"type": "discrete", "points": [0, 2, 4], "weights": [0.4, 0.2, 0.4]}],
             "payoff": "if(t == 1, s[t] == 1, 8 * (s[t] == 4))", "exercise": [1, 2]}""";

    /** A model that exercises by the prices alone reaches only 3.5. Holding to the end is worth 8 × 0.4. */
    @ParameterizedTest
    @ValueSource(strings = {"auto", "dense"})
    void theHolderMayKnowMoreThanThePrices(String solver) {
        JsonNode response = Requests.answer(Requests.inFull(twoDates().put("solver", solver)));

        assertThat(Requests.value(response, "upper")).isCloseTo(3.6, within(1e-9));
        assertThat(Requests.value(response, "lower")).isCloseTo(3.2, within(1e-9));
        assertThat(response.at("/lower/exerciseRule/from").asInt()).isEqualTo(2);
        assertThat(response.at("/summary/text").asString()).contains("may not be the best possible");
        assertThat(response.at("/warnings/0").asString()).contains("may not be the best possible");
        assertThat(response.at("/diagnostics/atoms").toString()).isEqualTo("[2,3]");
        replay(response, (s, t) -> t == 0 ? (s[0] == 1 ? 1 : 0) : (s[1] == 4 ? 8 : 0), List.of(0, 1));
    }

    @Test
    void aPaymentThatReadsThePastIsHedgedOnSomeDatesOnly() {
        ObjectNode request = exercised(
                        Requests.lognormals(4, 0.5, "maxOver(u, 1, t, s[u]) - s[t] - 0.05 * t"), "2..4/2")
                .put("cells", 5);
        JsonNode response = Requests.answer(Requests.inFull(request.deepCopy()));
        JsonNode dense = Requests.answer(request.put("solver", "dense"));

        replay(
                response,
                (s, t) -> Arrays.stream(s, 0, t + 1).max().orElseThrow() - s[t] - 0.05 * (t + 1),
                List.of(1, 3));
        for (String side : List.of("lower", "upper")) {
            assertThat(Requests.value(response, side)).isCloseTo(Requests.value(dense, side), within(1e-8));
        }
    }

    @Test
    void aHedgeOnManyDatesIsReplayedByItsStates() {
        JsonNode response = Requests.answer(
                Requests.inFull(exercised(Requests.lognormals(6, 0.2, "(1 - s[t]) * (1 - t / 10)"), "all")
                        .put("cells", 6)));

        assertThat(response.at("/upper/hedge").has("transitions")).isTrue();
        replay(
                response,
                (s, t) -> (1 - s[t]) * (1 - (t + 1) / 10.0),
                IntStream.range(0, 6).boxed().toList());
    }

    /** By Jensen's inequality no early exercise gains, so both bounds are Black and Scholes's price. */
    @Test
    void aPutWithNoInterestIsEuropeanOnContinuousLaws() {
        JsonNode response = Requests.answer(exercised(Requests.lognormals(4, 0.25, "max(1 - s[t], 0)"), "all"));

        for (String side : List.of("lower", "upper")) {
            assertThat(Requests.value(response, side)).isCloseTo(0.0994764497, within(1e-6));
            assertThat(response.at("/" + side + "/error").asDouble()).isLessThan(5e-4);
        }
    }

    /** The holder takes the first chance, so the claim is a one-touch, and a rule that waits would lose. */
    @Test
    void aDigitalIsExercisedAtOnce() {
        JsonNode american = Requests.answer(exercised(Requests.lognormals(3, 0.25, "s[t] >= 1.2"), "all"));
        JsonNode touch = Requests.answer(Requests.lognormals(3, 0.25, "maxOver(s) >= 1.2"));
        JsonNode fading = Requests.answer(exercised(Requests.lognormals(3, 0.25, "(s[t] >= 0.9) * (4 - t)"), "all"));

        for (String side : List.of("lower", "upper")) {
            double errors = american.at("/" + side + "/error").asDouble()
                    + touch.at("/" + side + "/error").asDouble();
            assertThat(Requests.value(american, side)).isCloseTo(Requests.value(touch, side), within(errors));
        }
        assertThat(fading.at("/lower/exerciseRule/from").asInt()).isEqualTo(1);
        // Exercise on the first date alone is worth 3 P(s[1] ≥ 0.9).
        assertThat(Requests.value(fading, "lower")).isGreaterThan(3 * 0.782);
    }

    @Test
    void freeDependenceAndKnownPricesAgreeWithTheDenseSolver() {
        ObjectNode request =
                exercised(Requests.margins(2, 2, "(max(s[t]) - 1) / t"), "all").put("cells", 3);
        double free = Requests.value(Requests.answer(request), "upper");
        Requests.constrain(request, "abs(x1 - x2)").put("upper", 0.12);
        JsonNode response = Requests.answer(request);
        JsonNode dense = Requests.answer(request.put("solver", "dense"));

        assertThat(Requests.value(response, "upper")).isLessThan(free - 1e-3);
        for (String side : List.of("lower", "upper")) {
            assertThat(Requests.value(response, side)).isCloseTo(Requests.value(dense, side), within(1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"exercise": [1, 3]}          | /exercise/1 | names date 3, but the claim has 2
            {"exercise": [2, 1]}          | /exercise/1 | earliest first
            {"payoff": "y - s[t]"}        | /payoff     | looks ahead
            {"payoff": "1 / (s[t] - 2)"}  | /payoff     | s[2] = 2
            {"include": ["bracket"]}      | /include    | early exercise
            """)
    void badTermsAreRefusedAtTheirField(String change, String pointer, String cause) {
        ObjectNode request = twoDates().setAll((ObjectNode) Requests.JSON.readTree(change));

        assertThatThrownBy(() -> Requests.answer(request)).isInstanceOfSatisfying(Refusal.class, refusal -> {
            assertThat(refusal.faults().get(0).pointer()).isEqualTo(pointer);
            assertThat(refusal.getMessage()).contains(cause);
        });
    }

    private static ObjectNode twoDates() {
        return (ObjectNode) Requests.JSON.readTree(TWO_DATES);
    }

    private static ObjectNode exercised(ObjectNode request, String dates) {
        request.putArray("exercise").add(dates);
        return request;
    }

    /** Checks both hedges on seeded paths, and the upper plan. Dates count from 0. */
    private static void replay(JsonNode json, ToDoubleBiFunction<double[], Integer> amount, List<Integer> chances) {
        BoundsResponse response = Requests.JSON.treeToValue(json, BoundsResponse.class);
        List<MeasureJson> measures = response.measures();
        ChainBoundsResponse.Rule rule = response.lower().exerciseRule();
        int last = chances.get(chances.size() - 1);
        SplittableRandom random = new SplittableRandom(1);
        for (int draw = 0; draw < 300; draw++) {
            int[] path = measures.stream()
                    .mapToInt(measure -> random.nextInt(measure.weights().length))
                    .toArray();
            double[] prices = prices(measures, path);
            assertThat(proceeds(response.upper().hedge(), prices, path, -1)).isGreaterThan(-1e-9);
            for (int date : chances) {
                assertThat(proceeds(response.upper().hedge(), prices, path, date))
                        .isGreaterThan(amount.applyAsDouble(prices, date) - 1e-9);
            }
            double ruled = chances.stream()
                    .filter(t -> t + 1 >= rule.from()
                            && amount.applyAsDouble(prices, t) > (t == last ? 0 : rule.threshold()))
                    .mapToDouble(t -> amount.applyAsDouble(prices, t))
                    .findFirst()
                    .orElse(0);
            assertThat(proceeds(response.lower().hedge(), prices, path, -1)).isLessThan(ruled + 1e-9);
        }
        for (BoundJson bound : List.of(response.lower(), response.upper())) {
            double cost = IntStream.range(0, measures.size())
                    .mapToDouble(t ->
                            Vectors.dot(measures.get(t).weights(), bound.hedge().payments()[t]))
                    .sum();
            assertThat(cost).isCloseTo(bound.value(), within(1e-12));
        }
        attains(response.upper(), measures, amount);
    }

    /** The plan is a martingale given the prices so far and the holder's choice, and pays the bound. */
    private static void attains(
            BoundJson bound, List<MeasureJson> measures, ToDoubleBiFunction<double[], Integer> amount) {
        PlanJson plan = bound.plan();
        Map<String, Double> drifts = new HashMap<>();
        double price = 0;
        for (int p = 0; p < plan.paths().length; p++) {
            double[] prices = prices(measures, plan.paths()[p]);
            int date = plan.exercised()[p];
            price += date < 0 ? 0 : plan.mass()[p] * amount.applyAsDouble(prices, date);
            for (int t = 0; t + 1 < prices.length; t++) {
                String known = Arrays.toString(Arrays.copyOf(prices, t + 1)) + (date <= t ? date : -1);
                drifts.merge(known, plan.mass()[p] * (prices[t + 1] - prices[t]), Double::sum);
            }
        }
        assertThat(drifts.values().stream().mapToDouble(Math::abs).sum()).isLessThan(1e-9);
        assertThat(price).isCloseTo(bound.value(), within(1e-8));
    }

    private static double[] prices(List<MeasureJson> measures, int[] path) {
        return IntStream.range(0, path.length)
                .mapToDouble(t -> measures.get(t).points()[path[t]][0])
                .toArray();
    }

    private static double proceeds(HedgeJson hedge, double[] prices, int[] path, int exercised) {
        int[] doubled = hedge.exercise() == null ? new int[0] : hedge.exercise();
        int[] index = path.clone();
        if (exercised >= 0) {
            index[exercised] += hedge.payments()[exercised].length;
        }
        double total = IntStream.range(0, path.length)
                .mapToDouble(t -> hedge.payments()[t][path[t]])
                .sum();
        for (int t = 0, state = index[0]; t < hedge.dynamic().size(); t++) {
            HedgeJson.Holding holding = hedge.dynamic().get(t);
            state = t > 0 && hedge.transitions() != null ? hedge.transitions()[t - 1][state][index[t]] : state;
            int row = holding.dates() == null ? state : 0;
            for (int date : holding.dates() == null ? new int[0] : holding.dates()) {
                row = row * hedge.payments()[date - 1].length * (Arrays.binarySearch(doubled, date) >= 0 ? 2 : 1)
                        + index[date - 1];
            }
            total += holding.positions()[row][0] * (prices[t + 1] - prices[t]);
        }
        return total;
    }
}
