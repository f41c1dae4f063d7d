package dev.motquant.service.refinement;

import dev.motquant.accuracy.AccuracyTarget;
import dev.motquant.accuracy.KnotPlacement;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.Construction;
import dev.motquant.contract.QuantisationError;
import dev.motquant.core.Monitor;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Plan;
import dev.motquant.measure.ProductLaw;
import dev.motquant.measure.Wasserstein;
import dev.motquant.quantisation.FineGridCoupling.Join;
import dev.motquant.quantisation.SharedKnots;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.discretisation.OrderedLaws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** {@link SharedKnots} for each asset by itself, which serves one asset, independent assets, and {@code margins}. */
final class SharedKnotScheme implements RefinementScheme {

    static final String METHOD = "shared-knots";

    /** Where the gathered tails hide more than this share of a claim, it lives in them. */
    private static final double OUT_OF_REACH = 0.1;

    /** A barrier needs this many knots for each date, or its bounds may be off by the next over the dates. */
    private static final long KNOTS_PER_DATE = 2;

    private static final double WAITING = 2;

    private final KnotLayout layout;
    private final OrderedLaws ordered;
    private final AccuracyTarget target;
    private final Map<Integer, KnotPlacement> placements;

    SharedKnotScheme(KnotLayout layout, OrderedLaws ordered, AccuracyTarget target) {
        this.layout = layout;
        this.ordered = ordered;
        this.target = target;
        placements = layout.placements(ordered, target);
    }

    @Override
    public int[] levels() {
        return layout.levels();
    }

    @Override
    public int convincing() {
        return layout.convincing();
    }

    @Override
    public double resolution(int level) {
        return level;
    }

    @Override
    public double unseen(BoundsResponse response, Monitor monitor) {
        double hidden =
                placements.values().stream().mapToDouble(KnotPlacement::hidden).sum();
        boolean reached = hidden <= Math.max(OUT_OF_REACH, target.accuracy());
        return reached ? (hidden + waiting(response)) * response.diagnostics().payoffSize() : Double.POSITIVE_INFINITY;
    }

    /**
     * On few knots for its dates, mass can wait on the knot beside a barrier, as if that were watched all the time. Such
     * levels agree with each other, and all miss by a share that falls as one over the dates.
     */
    private double waiting(BoundsResponse response) {
        int dates = ordered.laws().size();
        boolean few = Arrays.stream(response.diagnostics().atoms()).max().orElseThrow() < KNOTS_PER_DATE * dates;
        return few && layout.hasBarrier() ? WAITING / dates : 0;
    }

    @Override
    public Discretisation at(int level, Monitor monitor) {
        List<Discretisation> assets = IntStream.range(0, layout.given().length)
                .mapToObj(k -> asset(k, level, monitor))
                .toList();
        if (layout.margins()) {
            return Discretisation.ofAssets(assets, ordered.warnings()).repaired(ordered.distances());
        }
        List<DiscreteMeasure> measures = new ArrayList<>();
        List<QuantisationError> errors = new ArrayList<>();
        for (int t = 0; t < ordered.laws().size(); t++) {
            int date = t;
            List<LineLaw> factors = assets.stream()
                    .<LineLaw>map(asset -> new DiscreteLaw(asset.measures().get(date)))
                    .toList();
            double distance = Math.sqrt(assets.stream()
                    .map(asset -> asset.errors().get(date).distance())
                    .mapToDouble(own -> own == null ? Double.POSITIVE_INFINITY : own * own)
                    .sum());
            measures.add(
                    assets.size() == 1 ? assets.get(0).measures().get(t) : Laws.enumerate(new ProductLaw(factors)));
            errors.add(error(distance));
        }
        List<Plan> steps = IntStream.range(0, assets.get(0).steps().size())
                .mapToObj(t -> product(assets, t))
                .toList();
        return new Discretisation(
                ordered.laws(),
                measures,
                ordered.forwards(),
                steps,
                errors,
                construction(measures, t -> Arrays.stream(layout.given()).allMatch(own -> own[t]))
                        .repaired(ordered.distances()),
                List.of(),
                ordered.warnings());
    }

    private Discretisation asset(int asset, int level, Monitor monitor) {
        monitor.checkpoint();
        List<Law> laws =
                ordered.laws().stream().<Law>map(law -> law.margin(asset)).toList();
        KnotPlacement placement = placements.get(asset);
        double[] growth = ordered.growth(asset);
        // An asset with no spread has none to hide the rounding of its means, so all dates take the first.
        List<DiscreteMeasure> measures = placement != null
                ? placement.measures(level, ordered.ordered())
                : IntStream.range(0, growth.length)
                        .mapToObj(t -> Laws.enumerate(
                                !layout.idle(asset)
                                        ? laws.get(t)
                                        : DiscreteLaw.at(
                                                ordered.ordered()
                                                        ? laws.get(0).means()[0] * growth[t]
                                                        : laws.get(t).means()[0])))
                        .toList();
        List<DiscreteMeasure> deflated = IntStream.range(0, growth.length)
                .mapToObj(t -> measures.get(t).scaled(new double[] {1 / growth[t]}))
                .toList();
        return new Discretisation(
                laws,
                measures,
                Arrays.stream(ordered.forwards())
                        .map(own -> new double[] {own[asset]})
                        .toArray(double[][]::new),
                ordered.ordered() ? Join.LEFT_CURTAIN.steps(deflated, monitor) : List.of(),
                IntStream.range(0, growth.length)
                        .mapToObj(t -> error(
                                layout.given()[asset][t]
                                        ? 0
                                        : Wasserstein.distance((LineLaw) laws.get(t), measures.get(t), order())))
                        .toList(),
                construction(measures, t -> layout.given()[asset][t]),
                List.of(),
                List.of());
    }

    private Construction construction(List<DiscreteMeasure> measures, IntPredicate given) {
        return new Construction(
                METHOD,
                ordered.ordered() && measures.size() > 1 ? "left-curtain" : null,
                IntStream.range(0, measures.size())
                        .mapToObj(t -> new Construction.Cells(
                                given.test(t) ? "given" : "knots",
                                measures.get(t).size()))
                        .toList(),
                null,
                null,
                null);
    }

    private double order() {
        return layout.given().length == 1 || layout.margins() ? 1 : 2;
    }

    private QuantisationError error(double distance) {
        return QuantisationError.of(order(), distance, distance == 0 ? 0 : Double.POSITIVE_INFINITY);
    }

    /** The assets' own steps from one date, taken independently. The last asset's atom varies fastest. */
    private static Plan product(List<Discretisation> assets, int date) {
        Plan all = assets.get(0).steps().get(date);
        for (Discretisation asset : assets.subList(1, assets.size())) {
            Plan before = all;
            Plan own = asset.steps().get(date);
            int[][] atoms = new int[2][before.size() * own.size()];
            double[] mass = new double[atoms[0].length];
            for (int end = 0; end < 2; end++) {
                int at = end;
                int count = asset.measures().get(date + end).size();
                Arrays.setAll(
                        atoms[at], p -> before.atoms()[at][p / own.size()] * count + own.atoms()[at][p % own.size()]);
            }
            Arrays.setAll(mass, p -> before.mass()[p / own.size()] * own.mass()[p % own.size()]);
            all = new Plan(atoms, mass);
        }
        return all;
    }
}
