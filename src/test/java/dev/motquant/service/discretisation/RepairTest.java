package dev.motquant.service.discretisation;

import static dev.motquant.support.Descriptions.equally;
import static dev.motquant.support.Descriptions.line;
import static dev.motquant.support.Descriptions.marginal;
import static dev.motquant.support.Descriptions.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.certificate.ModelCheck;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.measure.ConvexWitness;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.LognormalLaw;
import dev.motquant.measure.Margins;
import dev.motquant.measure.NormalLaw;
import dev.motquant.measure.UniformLaw;
import dev.motquant.measure.Wasserstein;
import dev.motquant.measure.order.ConvexOrder;
import dev.motquant.problem.Martingale;
import dev.motquant.quantisation.ConvexOrderProjection;
import dev.motquant.service.marginals.MarginalReader;
import dev.motquant.solver.repair.JointRepair;
import dev.motquant.solver.repair.OrderReconciler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RepairTest {

    private final List<String> warnings = new ArrayList<>();

    @Test
    void onlyTheAtomsAtFaultMoveAndTheyKeepTheirPlaces() {
        DiscreteLaw moved = ConvexOrderProjection.project(equally(110, 99, 90, 101), equally(92, 95, 105, 108));
        assertThat(moved.measure().axes()[0]).containsExactly(new double[] {108, 99, 92, 101}, within(1e-13));
    }

    /** The only law below a point mass is that point, and an atom that is one ulp away from it has no martingale. */
    @Test
    void atomsThatMoveOntoAPointLandOnItExactly() {
        Random random = new Random(5);
        for (int trial = 0; trial < 20; trial++) {
            DiscreteLaw point = equally(random.nextDouble());
            DiscreteLaw far = equally(1e6 * random.nextDouble());
            assertThat(ConvexOrderProjection.project(far, point).measure().axes()[0])
                    .containsOnly(point.measure().axes()[0]);
            DiscreteMeasure spread = sample(random, 7, 1).measure();
            assertThat(JointRepair.project(spread, point.measure(), Monitor.NONE)
                            .measure()
                            .axes()[0])
                    .containsOnly(point.measure().axes()[0]);
        }
    }

    /** The two projections share no code: one pools adjacent violators, and the other solves linear programs. */
    @Test
    void theProjectionOnTheLineAgreesWithWeakTransport() {
        Random random = new Random(11);
        for (int trial = 0; trial < 25; trial++) {
            DiscreteLaw first = sample(random, 1 + random.nextInt(15), 1);
            DiscreteLaw second = sample(random, 1 + random.nextInt(15), 1);
            DiscreteLaw moved = ConvexOrderProjection.project(first, second);
            assertThat(ConvexOrder.disprove(moved, second)).isEmpty();
            JointRepair joint = JointRepair.project(first.measure(), second.measure(), Monitor.NONE);
            assertThat(Wasserstein.distance(first, moved, 2)).isBetween(joint.least() - 1e-9, joint.distance() + 1e-9);
            assertThat(joint.distance()).isCloseTo(joint.least(), within(1e-3 * joint.distance()));
        }
    }

    @Test
    void twoSamplesAreRefusedWithAWitnessOrRepaired() {
        Random random = new Random(1);
        DiscreteLaw first = sample(random, 1000, 1);
        DiscreteLaw second = sample(random, 1000, 1.1);
        ConvexWitness witness =
                (ConvexWitness) refusal(first, second).evidence().get("witness");
        assertThat(witness.mean(first.measure())).isGreaterThan(witness.mean(second.measure()));

        List<Law> laws = reconcile(true, first, second);
        assertThat(laws.get(1)).isSameAs(second);
        assertThat(ConvexOrder.disprove(laws.get(0), second)).isEmpty();
        assertThat(warnings).singleElement().asString().contains("W2");
    }

    @Test
    void continuousLawsKeepTheirTypeWhereTheyCan() {
        assertThat(reconcile(true, new NormalLaw(0, 2), new NormalLaw(1, 1)).get(0))
                .isEqualTo(new NormalLaw(1, 1));
        assertThat(reconcile(true, new LognormalLaw(99, 0.1), new LognormalLaw(100, 0.2))
                        .get(0))
                .isEqualTo(new LognormalLaw(100, 0.1));
        LineLaw wide = new UniformLaw(-2, 2);
        LineLaw moved = reconcile(true, wide, new UniformLaw(-1, 1)).get(0).margin(0);
        assertThat(Wasserstein.distance(wide, moved, 2)).isCloseTo(Math.sqrt(1.0 / 3), within(1e-5));
    }

    @Test
    void aLawOfInfiniteVarianceReportsItsMoveInW1() {
        LineLaw steep = line("{'type':'svi','a':0.052,'b':0.235,'rho':0.8,'m':0.39,'sigma':0.255,'forward':1}");
        assertThat(steep.variance()).isInfinite();
        reconcile(true, steep, new LognormalLaw(1, 0.17));
        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("in W1 distance")
                .doesNotContain("Infinity");
    }

    @Test
    void severalDatesAreRepairedFromTheLastBackwards() {
        Random random = new Random(2);
        List<Law> laws = reconcile(
                true, sample(random, 30, 1), new UniformLaw(-2, 2), sample(random, 50, 1), new NormalLaw(0, 1));
        for (int t = 1; t < laws.size(); t++) {
            assertThat(ConvexOrder.disprove(laws.get(t - 1), laws.get(t))).isEmpty();
        }
        assertThat(laws.get(3)).isEqualTo(new NormalLaw(0, 1));
    }

    @Test
    void roundingIsMendedWithoutRepairButARealGapIsNot() {
        List<Law> laws = reconcile(
                false,
                line("{'type':'discrete','points':[1,4,9],'weights':[0.33333334,0.33333331,0.33333334]}"),
                equally(1, 4, 9));
        assertThat(ConvexOrder.disprove(laws.get(0), laws.get(1))).isEmpty();
        assertThat(warnings).anyMatch(warning -> warning.contains("shift of"));

        assertThat(refusal(equally(1e5 - 1, 1e5 + 1), equally(1e5 - 0.9999, 1e5 + 0.9999))
                        .code())
                .isEqualTo(Code.NOT_IN_CONVEX_ORDER);
        assertThat(refusal(equally(99, 101), equally(98, 102.01)).code()).isEqualTo(Code.UNEQUAL_MEANS);
    }

    @Test
    void marginsAreRepairedAssetByAsset() {
        Margins first = new Margins(List.of(equally(-1, 1), equally(-3, 3)));
        Margins second = new Margins(List.of(equally(-2, 2), equally(-2, 2)));
        assertThat(refusal(first, second)).hasMessageContaining("asset 2");
        Law moved = reconcile(true, first, second).get(0);
        assertThat(moved).isInstanceOf(Margins.class);
        assertThat(moved.margin(0)).isSameAs(first.margin(0));
        assertThat(moved.margin(1).upper()).isEqualTo(2);
    }

    /** Laws below the second lie on its diagonal, and the nearest point of that is the origin. */
    @Test
    void crossedDiagonalsMeetAtTheOrigin() {
        Law moved = reconcile(
                        true,
                        MarginalReader.law(marginal("{'type':'discrete','points':[[-1,-1],[1,1]]}")),
                        MarginalReader.law(marginal("{'type':'discrete','points':[[-2,2],[2,-2]]}")))
                .get(0);
        assertThat(moved.margin(0).spread()).isLessThan(1e-2);
        assertThat(warnings).singleElement().asString().contains("1.414");
    }

    @Test
    void theJointRepairIsExactlyOrderedInAnyUnits() {
        Random random = new Random(4);
        for (int trial = 0; trial < 9; trial++) {
            double scale = new double[] {1e-4, 1, 1e5}[trial % 3];
            DiscreteMeasure first = cloud(random, 2 + trial % 2, scale);
            DiscreteMeasure second = cloud(random, 2 + trial % 2, scale);
            JointRepair repair = JointRepair.project(first, second, Monitor.NONE);
            assertThat(ModelCheck.residual(repair.measure(), second, Martingale.EXACT, repair.plan()))
                    .isLessThan(1e-13);
            assertThat(repair.least() / repair.distance()).isBetween(0.999, 1.0);
        }
    }

    /** Twenty points with uneven weights, one of them zero and one tiny. */
    private static DiscreteMeasure cloud(Random random, int assets, double scale) {
        double[][] axes = new double[assets][];
        Arrays.setAll(axes, k -> random.doubles(20, 9 * scale, 11 * scale).toArray());
        double[] weights = random.doubles(20).toArray();
        weights[3] = 0;
        weights[7] = 1e-19;
        double total = Arrays.stream(weights).sum();
        return new DiscreteMeasure(
                axes, Arrays.stream(weights).map(w -> w / total).toArray());
    }

    private List<Law> reconcile(boolean repair, Law... laws) {
        return OrderReconciler.reconcile(List.of(laws), repair, Monitor.NONE, warnings)
                .laws();
    }

    private Refusal refusal(Law... laws) {
        return catchThrowableOfType(Refusal.class, () -> reconcile(false, laws));
    }
}
