package dev.motquant.service.discretisation;

import dev.motquant.contract.CouplingSpec;
import dev.motquant.contract.DiscretisationSpec;
import dev.motquant.contract.Method;
import dev.motquant.contract.PartitionSpec;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A request for one joint law on each date, with its defaults filled in and its sizes known. Nothing large is built. */
public final class QuantisationSettings {

    /** The default cells for two dates, where each cell feeds a few others and where it feeds them all. */
    private static final int SPARSE_CELLS = 200;

    private static final int DENSE_CELLS = 50;
    private static final int CELLS_FOR_SEVERAL_ASSETS = 49;

    /** With more dates or with {@code margins}, the default aims at about this many paths. */
    private static final double PATHS = 1e5;

    private static final int FEWEST_LEVELS = 20;

    final List<Law> laws;
    final Method method;
    final CouplingSpec coupling;
    final List<CellLayout> layouts = new ArrayList<>();
    private final DiscretisationSpec spec;
    private final CellSplitting splitting;

    /** The assets of the whole request. Under {@code margins} each of them has settings of its own. */
    private final int assetsInAll;

    public QuantisationSettings(DiscretisationSpec spec, List<Law> laws, int assetsInAll, CellSplitting splitting) {
        this.splitting = splitting;
        this.spec = spec;
        this.laws = laws;
        this.assetsInAll = assetsInAll;
        coupling = spec.coupling() == null ? new CouplingSpec.Auto() : spec.coupling();
        method = spec.method() == null ? defaultMethod() : spec.method();
        if (assets() > 1 && (method == Method.U || method == Method.DUAL)) {
            throw Refusal.of(
                    Code.UNSUPPORTED,
                    "/method",
                    "This method works on the line only. Use martingale for several assets.");
        }
        int cells = spec.cells() == null ? defaultCells() : CellLayout.count(spec.cells());
        List<PartitionSpec> partitions = spec.partitions();
        for (int t = 0; t < laws.size(); t++) {
            CellLayout plain = partitions == null ? defaultLayout(t, cells) : layout(partitions, t, cells);
            layouts.add(splitting.counted(plain, t, laws.get(t)));
        }
        if (splitting.stays()
                && !(laws.size() == 2 && assets() == 1 && method == Method.MARTINGALE && isLeftCurtain())) {
            throw Refusal.of(
                    Code.UNSUPPORTED,
                    "/split",
                    "With stay, the mass that moves follows the left curtain. That takes two dates, one asset and the"
                            + " martingale method, with no other coupling.");
        }
    }

    private boolean isLeftCurtain() {
        return coupling instanceof CouplingSpec.Auto || coupling instanceof CouplingSpec.LeftCurtain;
    }

    public CellSplitting splitting() {
        return splitting;
    }

    public DiscretisationSpec spec() {
        return spec;
    }

    public List<Law> laws() {
        return laws;
    }

    int assets() {
        return laws.get(0).dimension();
    }

    boolean isSamples() {
        return coupling instanceof CouplingSpec.Samples;
    }

    public boolean isAllGiven() {
        return layouts.stream().allMatch(layout -> layout.is(CellLayout.GIVEN));
    }

    /** Whether the dates are quantised one by one. */
    private boolean isSeparate() {
        return method == Method.DUAL || (method == Method.BARYCENTRIC && spec.coupling() == null);
    }

    /** Whether the quantisation rests on the convex order of the laws. */
    public boolean needsOrder() {
        boolean anyCoupling = method == Method.BARYCENTRIC && CouplingReader.isSupplied(coupling);
        return laws.size() > 1 && !isSeparate() && !anyCoupling && !(isSamples() && method != Method.U);
    }

    boolean isCoupled() {
        return laws.size() > 1 && !isSeparate() && method != Method.U;
    }

    /** The cells of a date, or the atoms of a law that is used as given. */
    public long cells(int date) {
        return layouts.get(date).size();
    }

    public boolean isGiven(int date) {
        return layouts.get(date).is(CellLayout.GIVEN);
    }

    /** The atoms of each date, from above. */
    public long[] atoms() {
        long[] cells = layouts.stream().mapToLong(CellLayout::size).toArray();
        long[] atoms = cells;
        if (method == Method.U) {
            atoms = new long[cells.length];
            Arrays.fill(atoms, sharedLevels());
        } else if (method == Method.DUAL) {
            atoms = Arrays.stream(cells).map(count -> count + 1).toArray();
        } else if (splitting.stays()) {
            // What stays fills n + m pairs of cells, and the curtain of the rest at most 3n + 2m.
            atoms = new long[] {2 * cells[0] + cells[1], 4 * cells[0] + 3 * cells[1]};
        } else if (isCoupled() && !isAllGiven()) {
            atoms = AtomCounts.atoms(this);
        }
        for (int t = 0; t < cells.length; t++) {
            atoms[t] = isGiven(t) ? layouts.get(t).size() : atoms[t];
        }
        return atoms;
    }

    /** The most pairs of atoms over which a linear programme must find a coupling; 0 if none is needed. */
    public long couplingColumns() {
        if (!isCoupled() || !CouplingReader.needsProgramme(coupling, laws)) {
            return 0;
        }
        return IntStream.range(1, laws.size())
                .mapToLong(t ->
                        (long) ((double) CellLayout.given(laws.get(t - 1)).size()
                                * CellLayout.given(laws.get(t)).size()))
                .max()
                .orElse(0);
    }

    /** The dates whose levels U-quantisation shares. A given law adds its own only if a later date must stay above it. */
    int[] levelDates() {
        int last =
                IntStream.range(0, laws.size()).filter(t -> !isGiven(t)).max().orElse(-1);
        return IntStream.rangeClosed(0, last)
                .filter(t -> !layouts.get(t).is(CellLayout.SAME) || splitting.addsEdges())
                .toArray();
    }

    private long sharedLevels() {
        List<CellLayout> sharing =
                Arrays.stream(levelDates()).mapToObj(layouts::get).toList();
        long own = sharing.stream()
                .filter(layout -> !isLevels(layout))
                .mapToLong(layout -> layout.size() - 1)
                .sum();
        return 1
                + own
                + sharing.stream()
                        .filter(this::isLevels)
                        .mapToLong(layout -> layout.size() - 1)
                        .distinct()
                        .sum();
    }

    /** Whether a layout is the same levels whatever the law. */
    boolean isLevels(CellLayout layout) {
        return !splitting.addsEdges() && (layout.is(CellLayout.QUANTILE) || layout.is(CellLayout.TAILS));
    }

    private Method defaultMethod() {
        boolean manyPrices = laws.size() > 2 || assetsInAll > assets();
        return assets() == 1 && manyPrices && !isSamples() ? Method.U : Method.MARTINGALE;
    }

    private int defaultCells() {
        int dates = laws.size();
        int copies = assetsInAll / assets();
        if (!isCoupled()) {
            int levels = (int) Math.pow(PATHS, 1.0 / (dates * copies));
            return Math.min(SPARSE_CELLS, Math.max(copies == 1 ? FEWEST_LEVELS : 3, levels));
        }
        int most = assets() > 1
                ? CELLS_FOR_SEVERAL_ASSETS
                : splitting.stays() || AtomCounts.isDense(this) ? DENSE_CELLS : SPARSE_CELLS;
        if (coupling instanceof CouplingSpec.Samples samples) {
            most = Math.min(most, (int) Math.ceil(Math.pow(samples.paths().size(), 1.0 / (dates + 1))));
        }
        // Date t may have nᵗ atoms.
        double fitting = Math.pow(PATHS, 2.0 / (dates * (dates + 1) * copies));
        return dates * copies == 2 ? most : Math.max(2, Math.min(most, (int) fitting));
    }

    private CellLayout defaultLayout(int date, int cells) {
        Law law = laws.get(date);
        if (Laws.isDiscrete(law) && !isSamples()) {
            CellLayout given = CellLayout.given(law);
            if (spec.cells() == null || given.size() <= cells) {
                return given;
            }
        }
        if (method == Method.U) {
            boolean tails = spec.method() == null && laws.stream().anyMatch(any -> !isBounded((LineLaw) any));
            return tails ? CellLayout.tailLevels(cells) : CellLayout.quantile(new int[] {cells});
        }
        if (method == Method.DUAL && isBounded((LineLaw) law)) {
            return CellLayout.read(new PartitionSpec.Uniform(cells, null, null), law, cells);
        }
        return CellLayout.standard(law, cells);
    }

    private static boolean isBounded(LineLaw law) {
        return Double.isFinite(law.upper() - law.lower());
    }

    /** A single description serves every date. */
    private CellLayout layout(List<PartitionSpec> partitions, int date, int cells) {
        if (partitions.size() != laws.size() && partitions.size() != 1) {
            throw Refusal.of(
                    Code.DIMENSION_MISMATCH,
                    "/partitions",
                    "There are %d partitions for %d dates. Give one for each, or a single one for all.",
                    partitions.size(),
                    laws.size());
        }
        int index = date % partitions.size();
        return Refusal.within("/partitions/" + index, () -> layout(partitions.get(index), date, cells));
    }

    private CellLayout layout(@Nullable PartitionSpec partition, int date, int cells) {
        if (partition == null) {
            throw Refusal.of(Code.MISSING_FIELD, "", "A partition is required here, and null is not one.");
        }
        if (!(partition instanceof PartitionSpec.Same)) {
            return CellLayout.read(partition, laws.get(date), cells);
        }
        if (date == 0) {
            throw Refusal.of(Code.INVALID_VALUE, "/type", "The first date has no cells to reuse. Give it its own.");
        }
        return layouts.get(date - 1).named(CellLayout.SAME);
    }
}
