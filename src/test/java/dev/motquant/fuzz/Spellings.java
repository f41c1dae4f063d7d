package dev.motquant.fuzz;

import java.util.List;
import tools.jackson.databind.JsonNode;

/** One claim on two expiries of a chain, written in several ways: an event, and what is paid if it happens or not. */
final class Spellings {

    /** K is a barrier, W a move and R a return. The spellings of one event agree on every pair of doubles. */
    private static final List<List<String>> EXACT = List.of(
            List.of(
                    "x <= K or y <= K",
                    "minOver(s) <= K",
                    "not (min(x, y) > K)",
                    "if(x < y, x, y) <= K",
                    "max(K - x, K - y) >= 0",
                    "sum(s[t] <= K) > 0"),
            List.of("x >= K or y >= K", "maxOver(s) >= K", "maxOver(s / K) >= 1", "1 - (x < K) * (y < K)"),
            List.of("x > K and y > K", "minOver(s) > K", "min(x - K, y - K) > 0", "max(minOver(s) - K, 0) > 0"),
            List.of("x < K and y > K or x > K and y < K", "(x - K) * (y - K) < 0", "minOver(s) < K and maxOver(s) > K"),
            List.of("y > x and y < K", "min(y - x, K - y) > 0", "y / x > 1 and max(x, y) < K"),
            List.of("y - x > W or x - y > W", "abs(y - x) > W", "maxOver(s) - minOver(s) > W"));

    /** These differ where rounding decides, which no model can use unless the barrier is a strike. */
    private static final List<List<String>> ROUNDED = List.of(
            List.of("x <= K or y <= K", "(x + y - abs(x - y)) / 2 <= K", "y - max(y - x, 0) <= K"),
            List.of("x > K or y > K", "log(maxOver(s) / K) > 0", "x + max(y - x, 0) > K"),
            List.of("y > R * x and y < K", "y / x > R and y < K", "min(y - R * x, K - y) > 0"),
            List.of("x + y > 2 * K and y < K", "mean(s) > K and y < K"));

    private static final List<String> PAYMENTS = List.of(
            "W * (E)",
            "if(E, 0, W)",
            "if(E, max(K + W - y, 0), 0)",
            "max(y - x, 0) * (E)",
            "min(abs(y - x), W) - W * (E)");

    private Spellings() {}

    /** Some payoffs that are equal, for the expiries of a request. The first has the plainest spelling. */
    static List<String> of(Dice dice, JsonNode expiries) {
        double forward = expiries.get(0).get("forward").asDouble();
        List<JsonNode> strikes = expiries.findValues("strike");
        double strike = dice.among(strikes).asDouble();
        double reach = strikes.stream()
                .mapToDouble(other -> Math.abs(other.asDouble() - forward))
                .max()
                .orElseThrow();
        double move = Math.max(reach, 1e-3 * forward) * dice.between(0.05, 0.6);
        boolean onStrike = dice.chance(0.5);
        double barrier = onStrike ? strike : strike * Math.exp(Math.min(1, move / forward) * dice.between(-1, 1));
        String payment = dice.among(PAYMENTS);
        return dice.among(onStrike || dice.chance(0.4) ? EXACT : ROUNDED).stream()
                .map(event -> payment.replace("E", event)
                        .replaceAll("\\bK\\b", String.valueOf(barrier))
                        .replaceAll("\\bW\\b", String.valueOf(move))
                        .replaceAll("\\bR\\b", String.valueOf(1 + move / forward)))
                .toList();
    }
}
