package dev.motquant.coupling;

import dev.motquant.core.Monitor;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.partition.Intervals;
import dev.motquant.partition.Partition;
import java.util.Arrays;
import java.util.List;

/** A single law as a coupling of one date, so that it can be integrated over cells and sampled like any other. */
public final class SingleDate implements Coupling {

    private final Law law;

    private SingleDate(Law law) {
        this.law = law;
    }

    public static Coupling of(Law law) {
        return Laws.atoms(law)
                .<Coupling>map(atoms -> new DiscreteChain(List.of(atoms), List.of()))
                .or(() -> Laws.independentFactors(law)
                        .map(factors -> ProductCoupling.of(
                                factors.stream().<Coupling>map(SingleDate::new).toList(), List.of(law.means()))))
                .orElseGet(() -> new SingleDate(law));
    }

    /** The law itself if it is discrete, and otherwise about this many quasi-random draws from it. */
    public static DiscreteMeasure sample(Law law, int draws, Monitor monitor) {
        if (law instanceof DiscreteMeasure atoms) {
            return atoms;
        }
        double[][] point = new double[1][law.dimension()];
        double[][] axes = new double[law.dimension()][draws];
        QuasiMonteCarlo.draw(Sampler.of(law), point, draws, monitor, index -> {
            for (int k = 0; k < axes.length; k++) {
                axes[k][index] = point[0][k];
            }
        });
        double[] weights = new double[draws];
        Arrays.fill(weights, 1.0 / draws);
        return new DiscreteMeasure(axes, weights);
    }

    @Override
    public CellIntegrals integrate(List<Partition> partitions, Monitor monitor) {
        if (!(law instanceof LineLaw line && partitions.get(0) instanceof Intervals cells)) {
            return QuasiMonteCarlo.integrate(sampler(monitor), partitions, law.means(), monitor);
        }
        CellIntegrals.Builder tree = new CellIntegrals.Builder(partitions, 1);
        for (int j = 0; j < cells.size(); j++) {
            double mass = line.mass(cells.lower(j), cells.upper(j));
            tree.add(new int[] {j}, mass, cells.clamp(j, line.moment(cells.lower(j), cells.upper(j)) / mass));
        }
        return tree.build();
    }

    @Override
    public Sampler sampler(Monitor monitor) {
        return Sampler.of(law);
    }
}
