package dev.motquant.service.discretisation;

import dev.motquant.contract.CouplingSpec;
import dev.motquant.contract.DiscretisationSpec;
import dev.motquant.contract.Drift;
import dev.motquant.contract.Method;
import dev.motquant.core.Code;
import dev.motquant.core.Limit;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.measure.Deflation;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.Margins;
import dev.motquant.service.Limits;
import dev.motquant.service.marginals.MarginalReader;
import dev.motquant.service.marginals.SampleReader;
import dev.motquant.solver.repair.OrderReconciler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/** Takes a request's marginals to discrete measures that a martingale can join. */
@Component
public class Discretiser {

    private final Limits limits;

    public Discretiser(Limits limits) {
        this.limits = limits;
    }

    /** Reads the laws with no large allocation, and refuses any past the limits on dates, assets, cells or atoms. */
    public UnquantisedLaws read(DiscretisationSpec spec) {
        List<String> warnings = new ArrayList<>();
        return read(spec, laws(spec, warnings), CellSplitting.NONE, warnings);
    }

    /** The same for laws that are already read. */
    public UnquantisedLaws read(
            DiscretisationSpec spec, List<Law> laws, CellSplitting splitting, List<String> warnings) {
        return new UnquantisedLaws(spec, laws, allSettings(spec, laws, splitting), List.copyOf(warnings));
    }

    /**
     * The measures for a bound, which needs a method that keeps the convex order. The errors are the cheapest to find:
     * of order 1 on the line, and 2 otherwise. Two discrete marginals of several dependent assets come with no plan,
     * since finding one is as hard as the bound.
     */
    public static Discretisation discretise(UnquantisedLaws unquantised, Monitor monitor) {
        Method method = unquantised.spec().method();
        if (method == Method.BARYCENTRIC || method == Method.DUAL) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/method",
                    "This method does not keep the convex order, so it gives no bounds. Use martingale or u.");
        }
        List<Law> laws = unquantised.laws();
        double order = laws.get(0).dimension() == 1 || laws.get(0) instanceof Margins ? 1 : 2;
        return discretise(unquantised, order, laws.size() > 2, monitor);
    }

    /** The measures by any method, for any number of dates, with errors of this order. */
    public Discretisation quantise(DiscretisationSpec spec, double order, Monitor monitor) {
        return discretise(read(spec), order, true, monitor);
    }

    private static Discretisation discretise(
            UnquantisedLaws unquantised, double order, boolean planNeeded, Monitor monitor) {
        DiscretisationSpec spec = unquantised.spec();
        List<Law> laws = unquantised.laws();
        List<QuantisationSettings> allSettings = unquantised.allSettings();
        List<String> warnings = new ArrayList<>(unquantised.warnings());
        if (allSettings.size() == 1) {
            return jointly(allSettings.get(0), order, planNeeded, monitor, warnings);
        }
        // Refusals should name the asset, and their witness should have every asset's slope.
        if (spec.allowedDrift() == 0 && allSettings.get(0).needsOrder() && !spec.repairs()) {
            OrderReconciler.reconcile(
                    Deflation.of(spec.drift() == Drift.PROPORTIONAL, laws).deflate(laws),
                    false,
                    monitor,
                    new ArrayList<>());
        }
        return Discretisation.ofAssets(
                allSettings.stream()
                        .map(asset -> jointly(asset, order, true, monitor, new ArrayList<>()))
                        .toList(),
                warnings);
    }

    /** Reads the laws, and refuses any past the limits on dates or assets. */
    public List<Law> laws(DiscretisationSpec spec, List<String> warnings) {
        List<Law> laws;
        if (spec.coupling() instanceof CouplingSpec.Samples samples) {
            List<DiscreteMeasure> dates = Refusal.within("/coupling", () -> SampleReader.dates(samples, warnings));
            Limit.require("/coupling/paths", "dates", dates.size(), limits.dates(), "Use fewer dates.");
            laws = dates.stream().map(Laws::of).toList();
            if (spec.marginals() != null && !spec.marginals().isEmpty()) {
                warnings.add("The samples stand in for the marginals, so `marginals` was not used.");
            }
        } else {
            int dates = spec.marginals() == null ? 0 : spec.marginals().size();
            Limit.require("/marginals", "dates", dates, limits.dates(), "Use fewer dates.");
            laws = MarginalReader.laws(spec.marginals(), spec.repairs(), warnings);
        }
        if (laws.isEmpty()) {
            throw Refusal.of(Code.INVALID_VALUE, "/marginals", "There are no marginals. Give one for each date.");
        }
        Limit.require("/marginals/0", "assets", laws.get(0).dimension(), limits.assets(), "Use fewer assets.");
        boolean margins = laws.get(0) instanceof Margins;
        for (int t = 1; t < laws.size(); t++) {
            if (laws.get(t) instanceof Margins != margins) {
                throw Refusal.of(
                        Code.UNSUPPORTED,
                        "/marginals/" + t + "/type",
                        "Some dates fix the assets' dependence and others leave it free. Use margins on every date, or"
                                + " on none.");
            }
        }
        return laws;
    }

    /** The settings of the joint law, or those of each asset of {@code margins}, checked against the limits. */
    private List<QuantisationSettings> allSettings(DiscretisationSpec spec, List<Law> laws, CellSplitting splitting) {
        int assets = laws.get(0).dimension();
        boolean margins = laws.get(0) instanceof Margins;
        List<QuantisationSettings> allSettings = IntStream.range(0, margins ? assets : 1)
                .mapToObj(k -> margins
                        ? new QuantisationSettings(
                                spec.forAsset(k, assets),
                                laws.stream().<Law>map(law -> law.margin(k)).toList(),
                                assets,
                                splitting.forAsset(k))
                        : new QuantisationSettings(spec, laws, assets, splitting))
                .toList();
        allSettings.forEach(this::requireLimits);
        return allSettings;
    }

    private void requireLimits(QuantisationSettings settings) {
        List<?> partitions = settings.spec().partitions();
        int dates = settings.laws().size();
        String[] pointers = new String[dates];
        Arrays.setAll(
                pointers,
                t -> settings.isGiven(t)
                        ? "/marginals/" + t
                        : partitions == null ? "/cells" : "/partitions/" + t % partitions.size());
        for (int t = 0; t < dates; t++) {
            if (!settings.isGiven(t)) {
                Limit.require(pointers[t], "cells on date " + (t + 1), settings.cells(t), limits.cells(), "Use fewer.");
            }
        }
        long[] atoms = settings.atoms();
        for (int t = 0; t < dates; t++) {
            Limit.require(pointers[t], "atoms on date " + (t + 1), atoms[t], limits.atoms(), "Use fewer cells.");
        }
        Limit.require(
                "/marginals",
                "pairs of atoms to couple",
                settings.couplingColumns(),
                settings.isAllGiven() ? limits.columns() : limits.denseColumns(),
                "Use fewer points, or give samples.");
    }

    private static Discretisation jointly(
            QuantisationSettings settings, double order, boolean planNeeded, Monitor monitor, List<String> warnings) {
        DiscretisationSpec spec = settings.spec();
        double allowedDrift = spec.allowedDrift();
        Deflation deflation = Deflation.of(spec.drift() == Drift.PROPORTIONAL, settings.laws());
        List<Law> deflated = deflation.deflate(settings.laws());
        List<Law> laws = deflated;
        double[] distances = {};
        Quantised quantised;
        try {
            List<String> own = new ArrayList<>();
            if (settings.needsOrder()) {
                OrderReconciler.Reconciled reconciled =
                        OrderReconciler.reconcile(deflated, spec.repairs(), monitor, own);
                laws = reconciled.laws();
                distances = reconciled.distances();
            }
            quantised = new Quantiser(settings, laws, deflation, order, monitor, own).run(planNeeded);
            warnings.addAll(own);
        } catch (Refusal refusal) {
            if (allowedDrift == 0 || !OrderedLaws.NO_MARTINGALE.contains(refusal.code())) {
                throw deflation.explain(refusal);
            }
            laws = deflated;
            distances = new double[0];
            quantised = new Quantiser(settings, laws, deflation, order, monitor, warnings)
                    .apart(deflation.deflateDrift(allowedDrift));
        }
        List<Law> actual = new ArrayList<>();
        List<DiscreteMeasure> measures = new ArrayList<>();
        for (int t = 0; t < laws.size(); t++) {
            actual.add(
                    laws.get(t).equals(deflated.get(t)) ? settings.laws().get(t) : deflation.inflate(t, laws.get(t)));
            DiscreteMeasure measure =
                    deflation.inflate(t, quantised.measures().get(t), settings.isGiven(t) ? actual.get(t) : null);
            measures.add(settings.splitting().snapped(measure, actual.get(t)));
        }
        return new Discretisation(
                actual,
                measures,
                deflation.forwards(),
                quantised.steps(),
                quantised.errors(),
                quantised.construction().repaired(distances),
                List.of(),
                warnings);
    }
}
