package dev.motquant.fuzz;

import tools.jackson.databind.node.ObjectNode;

/**
 * A request, with what its maker knows of it.
 *
 * @param claim its payoff, on the routes that take one
 * @param ladder its marginals, in units of {@code unit}
 */
record Puzzle(ObjectNode request, Claim claim, Ladder ladder, double unit, Truth truth) {

    enum Truth {
        /** A martingale fits everything that the request says. */
        SOUND,
        /** The marginals are out of order by far more than rounding. */
        DISORDERED,
        /** A constraint lies well outside the range that the marginals allow. */
        CONFLICTING,
        /** Either may be so, and only a proof can tell. */
        OPEN
    }

    Puzzle with(Object... members) {
        return new Puzzle(Json.with(request, members), claim, ladder, unit, truth);
    }

    Puzzle paying(Claim other) {
        return new Puzzle(request, other, ladder, unit, truth).with("payoff", other.text());
    }

    Puzzle knownTo(Truth known) {
        return new Puzzle(request, claim, ladder, unit, known);
    }
}
