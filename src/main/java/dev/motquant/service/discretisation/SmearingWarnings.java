package dev.motquant.service.discretisation;

import static dev.motquant.core.Numbers.rough;
import static dev.motquant.core.Numbers.show;

import dev.motquant.accuracy.FixedStrikes;
import dev.motquant.accuracy.MovingStrikes;
import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Roundoff;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.Switches;
import dev.motquant.payoff.Switches.Switch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Tells where cells that a request names have smeared an atom of a law, or a jump of the payoff. */
public final class SmearingWarnings {

    /** A lighter atom is one of a fine grid, which stands for a density. */
    private static final double HEAVY = 1e-3;

    /** Chances and prices that differ by less than this share are the same but for the integration of the cells. */
    private static final double INTEGRATION_ERROR = 1e-6;

    private static final String CURE =
            " Add `\"split\": [\"atoms\", \"payoff\"]`, or leave the discretisation to the service.";

    private SmearingWarnings() {}

    /** At most one sentence on a jump, and then one on an atom. */
    public static List<String> warnings(Payoff payoff, Discretisation problem) {
        List<Law> laws = problem.laws();
        List<String> jumps = new ArrayList<>();
        List<String> atoms = new ArrayList<>();
        FixedStrikes thresholds = new Switches(payoff).canJump() ? new FixedStrikes(List.of(payoff), laws) : null;
        for (int k = 0; k < payoff.assets(); k++) {
            for (int t = 0; t < laws.size(); t++) {
                if (problem.isGiven(t, k)) {
                    continue;
                }
                String name = (payoff.assets() == 1 ? "date " : "asset " + (k + 1) + " on date ") + (t + 1);
                LineLaw law = laws.get(t).margin(k);
                LineLaw measure = problem.margin(t, k);
                atom(name, law, measure).ifPresent(atoms::add);
                if (thresholds != null) {
                    jump(name, law, measure, thresholds.of(t, k)).ifPresent(jumps::add);
                    if (t > 0 && MovingStrikes.hasMovingJump(payoff, laws, thresholds, t, k)) {
                        jumps.add(
                                "The payoff jumps at a price of " + name + " that moves with an earlier price, so the"
                                        + " jump runs through the cells. Such bounds converge slowly, and not always to those"
                                        + " of the laws. Leave the discretisation to the service for an estimate of the error.");
                    }
                }
            }
        }
        return List.of(jumps, atoms).stream()
                .flatMap(found -> found.stream().limit(1))
                .toList();
    }

    private static Optional<String> atom(String name, LineLaw law, LineLaw measure) {
        return Arrays.stream(law.atoms())
                .boxed()
                .filter(knot -> law.atom(knot) >= HEAVY)
                .filter(knot -> {
                    double near = Roundoff.around(knot, law);
                    return measure.mass(knot - near, knot + near) < (1 - INTEGRATION_ERROR) * law.atom(knot);
                })
                .max(Comparator.comparingDouble(law::atom))
                .map(knot -> "The law of " + name + " has an atom of " + rough(law.atom(knot)) + " at " + show(knot)
                        + ", and its cell merges it with other prices." + CURE);
    }

    private static Optional<String> jump(String name, LineLaw law, LineLaw measure, List<Switch> thresholds) {
        return thresholds.stream()
                .filter(Switch::jump)
                .mapToDouble(Switch::below)
                .filter(level -> Math.abs(measure.cdf(level) - law.cdf(level))
                        > INTEGRATION_ERROR * Math.min(law.cdf(level), law.survival(level)) + Roundoff.ARITHMETIC)
                .mapToObj(level ->
                        "The payoff jumps at " + show(Math.abs(level) < Double.MIN_NORMAL ? 0 : level) + " on " + name
                                + ", inside a cell. The chance of ending above it is " + rough(measure.survival(level))
                                + " on the atoms, and " + rough(law.survival(level)) + " under the law." + CURE)
                .findFirst();
    }
}
