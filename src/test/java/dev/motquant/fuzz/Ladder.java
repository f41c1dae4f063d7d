package dev.motquant.fuzz;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.node.ObjectNode;

/**
 * Marginals that are in convex order by construction.
 *
 * @param couplings those that fit them
 * @param centres where each asset's prices lie
 * @param widths how far they spread on the last date
 * @param positive whether every price is above zero
 * @param strict whether the last law is wider than the first by far more than rounding
 */
record Ladder(
        List<ObjectNode> laws,
        List<ObjectNode> couplings,
        double[] centres,
        double[] widths,
        boolean positive,
        boolean strict) {

    int dates() {
        return laws.size();
    }

    int assets() {
        return centres.length;
    }

    boolean is(String type) {
        return laws.stream().allMatch(law -> law.path("type").asString().equals(type));
    }

    Ladder withLaws(List<ObjectNode> others) {
        return new Ladder(others, List.of(Json.typed("auto")), centres, widths, positive, strict);
    }

    Ladder alsoCoupledBy(ObjectNode... more) {
        return new Ladder(
                laws, Stream.concat(couplings.stream(), Stream.of(more)).toList(), centres, widths, positive, strict);
    }

    Ladder withoutSign() {
        return new Ladder(laws, couplings, centres, widths, false, strict);
    }

    Ladder reversed() {
        List<ObjectNode> backwards = new ArrayList<>(laws);
        Collections.reverse(backwards);
        return withLaws(backwards);
    }

    /** Each date's prices times {@code growth} more than those of the date before. */
    Ladder carried(double growth) {
        List<ObjectNode> grown = new ArrayList<>();
        laws.forEach(law -> grown.add(Json.scaled(law, Math.pow(growth, grown.size()))));
        return new Ladder(grown, couplings, centres, widths, positive, strict);
    }
}
