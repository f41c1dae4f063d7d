package dev.motquant.service.discretisation;

import dev.motquant.contract.CouplingSpec;
import dev.motquant.contract.Marginal;
import dev.motquant.coupling.GaussianIncrements;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How many pairs of cells a coupling fills.
 *
 * <p>A monotone branch passes n + m pairs of n and m cells. A curtain has a rising branch, and a falling one that empties
 * the cells that it passes, so it fills at most 3n + 2m. A kernel's branch is taken to turn at most once, and over more
 * dates each atom is taken to spread as its date's cells do on average.
 */
final class AtomCounts {

    private AtomCounts() {}

    /** Whether on the line each cell feeds all those of the next date. */
    static boolean isDense(QuantisationSettings settings) {
        double many = 1000;
        return onLine(settings, 0, many, many) > many * many / 20;
    }

    static long[] atoms(QuantisationSettings settings) {
        long[] atoms = new long[settings.laws.size()];
        atoms[0] = settings.cells(0);
        double count = atoms[0];
        for (int t = 1; t < atoms.length; t++) {
            count = Math.ceil(count * pairs(settings, t) / settings.cells(t - 1));
            if (settings.coupling instanceof CouplingSpec.Samples samples) {
                count = Math.min(count, samples.paths().size());
            }
            atoms[t] = (long) count;
        }
        return atoms;
    }

    private static double pairs(QuantisationSettings settings, int date) {
        CellLayout from = settings.layouts.get(date - 1);
        CellLayout to = settings.layouts.get(date);
        int assets = settings.assets();
        if (from.counts().length < assets
                || to.counts().length < assets
                || !Laws.haveIndependentAssets(settings.laws)) {
            return (double) from.size() * to.size();
        }
        return IntStream.range(0, assets)
                .mapToDouble(k -> onLine(settings, k, from.counts()[k], to.counts()[k]))
                .reduce(1, (a, b) -> a * b);
    }

    private static double onLine(QuantisationSettings settings, int asset, double n, double m) {
        CouplingSpec coupling = settings.coupling;
        double pairs = n * m;
        if (coupling instanceof CouplingSpec.Kernel kernel && kernel.branches() != null) {
            pairs = 2 * Math.max(1, kernel.branches().size()) * (n + m);
        } else if (CouplingReader.noise(coupling) instanceof Marginal.Discrete noise && noise.points() != null) {
            pairs = Math.max(1, noise.points().size()) * (n + m);
        } else if (isCurtain(coupling, settings.laws, asset)) {
            pairs = 3 * n + 2 * m;
        }
        return Math.min(n * m, pairs);
    }

    private static boolean isCurtain(CouplingSpec coupling, List<Law> laws, int asset) {
        return coupling instanceof CouplingSpec.LeftCurtain
                || coupling instanceof CouplingSpec.RightCurtain
                || (coupling instanceof CouplingSpec.Auto
                        && GaussianIncrements.kind(laws.stream()
                                        .<Law>map(law -> law.margin(asset))
                                        .toList())
                                .isEmpty());
    }
}
