package dev.motquant.fuzz;

import static dev.motquant.fuzz.Json.object;

import dev.motquant.fuzz.Puzzle.Truth;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.node.ObjectNode;

/** Chains that a known martingale prices: with wide spreads, ticks or no spread at all, and at times a stale quote. */
record Quotes(Dice dice, double unit) {

    Puzzle make() {
        return make((int) dice.among(1, 2, 2, 2, 2, 3));
    }

    Puzzle make(int dates) {
        Lines lines = new Lines(dice, dates);
        Ladder model = lines.quotable();
        double growth = dice.among(1, 1.02, 0.95);
        double spread = dice.among(0, 1e-9, 1e-3, 0.02, 0.3);
        double tick = dice.among(0, 0, 1e-3) * model.widths()[0];
        double stale = dice.among(0, 0, 0, 0.15);
        List<ObjectNode> expiries = new ArrayList<>();
        for (ObjectNode law : model.laws()) {
            int t = expiries.size();
            double forward = Prices.mean(law, 0);
            double scale = unit * Math.pow(growth, t);
            double discount = Math.pow(0.98, t);
            List<ObjectNode> quotes = new ArrayList<>();
            for (double strike : lines.strikes(model, dates == 3 ? 5 : 9)) {
                double price = Math.max(0, Prices.call(law, 0, strike) - Math.max(0, forward - strike));
                price *= discount * (dice.chance(stale) ? dice.among(0.2, 3) : 1);
                quotes.add(object(
                        "type", strike < forward ? "put" : "call",
                        "strike", scale * strike,
                        "bid", scale * Math.max(0, price * (1 - spread) - tick),
                        "ask", scale * Math.max(price * (1 + spread) + tick, 1e-9 * forward)));
            }
            expiries.add(object(
                    "expiry", (t + 1) + "Y", "forward", scale * forward, "discount", discount, "quotes", quotes));
        }
        Claim claim = new Claims(dice, model, unit).inSteps();
        ObjectNode request = object("expiries", expiries, "payoff", claim.text());

        // Only a domain that holds all of the model's prices is sure to admit its quotes.
        boolean covered = (model.is("discrete") || model.is("uniform")) && dice.chance(0.7) && within(model);
        return new Puzzle(
                covered ? Json.with(request, "domainLower", 0.02, "domainUpper", 5) : request,
                claim,
                model,
                unit,
                covered && stale == 0 ? Truth.SOUND : Truth.OPEN);
    }

    private static boolean within(Ladder model) {
        ObjectNode last = model.laws().get(model.dates() - 1);
        double forward = Prices.mean(last, 0);
        return model.is("uniform")
                || last.path("points")
                        .valueStream()
                        .mapToDouble(point -> Prices.entry(point, 0) / forward)
                        .allMatch(ratio -> ratio > 0.03 && ratio < 4);
    }
}
