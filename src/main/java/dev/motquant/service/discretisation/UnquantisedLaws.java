package dev.motquant.service.discretisation;

import dev.motquant.contract.DiscretisationSpec;
import dev.motquant.core.Workload;
import dev.motquant.measure.Law;
import dev.motquant.solver.repair.OrderReconciler;
import java.util.Arrays;
import java.util.List;

/**
 * A request's laws before they are quantised. Reading them can mean fitting a smile or sorting a sample, so they
 * are read once, both to size the work and to do it.
 *
 * @param allSettings one, or one for each asset of {@code margins}
 * @param warnings those from reading the laws
 */
public record UnquantisedLaws(
        DiscretisationSpec spec, List<Law> laws, List<QuantisationSettings> allSettings, List<String> warnings) {

    /** One price of one atom takes about as long as this many columns, and this much memory with its record. */
    private static final long COLUMNS_PER_PRICE = 10;

    private static final long BYTES_PER_PRICE = 190;

    /** A price that the request lists: in its record, in its law, and sorted with its running sums. */
    public static final long BYTES_PER_GIVEN = 260;

    /** The memory for each pair of atoms that a linear programme couples. */
    private static final long BYTES_PER_COLUMN = 64;

    /** Sampling takes this many draws for each cell that it places or integrates, up to a limit for each purpose. */
    private static final double DRAWS_PER_CELL = 64;

    private static final double MOST_TO_PLACE = 1 << 17;
    private static final double MOST_TO_INTEGRATE = 1 << 20;

    /** The largest table, of samples by cells, with which the best cells of samples are found. */
    private static final double MOST_CLUSTERINGS = 2e6;

    /** Nodes and the response, however few the atoms. */
    private static final long BASE_BYTES = 1_000_000;

    public ProblemSize size() {
        double[] atoms = new double[laws.size()];
        Arrays.fill(atoms, 1);
        for (QuantisationSettings settings : allSettings) {
            long[] own = settings.atoms();
            Arrays.setAll(atoms, t -> atoms[t] * own[t]);
        }
        return new ProblemSize(
                laws.get(0).dimension(),
                Arrays.stream(atoms).mapToLong(count -> (long) count).toArray(),
                allSettings.size() > 1);
    }

    /** What quantising alone will take. */
    public Workload workload() {
        long prices = 0;
        long columns = 0;
        long given = ListedPrices.in(spec);
        long scratch = 0;
        Workload repair = new Workload(0, 0);
        for (QuantisationSettings settings : allSettings) {
            if (spec.repairs() && settings.needsOrder()) {
                repair = repair.plus(OrderReconciler.repairWorkload(settings.laws()));
            }
            prices += Arrays.stream(settings.atoms()).sum()
                    * settings.laws().get(0).dimension();
            columns += settings.couplingColumns();
            scratch += scratchBytes(settings, given);
        }
        return new Workload(
                        COLUMNS_PER_PRICE * prices + columns,
                        BASE_BYTES
                                + scratch
                                + BYTES_PER_GIVEN * given
                                + BYTES_PER_PRICE * prices
                                + BYTES_PER_COLUMN * columns)
                .plus(repair);
    }

    /** What placing the cells and integrating over them hold for a while. */
    private static long scratchBytes(QuantisationSettings settings, long given) {
        int dates = settings.laws().size();
        int assets = settings.laws().get(0).dimension();
        double cells = (double) settings.cells(0);
        double placing = assets > 1
                ? Math.min(MOST_TO_PLACE, DRAWS_PER_CELL * cells) * (24 + 16 * assets)
                : Math.min(MOST_CLUSTERINGS, (double) given * cells) * Integer.BYTES;
        double integrating = assets > 1 || dates > 2
                ? Math.min(MOST_TO_INTEGRATE, DRAWS_PER_CELL * (double) settings.atoms()[dates - 1]) * Double.BYTES
                : 0;
        return (long) Math.max(settings.isAllGiven() ? 0 : placing, integrating);
    }
}
