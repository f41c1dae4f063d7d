package dev.motquant.service.discretisation;

import dev.motquant.contract.CouplingSpec;
import dev.motquant.contract.Marginal;
import dev.motquant.measure.Law;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How many pairs of cells a coupling fills.
 *
 * <p>A monotone branch passes n + m pairs of n and m cells. A curtain has a rising branch, and a falling one that empties
 * the cells that it passes, so it fills at most 3n + 2m. A kernel's branch is taken to turn at most once, and over more
 * dates each atom is taken to spread as its date's cells do on average.
 */
final class Fill {

    private Fill() {}

    /** Whether on the line each cell feeds all those of the next date. */
    static boolean isDense(QuantisationPlan blueprint) {
        double many = 1000;
        return onLine(blueprint, 0, many, many) > many * many / 20;
    }

    static long[] atoms(QuantisationPlan blueprint) {
        long[] atoms = new long[blueprint.laws.size()];
        atoms[0] = blueprint.cells(0);
        double count = atoms[0];
        for (int t = 1; t < atoms.length; t++) {
            count = Math.ceil(count * pairs(blueprint, t) / blueprint.cells(t - 1));
            if (blueprint.coupling instanceof CouplingSpec.Samples samples) {
                count = Math.min(count, samples.paths().size());
            }
            atoms[t] = (long) count;
        }
        return atoms;
    }

    private static double pairs(QuantisationPlan blueprint, int date) {
        CellLayout from = blueprint.layouts.get(date - 1);
        CellLayout to = blueprint.layouts.get(date);
        int assets = blueprint.assets();
        if (from.counts().length < assets
                || to.counts().length < assets
                || !QuantisationPlan.areIndependent(blueprint.laws)) {
            return (double) from.size() * to.size();
        }
        return IntStream.range(0, assets)
                .mapToDouble(k -> onLine(blueprint, k, from.counts()[k], to.counts()[k]))
                .reduce(1, (a, b) -> a * b);
    }

    private static double onLine(QuantisationPlan blueprint, int asset, double n, double m) {
        CouplingSpec coupling = blueprint.coupling;
        double pairs = n * m;
        if (coupling instanceof CouplingSpec.Kernel kernel && kernel.branches() != null) {
            pairs = 2 * Math.max(1, kernel.branches().size()) * (n + m);
        } else if (CouplingReader.noise(coupling) instanceof Marginal.Discrete noise && noise.points() != null) {
            pairs = Math.max(1, noise.points().size()) * (n + m);
        } else if (isCurtain(coupling, blueprint.laws, asset)) {
            pairs = 3 * n + 2 * m;
        }
        return Math.min(n * m, pairs);
    }

    private static boolean isCurtain(CouplingSpec coupling, List<Law> laws, int asset) {
        return coupling instanceof CouplingSpec.LeftCurtain
                || coupling instanceof CouplingSpec.RightCurtain
                || (coupling instanceof CouplingSpec.Auto
                        && DerivedNoise.shock(laws.stream()
                                        .<Law>map(law -> law.margin(asset))
                                        .toList())
                                .isEmpty());
    }
}
