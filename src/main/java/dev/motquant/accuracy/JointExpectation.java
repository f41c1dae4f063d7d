package dev.motquant.accuracy;

import dev.motquant.core.Monitor;
import dev.motquant.coupling.Sampler;
import dev.motquant.coupling.ShiftedSobol;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * The mean of a claim on several prices of one date, by randomised quasi-Monte Carlo. Independent shifts of one Sobol
 * sequence give the error. Where the claim lives in the tails, the points are drawn towards them and weighted.
 */
public final class JointExpectation {

    private static final int SHIFTS = 16;

    /** Student's t with 15 degrees of freedom lies beyond this many standard errors three times in a thousand. */
    private static final double STANDARD_ERRORS = 3.5;

    /** An event on which this many points were due can still have been missed by all, and shows in no variance. */
    private static final double UNSEEN = 5;

    /** The points of each shift that are drawn before anything is judged, and the rounds that fit the mixture. */
    private static final int FEWEST = 512;

    /** The points of each shift that look for a claim which has paid on none so far. */
    private static final int SEARCHING = 16_384;

    private static final int FITS = 4;

    private final Integrand claim;
    private final Sampler sampler;
    private final int assets;
    private final Monitor monitor;
    private final int dimension;
    private final Run run;

    /** @param keeps whether to keep the points, for {@link #measure} */
    public JointExpectation(Integrand claim, Law law, boolean keeps, Monitor monitor) {
        this.claim = claim;
        this.monitor = monitor;
        sampler = Sampler.of(law);
        assets = law.dimension();
        dimension = Math.max(1, sampler.uniforms(new double[1][assets]));
        ImportanceMixture mixture = ImportanceMixture.exploring(dimension);
        for (int fit = 0; fit < FITS; fit++) {
            Run pilot = new Run(mixture, true, 2 + fit).extend(FEWEST);
            mixture = mixture.fitted(
                    pilot.draws.stream().map(Draw::scores).toArray(double[][]::new),
                    pilot.draws.stream()
                            .mapToDouble(draw -> draw.weight * Math.abs(draw.paid))
                            .toArray());
        }
        Run plain = new Run(ImportanceMixture.plain(dimension), keeps, 0).extend(FEWEST);
        Run drawn = new Run(mixture, keeps, 1).extend(FEWEST);
        Estimate one = plain.estimate();
        Estimate other = drawn.estimate();
        // Plain points that never reach the claim agree with each other, and are wrong.
        boolean agree = Math.abs(one.value() - other.value()) <= one.error() + other.error();
        run = agree && one.error() <= other.error() && plain.paying >= FEWEST ? plain : drawn;
    }

    /** Doubles the points until the error is within a tolerance, or until they would be more than {@code most}. */
    public Estimate within(double tolerance, long most) {
        while ((run.estimate().error() > tolerance || run.paying == 0 && run.count < SEARCHING)
                && 2L * SHIFTS * run.count <= most) {
            run.extend(run.count);
        }
        return run.estimate();
    }

    /** The weighted points so far, whose mean payment is the estimate. */
    public DiscreteMeasure measure() {
        double all = Arrays.stream(run.weights).sum();
        return new DiscreteMeasure(
                IntStream.range(0, assets)
                        .mapToObj(k -> run.draws.stream()
                                .mapToDouble(draw -> draw.prices[k])
                                .toArray())
                        .toArray(double[][]::new),
                run.draws.stream().mapToDouble(draw -> draw.weight / all).toArray());
    }

    private record Draw(double[] scores, double[] prices, double weight, double paid) {}

    /** Sums over the points drawn from one mixture, by shift. */
    private final class Run implements DoubleSupplier {

        private final ImportanceMixture mixture;
        private final boolean keeping;
        private final ShiftedSobol sobol;
        private final double[] sums = new double[SHIFTS];
        private final double[] weights = new double[SHIFTS];
        private final double[] scores = new double[dimension];
        private final List<Draw> draws = new ArrayList<>();
        private int count;
        private long paying;
        private int used;

        Run(ImportanceMixture mixture, boolean keeping, long seed) {
            this.mixture = mixture;
            this.keeping = keeping;
            sobol = new ShiftedSobol(dimension + 1, SHIFTS, seed);
        }

        Run extend(int more) {
            double[] uniforms = new double[dimension + 1];
            double[] parts = new double[mixture.shares().length];
            double[][] prices = new double[1][assets];
            for (int i = 0; i < more; i++) {
                monitor.checkpoint();
                sobol.advance();
                for (int shift = 0; shift < SHIFTS; shift++) {
                    for (int j = 0; j < uniforms.length; j++) {
                        uniforms[j] = sobol.coordinate(shift, j);
                    }
                    mixture.draw(uniforms, scores);
                    used = 0;
                    sampler.draw(this, prices);
                    add(shift, prices[0], mixture.weight(scores, parts));
                }
            }
            count += more;
            return this;
        }

        private void add(int shift, double[] prices, double weight) {
            if (weight < LineExpectation.NEGLIGIBLE_TAIL * SHIFTS * FEWEST
                    && !Double.isFinite(claim.unchecked(prices))) {
                return;
            }
            double paid = claim.at(prices);
            sums[shift] += weight * paid;
            weights[shift] += weight;
            paying += paid == 0 ? 0 : 1;
            if (keeping) {
                draws.add(new Draw(scores.clone(), prices.clone(), weight, paid));
            }
        }

        /** The sampler's next uniform number, strictly inside (0, 1). */
        @Override
        public double getAsDouble() {
            return Math.max(Double.MIN_NORMAL, Math.min(Math.nextDown(1.0), StandardNormal.cdf(scores[used++])));
        }

        Estimate estimate() {
            double[] means = new double[SHIFTS];
            Arrays.setAll(means, shift -> sums[shift] / weights[shift]);
            double mean = Arrays.stream(sums).sum() / Arrays.stream(weights).sum();
            double variance =
                    Arrays.stream(means).map(own -> (own - mean) * (own - mean)).sum() / (SHIFTS - 1);
            long points = (long) SHIFTS * count;
            return new Estimate(
                    mean, STANDARD_ERRORS * Math.sqrt(variance / SHIFTS) + UNSEEN * Math.abs(mean) / points, points);
        }
    }
}
