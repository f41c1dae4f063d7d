package dev.motquant.service.refinement;

import dev.motquant.accuracy.AccuracyTarget;
import dev.motquant.accuracy.FixedStrikes;
import dev.motquant.accuracy.KnotPlacement;
import dev.motquant.accuracy.MovingStrikes;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.Margins;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.Switches;
import dev.motquant.service.discretisation.OrderedLaws;
import dev.motquant.service.discretisation.ProblemSize;
import dev.motquant.service.pipeline.Pricer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which assets and dates get knots, and how many. All this is known before the laws are put in order.
 *
 * @param given for each asset and date, whether its law is discrete and used as it is
 * @param exercised whether the claims stand for one that its holder may exercise
 */
record KnotLayout(List<Payoff> claims, List<Law> laws, boolean[][] given, boolean exercised) {

    /** A problem of neighbouring dates on the line is cheap enough to start fine. */
    private static final int[] FINE = {24, 48, 96, 192, 272, 384, 544, 768, 1088, 1536, 2172, 3072, 4344};

    private static final int[] COARSE = {5, 7, 9, 12, 15, 19, 24, 34, 48, 68, 96, 136, 192, 272, 384, 544, 768};

    /** Required knots and a lattice add at most about this share to those asked for. */
    private static final double EXTRA = 0.3;

    static KnotLayout of(Pricer pricer, List<Law> laws, boolean keepAtoms) {
        boolean[][] given = new boolean[laws.get(0).dimension()][laws.size()];
        for (int k = 0; k < given.length; k++) {
            for (int t = 0; t < laws.size(); t++) {
                given[k][t] = keepAtoms && Laws.isDiscrete(laws.get(t).margin(k));
            }
        }
        return new KnotLayout(pricer.guides(), laws, given, pricer.right().isPresent());
    }

    KnotLayout serving(List<Payoff> others) {
        return new KnotLayout(others, laws, given, exercised);
    }

    boolean margins() {
        return given.length > 1 && laws.get(0) instanceof Margins;
    }

    /** Whether the work follows from the counts of atoms alone. */
    boolean stepwise() {
        return !margins()
                && !exercised
                && claims.stream().allMatch(claim -> claim.steps().isPresent());
    }

    /** An asset that no claim reads can stay at its forward, unless it has atoms to keep or the others depend on it. */
    boolean idle(int asset) {
        return Laws.areSeparable(laws)
                && IntStream.range(0, laws.size())
                        .noneMatch(t -> given[asset][t] || claims.stream().anyMatch(claim -> claim.reads(t, asset)));
    }

    /** Whether some claim on one asset can jump, and remembers it. */
    boolean hasBarrier() {
        return isLine() && claims.stream().anyMatch(claim -> claim.steps().isEmpty() && new Switches(claim).canJump());
    }

    boolean hasMovingJump() {
        Payoff payoff = claims.get(0);
        if (!new Switches(payoff).canJump()) {
            return false;
        }
        FixedStrikes thresholds = new FixedStrikes(List.of(payoff), laws);
        return IntStream.range(1, laws.size())
                .anyMatch(t -> IntStream.range(0, given.length)
                        .anyMatch(k -> MovingStrikes.hasMovingJump(payoff, laws, thresholds, t, k)));
    }

    /** The most knots that thresholds and the ends of supports add on one axis, which all dates share. */
    int required() {
        FixedStrikes thresholds = new FixedStrikes(claims, laws);
        return IntStream.range(0, given.length)
                .map(k -> IntStream.range(0, laws.size())
                        .map(t -> 2 * thresholds.of(t, k).size()
                                + (Double.isFinite(laws.get(t).margin(k).upper()) ? 4 : 0))
                        .sum())
                .max()
                .orElseThrow();
    }

    boolean keepsAtoms() {
        return IntStream.range(0, laws.size())
                .anyMatch(t -> Arrays.stream(given).anyMatch(own -> own[t]));
    }

    /** The placement of each asset that has knots to place. */
    Map<Integer, KnotPlacement> placements(OrderedLaws ordered, AccuracyTarget target) {
        FixedStrikes thresholds = new FixedStrikes(claims, ordered.laws());
        return IntStream.range(0, given.length)
                .filter(k -> !idle(k) && IntStream.range(0, laws.size()).anyMatch(t -> !given[k][t]))
                .boxed()
                .collect(Collectors.toMap(
                        k -> k,
                        k -> new KnotPlacement(
                                k,
                                claims,
                                ordered.laws(),
                                given[k],
                                ordered.growth(k),
                                thresholds,
                                target.accuracy())));
    }

    int[] levels() {
        return isLine() && (stepwise() || laws.size() == 1) ? FINE : COARSE;
    }

    /** As in {@link RefinementScheme#convincing}. */
    int convincing() {
        return isLine() ? 48 : 19;
    }

    boolean isLine() {
        return IntStream.range(0, given.length).filter(k -> !idle(k)).count() <= 1;
    }

    /** A level's size, from above for all but unusual claims. */
    ProblemSize size(int level) {
        long[] atoms = new long[laws.size()];
        Arrays.setAll(atoms, t -> (long) IntStream.range(0, given.length)
                .mapToDouble(k -> given[k][t]
                        ? Laws.atomCount(laws.get(t).margin(k))
                        : idle(k) ? 1 : level + Math.min(EXTRA * level, 64))
                .reduce(1, (a, b) -> a * b));
        return new ProblemSize(given.length, atoms, margins());
    }
}
