package dev.motquant.service.discretisation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.contract.DiscretisationSpec;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Plan;
import dev.motquant.service.Limits;
import dev.motquant.support.Requests;
import java.util.Arrays;
import tools.jackson.databind.json.JsonMapper;

/** Runs the discretiser on terse JSON, and checks its results by sums of their own. */
public final class Quantisations {

    public static final Discretiser DISCRETISER = new Discretiser(Limits.defaults());

    public static final String NORMALS = Requests.marginals(normal(0, 1), normal(0, 2));
    public static final String LOGNORMALS = Requests.marginals(Requests.lognormal(1, 0.2), Requests.lognormal(1, 0.3));
    public static final String SVI = Requests.marginals(
            "{type: 'svi', a: 0.01, b: 0.06, rho: -0.6, m: 0.02, sigma: 0.2, forward: 100}",
            "{type: 'svi', a: 0.03, b: 0.09, rho: -0.6, m: 0.02, sigma: 0.25, forward: 100}");
    public static final String MIXTURES = Requests.marginals(mixture(0.1, 0.25), mixture(0.17, 0.4));

    static final String RIGHT_CURTAIN = kernel("3/4", "3*x/2 - 1/2", "1/4", "3/2 - x/2");

    private Quantisations() {}

    static String normal(double mean, double variance) {
        return "{type: 'normal', mean: " + mean + ", variance: " + variance + "}";
    }

    private static String mixture(double calm, double wild) {
        return "{type: 'mixture', weights: [0.75, 0.25], components: [" + Requests.lognormal(1.04, calm) + ", "
                + Requests.lognormal(0.88, wild) + "]}";
    }

    static String coupling(String type) {
        return "coupling: {type: '" + type + "'}";
    }

    static String kernel(String firstChance, String firstMove, String secondChance, String secondMove) {
        return "coupling: {type: 'kernel', branches: [{probability: '%s', to: '%s'}, {probability: '%s', to: '%s'}]}"
                .formatted(firstChance, firstMove, secondChance, secondMove);
    }

    public static DiscretisationSpec spec(String... parts) {
        return JsonMapper.shared().readValue(Requests.json(parts), DiscretisationSpec.class);
    }

    static Discretisation quantise(String... parts) {
        return quantise(1, parts);
    }

    /** Also checks that the estimate of the size was from above. */
    static Discretisation quantise(double order, String... parts) {
        Discretisation result = DISCRETISER.quantise(spec(parts), order, Monitor.NONE);
        long[] estimate = DISCRETISER.read(spec(parts)).size().atoms();
        for (int t = 0; t < result.measures().size(); t++) {
            assertThat(estimate[t])
                    .isGreaterThanOrEqualTo(result.measures().get(t).size());
        }
        return result;
    }

    static Refusal refused(Code code, String pointer, String... parts) {
        Refusal refusal = catchThrowableOfType(Refusal.class, () -> quantise(parts));
        assertThat(refusal).isNotNull();
        assertThat(refusal.code()).as(refusal.getMessage()).isEqualTo(code);
        assertThat(refusal.faults().get(0).pointer()).as(refusal.getMessage()).isEqualTo(pointer);
        return refusal;
    }

    /** Every step has both marginals and no drift in S/F, which proves that the measures are in convex order. */
    static void assertMartingale(Discretisation result) {
        assertThat(result.steps()).hasSize(result.measures().size() - 1);
        for (int t = 0; t < result.steps().size(); t++) {
            assertMartingale(result.steps().get(t), overForwards(result, t), overForwards(result, t + 1));
        }
    }

    private static DiscreteMeasure overForwards(Discretisation result, int date) {
        return result.measures()
                .get(date)
                .scaled(Arrays.stream(result.forwards()[date]).map(f -> 1 / f).toArray());
    }

    public static void assertMartingale(Plan plan, DiscreteMeasure first, DiscreteMeasure second) {
        double[] rows = first.weights().clone();
        double[] columns = second.weights().clone();
        double[][] drift = new double[first.dimension()][first.size()];
        for (int p = 0; p < plan.size(); p++) {
            int i = plan.atoms()[0][p];
            int j = plan.atoms()[1][p];
            rows[i] -= plan.mass()[p];
            columns[j] -= plan.mass()[p];
            for (int k = 0; k < drift.length; k++) {
                drift[k][i] += plan.mass()[p] * (second.axes()[k][j] - first.axes()[k][i]);
            }
        }
        assertThat(Arrays.stream(plan.mass()).min().orElseThrow()).isNotNegative();
        assertThat(total(rows) + total(columns)).isLessThan(1e-10);
        for (int k = 0; k < drift.length; k++) {
            assertThat(total(drift[k])).isLessThanOrEqualTo(1e-10 * unit(second.margin(k)));
        }
    }

    /** A discrete measure is below a law if it has its mean and no dearer call. Between its atoms the gap is convex. */
    static void assertBelow(LineLaw measure, LineLaw law, double tolerance) {
        assertThat(measure.mean()).isCloseTo(law.mean(), within(1e-11 * unit(law)));
        assertThat(excess(measure, law)).isLessThanOrEqualTo(tolerance * unit(law));
    }

    /** The largest excess of the measure's calls. It lies where the law passes one of the measure's levels. */
    private static double excess(LineLaw measure, LineLaw law) {
        return Arrays.stream(measure.knots())
                .map(x -> law.quantile(measure.cdf(x)))
                .filter(Double::isFinite)
                .map(strike -> measure.call(strike) - law.call(strike))
                .max()
                .orElse(0);
    }

    private static double unit(LineLaw law) {
        return law.spread() + 1e-3 * Math.abs(law.mean());
    }

    private static double total(double[] values) {
        return Arrays.stream(values).map(Math::abs).sum();
    }
}
