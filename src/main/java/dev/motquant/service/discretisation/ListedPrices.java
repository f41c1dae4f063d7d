package dev.motquant.service.discretisation;

import dev.motquant.contract.CouplingSpec;
import dev.motquant.contract.DiscretisationSpec;
import dev.motquant.contract.Marginal;
import dev.motquant.contract.Point;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts the prices that a request lists. Its laws hold them all, however few the cells that they are cut into. */
public final class ListedPrices {

    private ListedPrices() {}

    /** The request's laws must have been read, so that it is known to be well formed. */
    public static long in(DiscretisationSpec spec) {
        long listed = in(spec.marginals());
        if (spec.coupling() instanceof CouplingSpec.Samples samples) {
            return listed
                    + samples.paths().stream().mapToLong(ListedPrices::prices).sum();
        }
        return listed;
    }

    private static long in(@Nullable List<Marginal> marginals) {
        return marginals == null
                ? 0
                : marginals.stream().mapToLong(ListedPrices::in).sum();
    }

    private static long in(Marginal marginal) {
        if (marginal instanceof Marginal.Discrete discrete) {
            return prices(discrete.points());
        }
        if (marginal instanceof Marginal.Density density) {
            return density.points().length;
        }
        if (marginal instanceof Marginal.Mixture mixture) {
            return in(mixture.components());
        }
        if (marginal instanceof Marginal.Product product) {
            return in(product.factors());
        }
        return marginal instanceof Marginal.Margins margins ? in(margins.factors()) : 0;
    }

    private static long prices(List<Point> points) {
        return points.stream().mapToLong(point -> point.coordinates().length).sum();
    }
}
