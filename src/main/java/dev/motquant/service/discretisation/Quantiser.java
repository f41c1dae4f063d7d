package dev.motquant.service.discretisation;

import dev.motquant.contract.Construction;
import dev.motquant.contract.Method;
import dev.motquant.contract.QuantisationError;
import dev.motquant.core.Monitor;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.coupling.CellIntegrals;
import dev.motquant.coupling.Coupling;
import dev.motquant.coupling.CouplingCheck;
import dev.motquant.coupling.SingleDate;
import dev.motquant.measure.Deflation;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.numerics.Sorted;
import dev.motquant.partition.Intervals;
import dev.motquant.partition.Partition;
import dev.motquant.quantisation.BarycentricQuantisation;
import dev.motquant.quantisation.Distortion;
import dev.motquant.quantisation.DualQuantisation;
import dev.motquant.quantisation.QuantileLevels;
import dev.motquant.quantisation.SharedLevels;
import dev.motquant.quantisation.StayingQuantisation;
import dev.motquant.quantisation.UQuantisation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies the construction that a request names to its deflated laws, and reports what was done. It runs once. */
public final class Quantiser {

    /** An atom nearer to the mean than this share of its law's spread is at the mean. */
    private static final double ROUNDING = 1e-10;

    private final QuantisationSettings settings;
    private final List<Law> laws;
    private final Deflation deflation;
    private final WassersteinErrors gauge;
    private final Monitor monitor;
    private final List<String> warnings;

    private final List<Partition> partitions = new ArrayList<>();
    private final List<DiscreteMeasure> measures = new ArrayList<>();
    private final List<QuantisationError> errors = new ArrayList<>();
    private @Nullable Double samplingError;
    private double @Nullable [] correction;

    /** Errors are of this order. */
    public Quantiser(
            QuantisationSettings settings,
            List<Law> laws,
            Deflation deflation,
            double order,
            Monitor monitor,
            List<String> warnings) {
        this.settings = settings;
        this.laws = laws;
        this.deflation = deflation;
        this.monitor = monitor;
        this.warnings = warnings;
        gauge = new WassersteinErrors(laws, deflation, order, monitor);
    }

    /**
     * Quantises laws that are in convex order wherever the method needs it.
     *
     * @param planNeeded whether to solve a linear programme if that is the only way to a plan between given measures
     */
    public Quantised run(boolean planNeeded) {
        if (settings.isAllGiven() && settings.needsOrder() && StartingPlan.isDirect(settings.coupling, laws)) {
            eachDate(t -> {});
            return result(
                    settings.assets() == 1 || planNeeded
                            ? StartingPlan.between(measures, settings.coupling, monitor)
                            : StartingPlan.NONE);
        }
        if (settings.method == Method.U) {
            return onSharedLevels();
        }
        if (settings.splitting().stays()) {
            return staying();
        }
        if (settings.isCoupled()) {
            return throughCoupling();
        }
        eachDate(settings.method == Method.DUAL ? this::addDual : this::addProper);
        return result(StartingPlan.ifOrdered(measures, monitor, warnings));
    }

    /** Quantises each date by itself, for a martingale condition that allows this much drift. */
    public Quantised apart(double allowedDrift) {
        eachDate(this::addProper);
        return result("barycentric", StartingPlan.ifWithin(measures, allowedDrift, monitor));
    }

    /** Adds every date's measure and error: as given where it can be, and otherwise by {@code add}. */
    private void eachDate(IntConsumer add) {
        for (int t = 0; t < laws.size(); t++) {
            monitor.checkpoint();
            if (settings.isGiven(t)) {
                add(Laws.enumerate(laws.get(t)), gauge.none());
            } else {
                add.accept(t);
            }
        }
    }

    private void add(DiscreteMeasure measure, QuantisationError error) {
        measures.add(settings.isGiven(measures.size()) ? measure : centred(measure, laws.get(measures.size())));
        errors.add(error);
    }

    /** An asset with one cell has no spread beside which the rounding of its mean would vanish, so all dates share one. */
    private DiscreteMeasure centred(DiscreteMeasure measure, Law law) {
        int source = IntStream.range(0, laws.size())
                .filter(settings::isGiven)
                .findFirst()
                .orElse(0);
        double[] means = laws.get(source).means();
        double[][] axes = measure.axes().clone();
        for (int k = 0; k < axes.length; k++) {
            double mean = means[k];
            double rounding = ROUNDING * law.margin(k).spread();
            if (Arrays.stream(axes[k]).allMatch(price -> Math.abs(price - mean) <= rounding)) {
                axes[k] = Arrays.stream(axes[k]).map(price -> mean).toArray();
            }
        }
        return new DiscreteMeasure(axes, measure.weights());
    }

    private Quantised throughCoupling() {
        boolean supplied = CouplingReader.isSupplied(settings.coupling);
        boolean martingale = settings.method == Method.MARTINGALE || !supplied;
        CouplingReader.Chosen chosen = new CouplingReader(laws, martingale, monitor, warnings).read(settings.coupling);
        Coupling coupling = chosen.coupling();
        CellIntegrals tree = coupling.integrate(
                IntStream.range(0, laws.size()).mapToObj(this::partition).toList(), monitor);
        for (int t = 1; t < laws.size() && supplied && !settings.isSamples() && settings.assets() > 1; t++) {
            new CouplingCheck(laws, t, monitor).cells(tree);
        }
        noteSampling(tree);
        List<DiscreteMeasure> barycentres = martingale && !settings.isSamples()
                ? tree.measures()
                : BarycentricQuantisation.of(tree, coupling, monitor);
        List<DiscreteMeasure> atoms = martingale && settings.isSamples() ? corrected(tree, barycentres) : barycentres;
        eachDate(t -> add(atoms.get(t), gauge.ofTree(t, coupling, tree, t, barycentres.get(t), atoms.get(t))));
        return result(StartingPlan.ofTree(tree, chosen.name(), settings, measures, martingale, monitor));
    }

    private Quantised staying() {
        List<DiscreteMeasure> atoms =
                StayingQuantisation.of(line(0), line(1), (Intervals) partition(0), (Intervals) partition(1), monitor);
        eachDate(t -> add(atoms.get(t), gauge.unbounded(t, atoms.get(t))));
        return result(StartingPlan.between(measures, settings.coupling, monitor));
    }

    private List<DiscreteMeasure> corrected(CellIntegrals tree, List<DiscreteMeasure> barycentres) {
        List<DiscreteMeasure> atoms = BarycentricQuantisation.corrected(tree, barycentres);
        double[] moves = new double[atoms.size()];
        Arrays.setAll(moves, t -> Distortion.move(barycentres.get(t), atoms.get(t), deflation.growth(t), 2));
        correction = moves;
        warnings.add("The samples were corrected to a martingale. The correction moved each date's atoms by "
                + Numbers.show(moves) + " in root mean square; more paths or fewer cells make it smaller.");
        return atoms;
    }

    private Quantised onSharedLevels() {
        boolean ordered = laws.size() > 1;
        if (ordered && !StartingPlan.isDirect(settings.coupling, laws) && !settings.isSamples()) {
            new CouplingReader(laws, true, monitor, warnings).read(settings.coupling);
            warnings.add("U-quantisation does not use the coupling. Set method to martingale to quantise through it.");
        }
        List<QuantileLevels> own =
                Arrays.stream(settings.levelDates()).mapToObj(this::levels).toList();
        QuantileLevels levels = own.isEmpty() ? QuantileLevels.equal(1) : SharedLevels.union(own);
        eachDate(t -> {
            DiscreteMeasure measure = UQuantisation.of(line(t), levels);
            add(measure, gauge.between(t, measure, UQuantisation.edges(line(t), levels), levels.masses()));
        });
        return result(ordered ? StartingPlan.between(measures, settings.coupling, monitor) : StartingPlan.NONE);
    }

    private QuantileLevels levels(int date) {
        CellLayout layout = settings.layouts.get(date);
        if (!settings.isLevels(layout)) {
            return SharedLevels.of(line(date), (Intervals) partition(date));
        }
        return layout.is(CellLayout.TAILS)
                ? QuantileLevels.denseInTails(layout.counts()[0])
                : QuantileLevels.equal(layout.counts()[0]);
    }

    private void addProper(int date) {
        Coupling alone = SingleDate.of(laws.get(date));
        CellIntegrals tree = alone.integrate(List.of(partition(date)), monitor);
        noteSampling(tree);
        add(tree.last(), gauge.ofTree(date, alone, tree, 0, tree.last(), tree.last()));
    }

    /** The knots are the edges of the cells, and each end of the support that they do not reach. */
    private void addDual(int date) {
        LineLaw law = line(date);
        double[] edges = ((Intervals) partition(date)).edges();
        double lower = edges.length == 0 ? law.lower() : Math.min(law.lower(), edges[0]);
        double upper = edges.length == 0 ? law.upper() : Math.max(law.upper(), edges[edges.length - 1]);
        double[] knots = Sorted.union(edges, new double[] {lower, upper});
        DiscreteMeasure all = Refusal.within("/marginals/" + date, () -> DualQuantisation.of(law, knots));
        int[] held =
                IntStream.range(0, all.size()).filter(j -> all.weights()[j] > 0).toArray();
        DiscreteMeasure measure = DiscreteMeasure.onLine(
                Arrays.stream(held).mapToDouble(j -> knots[j]).toArray(),
                Arrays.stream(held).mapToDouble(j -> all.weights()[j]).toArray());
        double[] masses = new double[knots.length - 1];
        Arrays.setAll(masses, j -> law.mass(j == 0 ? Double.NEGATIVE_INFINITY : knots[j], knots[j + 1]));
        add(measure, gauge.between(date, measure, knots, masses));
    }

    private void noteSampling(CellIntegrals tree) {
        Double error = tree.samplingError();
        if (error != null) {
            samplingError = samplingError == null ? error : Math.max(samplingError, error);
        }
    }

    private Partition partition(int date) {
        for (int t = partitions.size(); t <= date; t++) {
            CellLayout layout = settings.layouts.get(t);
            Partition plain = layout.is(CellLayout.SAME)
                    ? partitions.get(t - 1)
                    : layout.builder().build(laws.get(t), deflation.deflators(t), monitor);
            partitions.add(
                    layout.is(CellLayout.GIVEN)
                            ? plain
                            : settings.splitting().applied(plain, t, laws.get(t), deflation.deflators(t)));
        }
        return partitions.get(date);
    }

    private LineLaw line(int date) {
        return (LineLaw) laws.get(date);
    }

    private Quantised result(StartingPlan plan) {
        return result(settings.method.name().toLowerCase(Locale.ROOT), plan);
    }

    private Quantised result(String method, StartingPlan plan) {
        if (samplingError != null) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The cells were integrated by quasi-Monte Carlo, with a sampling error of about %.2g of the mass.",
                    samplingError));
        }
        List<Construction.Cells> cells = settings.layouts.stream()
                .map(layout -> new Construction.Cells(layout.type(), (int) layout.size()))
                .toList();
        return new Quantised(
                measures,
                plan.steps(),
                errors,
                new Construction(
                        settings.isAllGiven() ? CellLayout.GIVEN : method,
                        plan.name(),
                        cells,
                        samplingError,
                        correction,
                        null));
    }
}
