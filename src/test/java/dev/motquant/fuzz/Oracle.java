package dev.motquant.fuzz;

import static dev.motquant.support.Audit.numbers;
import static dev.motquant.support.Audit.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.continuum.ReturnedHedge;
import dev.motquant.fuzz.Puzzle.Truth;
import dev.motquant.service.pipeline.Replay;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Judges a result from its JSON and what the puzzle's maker knows. A wrong one fails an assertion. */
record Oracle(Puzzle puzzle) {

    static final List<String> SIDES = List.of("lower", "upper");

    void accept(Kind kind, JsonNode result) {
        if (kind != Kind.CONVEX_ORDER) {
            assertThat(puzzle.truth()).as("a result").isIn(Truth.SOUND, Truth.OPEN);
        }
        switch (kind.route) {
            case BOUNDS -> bounds(result);
            case QUANTISATIONS -> new Measures(puzzle).quantisation(result);
            case CONVEX_ORDER -> verdict(result);
            case STUDIES -> study(result);
            case CHAINS_BOUNDS -> new QuoteOracle(puzzle, result).accept();
            case CHAINS, UPLOADED_BOUNDS -> throw new IllegalArgumentException("Files have an oracle of their own");
        }
    }

    /** The size against which a bound's digits are counted. */
    double size(JsonNode bounds) {
        List<double[][]> atoms = atoms(bounds);
        List<double[]> weights = bounds.path("measures")
                .valueStream()
                .map(m -> numbers(m.path("weights")))
                .toList();
        double independent = meanSize(atoms, weights, new double[atoms.size()][], 0);
        return Math.max(bounds.at("/diagnostics/payoffSize").asDouble(), 1e-3 * independent);
    }

    private double meanSize(List<double[][]> atoms, List<double[]> weights, double[][] path, int t) {
        if (t == path.length) {
            return Math.abs(puzzle.claim().value().applyAsDouble(path));
        }
        double sum = 0;
        for (int i = 0; i < weights.get(t).length; i++) {
            path[t] = atoms.get(t)[i];
            sum += weights.get(t)[i] * meanSize(atoms, weights, path, t + 1);
        }
        return sum;
    }

    private static List<double[][]> atoms(JsonNode bounds) {
        return bounds.path("measures")
                .valueStream()
                .map(m -> table(m.path("points")))
                .toList();
    }

    void bounds(JsonNode result) {
        new Measures(puzzle).standForTheLaws(result, result.at("/diagnostics/construction"));
        Replay.check(puzzle.request(), result);
        double room = 2e-8 * size(result);
        List<double[][]> atoms = atoms(result);
        boolean regridded = result.path("warnings").toString().contains("as discrete laws");
        for (String side : SIDES) {
            JsonNode bound = result.get(side);
            assertThat(price(bound.path("plan"), atoms))
                    .as("price under the %s plan", side)
                    .isCloseTo(bound.path("value").asDouble(), within(room));
            if (bound.has("bracket")) {
                bracket(bound.get("bracket"), side.equals("lower") ? 1 : -1, atoms, regridded);
            }
        }
        double lower = result.at("/lower/value").asDouble();
        double upper = result.at("/upper/value").asDouble();
        assertThat(lower).as("lower against upper").isLessThanOrEqualTo(upper + room);
        assertThat(result.at("/diagnostics/startingPrice").asDouble(lower))
                .as("starting price")
                .isBetween(lower - room, upper + 2 * room);
    }

    private double price(JsonNode plan, List<double[][]> atoms) {
        double[] mass = numbers(plan.path("mass"));
        return IntStream.range(0, mass.length)
                .mapToDouble(p -> mass[p]
                        * puzzle.claim()
                                .value()
                                .applyAsDouble(IntStream.range(0, atoms.size())
                                        .mapToObj(t -> atoms.get(t)[
                                                plan.path("paths").get(p).get(t).asInt()])
                                        .toArray(double[][]::new)))
                .sum();
    }

    /** The hedge must hold on the laws' supports, unless they were put on a grid of their own, and cost their calls. */
    private void bracket(JsonNode bracket, double sign, List<double[][]> atoms, boolean regridded) {
        for (String end : List.of("low", "high")) {
            assertThat(bracket.hasNonNull(end)).as("an end or a reason").isNotEqualTo(bracket.has(end + "Reason"));
            assertThat(bracket.hasNonNull(end) || mayLackAnEnd())
                    .as("a bracket with no %s end: %s", end, bracket.path(end + "Reason"))
                    .isTrue();
        }
        if (bracket.hasNonNull("low") && bracket.hasNonNull("high")) {
            assertThat(bracket.get("low").asDouble())
                    .as("low end of a bracket")
                    .isLessThanOrEqualTo(bracket.get("high").asDouble());
        }
        if (!bracket.has("hedge")) {
            return;
        }
        ReturnedHedge hedge = new ReturnedHedge(bracket.get("hedge"));
        JsonNode laws = puzzle.request().path("marginals");
        Dice dice = new Dice(1);
        for (int trial = 0; trial < 2000 && !regridded; trial++) {
            double x = possiblePrice(dice, laws.get(0), atoms.get(0));
            double y = possiblePrice(dice, laws.get(1), atoms.get(1));
            ReturnedHedge.Payment payment = hedge.pays(x, y);
            assertThat(sign * (payment.value() - puzzle.claim().value().applyAsDouble(new double[][] {{x}, {y}})))
                    .as("shortfall of a bracket's hedge at %s, %s", x, y)
                    .isLessThanOrEqualTo(1e-11 * payment.size());
        }
        for (JsonNode option : bracket.at("/hedge/options")) {
            JsonNode law = laws.get(option.path("date").asInt() - 1);
            double strike = option.path("strike").asDouble();
            double parity = option.path("type").asString().equals("put") ? strike - Prices.mean(law, 0) : 0;
            double price = Prices.call(law, 0, strike) + parity;
            if (!Double.isNaN(price)) {
                assertThat(option.path("price").asDouble())
                        .as("price of %s", option)
                        .isCloseTo(price, within(1e-9 * (Measures.level(puzzle, 0) + Math.abs(strike))));
            }
        }
    }

    /** A pole can cost a bracket an end, and so can a payoff that grows faster than a tail from quotes has moments. */
    private boolean mayLackAnEnd() {
        Claim claim = puzzle.claim();
        boolean powerTails = puzzle.ladder().is("svi");
        return claim.singular()
                || (powerTails && (claim.degree() > 1 || claim.text().contains("log(")));
    }

    /** One of a discrete law's own points, and for any other law anywhere between two of its measure's atoms. */
    private static double possiblePrice(Dice dice, JsonNode law, double[][] atoms) {
        if (law.has("components")) {
            int part = dice.from(0, law.path("components").size() - 1);
            boolean held = law.path("weights").path(part).asDouble(1) > 0;
            return possiblePrice(dice, held ? law.path("components").get(part) : law, atoms);
        }
        if (Prices.call(law, 0, Prices.mean(law, 0)) == 0) {
            return Prices.mean(law, 0);
        }
        if (law.path("type").asString().equals("discrete")) {
            int i = dice.from(0, law.path("points").size() - 1);
            return law.path("weights").path(i).asDouble(1) > 0
                    ? Prices.entry(law.path("points").get(i), 0)
                    : possiblePrice(dice, law, atoms);
        }
        double one = atoms[dice.from(0, atoms.length - 1)][0];
        double other = atoms[dice.from(0, atoms.length - 1)][0];
        return one + dice.between(0, 1) * (other - one);
    }

    private void verdict(JsonNode result) {
        if (result.path("ordered").asBoolean()) {
            assertThat(puzzle.truth()).as("ordered").isNotEqualTo(Truth.DISORDERED);
        } else {
            new Excuses(puzzle).witness(result);
        }
        if (result.path("ordered").asBoolean()
                || puzzle.request().path("repair").asBoolean()) {
            Measures measures = new Measures(puzzle);
            measures.standForTheLaws(result, result.path("construction"));
            measures.joinedBy(result.get("plan"), result, 0, true);
        }
    }

    private void study(JsonNode result) {
        JsonNode levels = puzzle.request().path("levels");
        assertThat(result.path("rows")
                        .valueStream()
                        .map(row -> row.path("cells").asInt()))
                .containsExactlyElementsOf(
                        levels.valueStream().map(JsonNode::asInt).toList());
        JsonNode finest = result.path("finest");
        new Oracle(puzzle.with("levels", null)).bounds(finest);
        for (String side : SIDES) {
            assertThat(result.path("rows").findValues(side))
                    .contains(finest.get(side).get("value"));
            assertThat(result.get(side).hasNonNull("limit") || result.get(side).has("reason"))
                    .as("a limit or a reason")
                    .isTrue();
        }
    }
}
