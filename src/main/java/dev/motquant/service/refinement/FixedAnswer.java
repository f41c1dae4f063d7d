package dev.motquant.service.refinement;

import dev.motquant.accuracy.AccuracyTarget;
import dev.motquant.accuracy.Estimate;
import dev.motquant.accuracy.Integrand;
import dev.motquant.accuracy.JointExpectation;
import dev.motquant.accuracy.LineExpectation;
import dev.motquant.accuracy.ReplicationPrice;
import dev.motquant.certificate.Tolerances;
import dev.motquant.contract.BoundJson;
import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsRequest.Include;
import dev.motquant.contract.Construction;
import dev.motquant.contract.Diagnostics;
import dev.motquant.contract.HedgeJson;
import dev.motquant.contract.MeasureJson;
import dev.motquant.contract.PlanJson;
import dev.motquant.contract.QuantisationError;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.core.Workload;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.Margins;
import dev.motquant.measure.SubLaw;
import dev.motquant.payoff.Evaluator;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.Replication;
import dev.motquant.problem.Effort;
import dev.motquant.service.discretisation.OrderedLaws;
import dev.motquant.service.pipeline.Findings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The answer for a payoff that the laws fix, which needs no linear program. */
record FixedAnswer(BoundsRequest request, Payoff payoff, Replication replication, AccuracyTarget target) {

    static final String METHOD = "expectation";

    /** The most prices in the measure of a response. */
    private static final long MOST_LISTED = 1 << 18;

    private static final long BYTES = 4 << 20;
    private static final long BYTES_PER_PRICE = 300;

    private static final String NEVER_PAID = "The payoff is 0 at every sampled point, and they reach more than five"
            + " deviations into the tails. An event beyond them would have been missed.";

    private static final String UNPROVED_ORDER = "Every martingale with these laws gives the payoff this price. No"
            + " arbitrage between the dates was found, but for such laws of dependent assets that does not prove that"
            + " a martingale exists.";

    /**
     * Whether the request can be answered so. Atoms can be listed only for a claim on one date of a joint law of several
     * assets, where a linear program would be no use.
     */
    boolean serves(List<Law> laws) {
        boolean oneDate = replication.isStatic()
                && replication.claims().stream()
                                .mapToInt(Replication.Claim::date)
                                .distinct()
                                .count()
                        == 1;
        return !listsAtoms()
                || oneDate
                        && payoff.assets() > 1
                        && !(laws.get(0) instanceof Margins)
                        && request.knownPrices().isEmpty()
                        && (laws.size() == 1 || request.discretisation().allowedDrift() == 0);
    }

    /** Whether the claims are so much larger than the payoff that their errors swamp it, as y² is beside (y − x)². */
    boolean cancels(List<Law> laws) {
        if (replication.claims().size() < 2) {
            return false;
        }
        ReplicationPrice sampled = Refusal.within("/payoff", () -> ReplicationPrice.sampled(payoff, replication, laws));
        return LineExpectation.QUADRATURE_ERROR * sampled.turnover() > target.aim(0, sampled.size());
    }

    private boolean isSampled() {
        return listsAtoms()
                || replication.claims().stream()
                        .anyMatch(claim -> claim.assets().size() > 1);
    }

    Workload workload() {
        boolean sampled = isSampled();
        return new Workload(
                sampled
                        ? target.work(false).columns()
                        : 1_000L * (1 + replication.claims().size()),
                BYTES + (listsAtoms() ? BYTES_PER_PRICE * MOST_LISTED : sampled ? 4 * BYTES : 0));
    }

    EstimatedBounds answer(OrderedLaws ordered, Monitor monitor) {
        long start = System.nanoTime();
        monitor.phase("integrating");
        return Refusal.within("/payoff", () -> {
            if (listsAtoms()) {
                return listed(ordered, start, monitor);
            }
            ReplicationPrice price = ReplicationPrice.of(payoff, replication, ordered.laws(), target, monitor);
            return estimated(price, null, null, null, ordered, start);
        });
    }

    /** What a user can do for a smaller error, as a sentence after another. */
    String advice() {
        return listsAtoms()
                ? " With no measures, plan or hedge in `include`, far more points are drawn."
                : target.advice();
    }

    private boolean listsAtoms() {
        return request.includes(Include.MEASURES) || request.includes(Include.PLAN) || request.includes(Include.HEDGE);
    }

    /**
     * The sampled points are the atoms of the claim's date. Every other date has one cell, as martingale quantisation
     * allows: an earlier one is the points' mean, and a later one keeps them.
     */
    private EstimatedBounds listed(OrderedLaws ordered, long start, Monitor monitor) {
        int date = replication.claims().get(0).date();
        List<Integer> assets = IntStream.range(0, payoff.assets())
                .filter(k -> payoff.reads(date, k))
                .boxed()
                .toList();
        Law law = ordered.laws().get(date);
        Integrand claim = new Integrand(new Replication.Claim(date, assets, payoff), ordered.laws());
        JointExpectation mean = new JointExpectation(claim, SubLaw.of(law, assets), true, monitor);
        ReplicationPrice sampled = ReplicationPrice.sampled(payoff, replication, ordered.laws());
        long most = MOST_LISTED / payoff.assets() / (payoff.dates() - date);
        Estimate rough = mean.within(Double.POSITIVE_INFINITY, most);
        Estimate found = mean.within(target.aim(rough.value(), sampled.size()), most);

        DiscreteMeasure read = mean.measure();
        double[][] axes = new double[payoff.assets()][read.size()];
        for (int k = 0; k < axes.length; k++) {
            Arrays.fill(axes[k], law.means()[k]);
            axes[k] = assets.contains(k) ? read.axes()[assets.indexOf(k)] : axes[k];
        }
        List<DiscreteMeasure> measures = around(new DiscreteMeasure(axes, read.weights()), date, ordered);
        double[][] payments =
                measures.stream().map(own -> new double[own.size()]).toArray(double[][]::new);
        int[][] paths = new int[read.size()][measures.size()];
        double[][] path = new double[measures.size()][];
        Evaluator evaluator = payoff.evaluator();
        for (int i = 0; i < paths.length; i++) {
            int[] atoms = paths[i];
            Arrays.fill(atoms, date, atoms.length, i);
            Arrays.setAll(path, t -> measures.get(t).point(atoms[t]));
            payments[date][i] = evaluator.value(path);
        }
        List<HedgeJson.Holding> nothing = IntStream.range(0, measures.size() - 1)
                .mapToObj(t -> new HedgeJson.Holding(
                        new int[] {t + 1}, new double[measures.get(t).size()][payoff.assets()]))
                .toList();
        double value = read.expectation(payments[date]);
        double size =
                read.expectation(Arrays.stream(payments[date]).map(Math::abs).toArray());
        long[] atoms = measures.stream().mapToLong(DiscreteMeasure::size).toArray();
        return estimated(
                new ReplicationPrice(value, found.error(), size, sampled.turnover(), sampled.mismatch(), atoms),
                request.includes(Include.PLAN) ? new PlanJson(paths, read.weights(), null, null, null) : null,
                request.includes(Include.HEDGE) ? new HedgeJson(payments, null, nothing, null, null, null, null) : null,
                request.includes(Include.MEASURES) ? MeasureJson.of(measures) : null,
                ordered,
                start);
    }

    private static List<DiscreteMeasure> around(DiscreteMeasure atoms, int date, OrderedLaws ordered) {
        DiscreteMeasure mean = new DiscreteMeasure(
                Arrays.stream(atoms.means()).mapToObj(own -> new double[] {own}).toArray(double[][]::new),
                new double[] {1});
        double[][] forwards = ordered.forwards();
        return IntStream.range(0, forwards.length)
                .mapToObj(t -> (t < date ? mean : atoms)
                        .scaled(IntStream.range(0, atoms.dimension())
                                .mapToDouble(k -> forwards[t][k] / forwards[date][k])
                                .toArray()))
                .toList();
    }

    private EstimatedBounds estimated(
            ReplicationPrice price,
            @Nullable PlanJson plan,
            @Nullable HedgeJson hedge,
            @Nullable List<MeasureJson> measures,
            OrderedLaws ordered,
            long start) {
        if (!(price.mismatch() <= Tolerances.GAP)) {
            throw Refusal.of(
                    Code.NOT_CERTIFIED,
                    "",
                    "The claims on single dates that should replicate this payoff miss it by %s of its size, as when"
                            + " their terms overflow. Give `cells` to solve it as a linear program.",
                    Numbers.show(price.mismatch()));
        }
        BoundJson bound = BoundJson.of(price.value(), price.mismatch(), 0, plan, hedge);
        double seconds = (System.nanoTime() - start) / 1e9;
        List<String> warnings = new ArrayList<>(ordered.warnings());
        if (!ordered.isProved() && request.discretisation().allowedDrift() == 0) {
            warnings.add(0, UNPROVED_ORDER);
        }
        if (price.size() == 0 && isSampled() && !ordered.laws().stream().allMatch(Laws::isDiscrete)) {
            warnings.add(0, NEVER_PAID);
        }
        Findings findings = new Findings(
                request.sides().stream().collect(Collectors.toMap(side -> side, side -> bound)),
                measures,
                price.points(),
                null,
                new Construction(METHOD, null, partitions(price), null, null, null).repaired(ordered.distances()),
                Collections.nCopies(payoff.dates(), new QuantisationError(payoff.assets() == 1 ? 1 : 2, null, null)),
                payoff.dates() == 2 && request.knownPrices().isEmpty() ? price.value() : null,
                price.size(),
                ordered.forwards(),
                Effort.NONE,
                new Diagnostics.Seconds(seconds, 0, 0, 0, seconds),
                warnings);
        Map<Side, Double> errors = new EnumMap<>(Side.class);
        request.sides().forEach(side -> errors.put(side, price.error()));
        return new EstimatedBounds(findings.response(request), errors, List.of(), 0);
    }

    private static List<Construction.Cells> partitions(ReplicationPrice price) {
        return Arrays.stream(price.points())
                .mapToObj(points -> new Construction.Cells("points", (int) points))
                .toList();
    }
}
