package dev.motquant.continuum;

import java.util.function.DoubleBinaryOperator;
import tools.jackson.databind.JsonNode;

/** A bracket's hedge, read from the response alone as docs/bracket.md describes it. */
public record ReturnedHedge(JsonNode json) {

    /** What it pays on one path, and the size of the terms that were added up. */
    public record Payment(double value, double size) {
        Payment plus(double term) {
            return new Payment(value + term, size + Math.abs(term));
        }
    }

    public Payment pays(double x, double y) {
        Payment payment = new Payment(0, 0).plus(number(json, "cash"));
        for (JsonNode option : json.path("options")) {
            double moneyness = (option.path("date").asInt() == 1 ? x : y) - number(option, "strike");
            payment = payment.plus(number(option, "quantity") * Math.max(0, isCall(option) ? moneyness : -moneyness));
        }
        for (JsonNode tail : json.path("tails")) {
            payment = payment.plus(
                    number(tail, "quantity") * tailPays(tail, tail.path("date").asInt() == 1 ? x : y));
        }
        return payment.plus(delta(x) * (y - number(json.path("delta"), "carry") * x));
    }

    static double tailPays(JsonNode tail, double price) {
        double strike = number(tail, "strike");
        double centre = number(tail, "centre");
        boolean beyond = tail.path("side").asString().equals("above") ? price > strike : price < strike;
        return beyond ? Math.pow((price - centre) / (strike - centre), number(tail, "power")) : 0;
    }

    private double delta(double x) {
        JsonNode spots = json.at("/delta/spots");
        JsonNode positions = json.at("/delta/positions");
        for (int k = 0; k < spots.size(); k++) {
            if (x <= spots.get(k).asDouble()) {
                if (k == 0) {
                    JsonNode inverse = json.at("/delta/inverse");
                    return inverse.isNumber() && x < spots.get(0).asDouble()
                            ? inverse.asDouble() / x
                            : positions.get(0).asDouble();
                }
                double left = spots.get(k - 1).asDouble();
                double share = (x - left) / (spots.get(k).asDouble() - left);
                return (1 - share) * positions.get(k - 1).asDouble()
                        + share * positions.get(k).asDouble();
            }
        }
        return positions.get(spots.size() - 1).asDouble();
    }

    /**
     * Its cost, with the options priced from outside.
     *
     * @param call the price of a call, from its date and strike
     * @param forwards each date's mean, which gives the puts by parity
     */
    double cost(DoubleBinaryOperator call, double... forwards) {
        double cost = number(json, "cash");
        for (JsonNode option : json.path("options")) {
            int date = option.path("date").asInt();
            double strike = number(option, "strike");
            double price = call.applyAsDouble(date, strike) + (isCall(option) ? 0 : strike - forwards[date - 1]);
            cost += number(option, "quantity") * price;
        }
        for (JsonNode tail : json.path("tails")) {
            cost += number(tail, "quantity") * number(tail, "price");
        }
        return cost;
    }

    private static boolean isCall(JsonNode option) {
        return option.path("type").asString().equals("call");
    }

    private static double number(JsonNode node, String name) {
        return node.required(name).asDouble();
    }
}
