package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.problem.PriceRange;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A static hedge on a {@link MemoryMesh}, the policy that does it the most harm, and the bound that it then gives. Amounts
 * are in the payoff's scale, and signed so that the bound is a minimum.
 *
 * @param statics what its options pay, as {@link QuoteRows} lays them out
 * @param units those of each claim of known price, in that claim's scale
 */
record MeshTrial(double[] statics, double[] units, Policy policy, double value) {

    static MeshTrial of(
            MemoryMesh mesh, QuoteRows quotes, Side side, double[] statics, double[] units, Monitor monitor) {
        double[] weights = new double[1 + units.length];
        Arrays.setAll(weights, c -> c == 0 ? side.sign() : -units[c - 1]);
        Policy policy = new Policy(mesh, quotes.lines(mesh.claim.timeline, statics), weights, monitor);
        List<PriceRange> ranges = mesh.claim.scaledRanges();
        double known = IntStream.range(0, units.length)
                .mapToDouble(c -> ranges.get(c).worth(units[c]))
                .sum();
        return new MeshTrial(statics, units, policy, policy.value + quotes.worth(statics) + known);
    }

    /** The duals of a {@link BlendProgram} that stand for it. */
    double[] duals(QuoteRows quotes) {
        return Stream.of(new double[] {policy.value, policy.slope}, units, quotes.atRows(statics))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
