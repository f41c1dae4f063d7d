package dev.motquant.service.discretisation;

import dev.motquant.contract.QuantisationError;
import dev.motquant.core.Monitor;
import dev.motquant.coupling.CellIntegrals;
import dev.motquant.coupling.Coupling;
import dev.motquant.measure.Deflation;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Wasserstein;
import dev.motquant.quantisation.Distortion;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The errors of order p, in actual prices, of measures that stand for these deflated laws. */
record WassersteinErrors(List<Law> laws, Deflation deflation, double order, Monitor monitor) {

    QuantisationError none() {
        return new QuantisationError(order, 0.0, 0.0);
    }

    /** For a measure on the line, with no bound from its cells. */
    QuantisationError unbounded(int date, DiscreteMeasure measure) {
        return of(onLine(date, measure), Double.POSITIVE_INFINITY);
    }

    /** For a measure on the line made from the masses between these edges. */
    QuantisationError between(int date, DiscreteMeasure measure, double[] edges, double[] masses) {
        double[] widths = new double[masses.length];
        Arrays.setAll(widths, i -> edges[i + 1] - edges[i]);
        return of(onLine(date, measure), deflation.growth(date)[0] * Distortion.norm(widths, masses, order));
    }

    /**
     * For a date's atoms on one level of a tree.
     *
     * @param barycentres the atoms at their conditional means
     * @param atoms the same object, unless a correction has moved them
     */
    QuantisationError ofTree(
            int date,
            Coupling coupling,
            CellIntegrals tree,
            int level,
            DiscreteMeasure barycentres,
            DiscreteMeasure atoms) {
        Law law = laws.get(date);
        double[] growth = deflation.growth(date);
        boolean moved = !atoms.equals(barycentres);
        double bound = Distortion.diameterBound(tree, level, law, growth, order)
                + (moved ? Distortion.move(barycentres, atoms, growth, order) : 0);
        if (law instanceof LineLaw) {
            return of(onLine(date, atoms), bound);
        }
        if (order == 2 && !moved) {
            return of(Math.min(bound, Distortion.rootMeanSquare(law, atoms, growth)), bound);
        }
        return of(Distortion.alongPaths(coupling, tree, level, atoms, growth, order, monitor), bound);
    }

    private double onLine(int date, DiscreteMeasure measure) {
        monitor.checkpoint();
        return deflation.growth(date)[0] * Wasserstein.distance((LineLaw) laws.get(date), measure, order);
    }

    private QuantisationError of(double distance, double bound) {
        return new QuantisationError(order, finite(distance), finite(bound));
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
