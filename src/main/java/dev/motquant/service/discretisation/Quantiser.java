package dev.motquant.service.discretisation;

import dev.motquant.contract.Construction;
import dev.motquant.contract.Method;
import dev.motquant.contract.QuantisationError;
import dev.motquant.core.Monitor;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.coupling.CouplingCheck;
import dev.motquant.measure.Deflation;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.partition.Intervals;
import dev.motquant.partition.Partition;
import dev.motquant.quantisation.BarycentricQuantisation;
import dev.motquant.quantisation.Distortion;
import dev.motquant.quantisation.DualQuantisation;
import dev.motquant.quantisation.EmpiricalMartingaleCorrection;
import dev.motquant.quantisation.MartingaleQuantisation;
import dev.motquant.quantisation.ProperBarycentricQuantisation;
import dev.motquant.quantisation.QuantileLevels;
import dev.motquant.quantisation.QuantisedCoupling;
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

/**
 * Chooses the construction of {@code quantisation} that a request names, applies it to the deflated laws, and reports
 * what was done. It runs once.
 */
public final class Quantiser {

    /** An atom nearer to the mean than this share of its law's spread is at the mean. */
    private static final double AT_MEAN = 1e-10;

    private final QuantisationSettings settings;
    private final List<Law> laws;
    private final Deflation deflation;
    private final double order;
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
        this.order = order;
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
                add(Laws.enumerate(laws.get(t)), new Distortion.Size(0, 0));
            } else {
                add.accept(t);
            }
        }
    }

    private void add(DiscreteMeasure measure, Distortion.Size error) {
        measures.add(settings.isGiven(measures.size()) ? measure : centred(measure, laws.get(measures.size())));
        errors.add(QuantisationError.of(order, error.distance(), error.bound()));
    }

    /** An asset with one cell gets exactly the same mean on all dates, since any rounding there would count as drift. */
    private DiscreteMeasure centred(DiscreteMeasure measure, Law law) {
        int source = IntStream.range(0, laws.size())
                .filter(settings::isGiven)
                .findFirst()
                .orElse(0);
        double[] means = laws.get(source).means();
        double[][] axes = measure.axes().clone();
        for (int k = 0; k < axes.length; k++) {
            double mean = means[k];
            double rounding = AT_MEAN * law.margin(k).spread();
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
        List<Partition> cells =
                IntStream.range(0, laws.size()).mapToObj(this::partition).toList();
        // Samples are a martingale only up to their own error, so they are quantised as they are, and then corrected.
        QuantisedCoupling quantised = martingale && !settings.isSamples()
                ? MartingaleQuantisation.of(chosen.coupling(), cells, monitor)
                : BarycentricQuantisation.of(chosen.coupling(), cells, monitor);
        for (int t = 1; t < laws.size() && supplied && !settings.isSamples() && settings.assets() > 1; t++) {
            new CouplingCheck(laws, t, monitor).cells(quantised.cells());
        }
        noteSampling(quantised);
        List<DiscreteMeasure> atoms = martingale && settings.isSamples() ? corrected(quantised) : quantised.measures();
        eachDate(t -> add(atoms.get(t), distortion(t, order).of(quantised, t, atoms.get(t), monitor)));
        return result(StartingPlan.of(quantised, chosen.name(), settings, measures, martingale, monitor));
    }

    private Quantised staying() {
        List<DiscreteMeasure> atoms =
                StayingQuantisation.of(line(0), line(1), (Intervals) partition(0), (Intervals) partition(1), monitor);
        eachDate(t -> add(atoms.get(t), distortion(t, order).of(atoms.get(t))));
        return result(StartingPlan.between(measures, settings.coupling, monitor));
    }

    private List<DiscreteMeasure> corrected(QuantisedCoupling quantised) {
        List<DiscreteMeasure> atoms = EmpiricalMartingaleCorrection.of(quantised);
        double[] moves = new double[atoms.size()];
        Arrays.setAll(moves, t -> distortion(t, 2).move(quantised.measures().get(t), atoms.get(t)));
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
            add(measure, distortion(t, order).of(measure, UQuantisation.edges(line(t), levels), levels.masses()));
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
        QuantisedCoupling alone = ProperBarycentricQuantisation.of(laws.get(date), partition(date), monitor);
        noteSampling(alone);
        DiscreteMeasure measure = alone.measures().get(0);
        add(measure, distortion(date, order).of(alone, 0, measure, monitor));
    }

    /** The knots are the edges of the cells, and each end of the support that they do not reach. */
    private void addDual(int date) {
        LineLaw law = line(date);
        double[] knots = DualQuantisation.spanning(((Intervals) partition(date)).edges(), law.lower(), law.upper());
        DiscreteMeasure measure = Refusal.within("/marginals/" + date, () -> DualQuantisation.of(law, knots))
                .heavierThan(0);
        double[] masses = new double[knots.length - 1];
        Arrays.setAll(masses, j -> law.mass(j == 0 ? Double.NEGATIVE_INFINITY : knots[j], knots[j + 1]));
        add(measure, distortion(date, order).of(measure, knots, masses));
    }

    private void noteSampling(QuantisedCoupling quantised) {
        Double error = quantised.cells().samplingError();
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

    /** Errors are in actual prices. */
    private Distortion distortion(int date, double p) {
        return new Distortion(laws.get(date), deflation.growth(date), p);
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
