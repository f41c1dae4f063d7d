package dev.motquant.quantisation;

import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.NormalLaw;
import dev.motquant.measure.order.ConvexOrder;
import dev.motquant.numerics.Sorted;
import java.util.Arrays;

/**
 * The projection of Alfonsi, Corbetta and Jourdain: the law nearest to μ in W₂ among those below ν in convex order.
 *
 * <p>Its quantile function is Q_μ − ψ′, where ψ is the convex hull of u ↦ ∫₀ᵘ (Q_μ − Q_ν). That derivative is the
 * isotonic regression of Q_μ − Q_ν, and it is constant on each atom of μ. So a discrete μ keeps its weights and only
 * its points move, whatever ν is, and pooling adjacent violators finds them in linear time once they are sorted. The
 * means need not agree: the projection has ν's.
 */
public final class ConvexOrderProjection {

    /** The atoms that stand in for a law that is not discrete. */
    public static final int FINE_ATOMS = 2000;

    private ConvexOrderProjection() {}

    /**
     * A law below {@code second} in convex order, as near to {@code first} as can be. It keeps its type where moving
     * its mean is enough, and between normal laws; otherwise it is discrete.
     */
    public static LineLaw project(LineLaw first, LineLaw second) {
        if (first instanceof DiscreteLaw atoms) {
            return project(atoms, second);
        }
        if (first instanceof NormalLaw earlier && second instanceof NormalLaw later) {
            return new NormalLaw(later.mean(), Math.min(earlier.deviation(), later.deviation()));
        }
        if (second.mean() > 0 || first.lower() < 0) {
            LineLaw moved = first.withMean(second.mean());
            if (ConvexOrder.disprove(moved, second).isEmpty()) {
                return moved;
            }
        }
        return project(new DiscreteLaw(UQuantisation.of(first, QuantileLevels.denseInTails(FINE_ATOMS))), second);
    }

    /** The exact projection of a discrete law. Its atoms keep their order and weights. */
    public static DiscreteLaw project(DiscreteLaw first, LineLaw second) {
        double[] x = first.points();
        double[] targets =
                UQuantisation.of(second, QuantileLevels.of(first.weights())).axes()[0];
        double[] excess = new double[x.length];
        Arrays.setAll(excess, i -> x[i] - targets[i]);
        double[] moves = isotonic(excess, first.weights());
        // An atom of zero weight moves with a neighbour.
        double[] moved = Arrays.stream(first.measure().axes()[0])
                .map(point -> {
                    int i = Math.min(x.length - 1, Sorted.countBelow(x, point));
                    // One that is pooled with no other lands on its target exactly, however far it has come.
                    return point == x[i] && moves[i] == excess[i] ? targets[i] : point - moves[i];
                })
                .toArray();
        return DiscreteLaw.of(moved, first.measure().weights());
    }

    /** The non-decreasing sequence nearest to the values in weighted least squares. */
    private static double[] isotonic(double[] values, double[] weights) {
        int n = values.length;
        double[] means = new double[n];
        double[] masses = new double[n];
        int[] starts = new int[n + 1];
        int pools = 0;
        for (int i = 0; i < n; i++) {
            means[pools] = values[i];
            masses[pools] = weights[i];
            while (pools > 0 && means[pools - 1] > means[pools]) {
                double mass = masses[pools - 1] + masses[pools];
                means[pools - 1] = (masses[pools - 1] * means[pools - 1] + masses[pools] * means[pools]) / mass;
                masses[--pools] = mass;
            }
            starts[++pools] = i + 1;
        }
        double[] fitted = new double[n];
        for (int pool = 0; pool < pools; pool++) {
            Arrays.fill(fitted, starts[pool], starts[pool + 1], means[pool]);
        }
        return fitted;
    }
}
