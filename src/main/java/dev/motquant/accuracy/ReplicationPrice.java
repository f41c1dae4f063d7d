package dev.motquant.accuracy;

import dev.motquant.core.Monitor;
import dev.motquant.coupling.Sampler;
import dev.motquant.coupling.ShiftedSobol;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Margins;
import dev.motquant.measure.SubLaw;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.Replication;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The price of a payoff that the laws fix. Its {@link Replication} is the hedge of both bounds and every model attains
 * them, so all that is left to find is the mean of each claim on a single date.
 *
 * @param error an estimate from above of the error of those means together
 * @param size the mean of the payoff's absolute value on sampled paths, or the price's if that is larger
 * @param turnover the mean size of what the replication pays on those paths, before anything cancels
 * @param mismatch by how much it misses the payoff there, as a share of that
 * @param points for each date, the prices at which its claims were evaluated
 */
public record ReplicationPrice(
        double value, double error, double size, double turnover, double mismatch, long[] points) {

    private static final int PATHS = 256;

    /** Up to this many atoms, a product of discrete laws is summed over. */
    private static final double MOST_ENUMERATED = 1e6;

    /** The mean of one claim, to a tolerance and with at most so many points. */
    private interface Mean {
        Estimate within(double tolerance, long most);
    }

    /**
     * The replication, if the laws fix the payoff's price.
     *
     * @param forwards null if the prices need not form an exact martingale
     */
    public static Optional<Replication> replication(Payoff payoff, List<Law> laws, double @Nullable [][] forwards) {
        boolean positive = laws.stream()
                .flatMap(law -> Laws.margins(law).stream())
                .allMatch(law -> law.lower() >= 0 && law.atom(0) == 0);
        boolean margins = laws.get(0) instanceof Margins;
        return Replication.of(payoff, forwards, positive)
                .filter(found -> !margins
                        || found.claims().stream()
                                .allMatch(claim -> claim.assets().size() == 1));
    }

    /** Refusals point at "". */
    public static ReplicationPrice of(
            Payoff payoff, Replication replication, List<Law> laws, AccuracyTarget target, Monitor monitor) {
        List<Mean> means = replication.claims().stream()
                .map(claim -> mean(claim, laws, monitor))
                .toList();
        ReplicationPrice sampled = sampled(payoff, replication, laws);
        long most = target.points() / Math.max(1, means.size());
        double rough = replication.cash()
                + means.stream()
                        .mapToDouble(mean ->
                                mean.within(Double.POSITIVE_INFINITY, most).value())
                        .sum();
        double tolerance = target.aim(rough, sampled.size) / Math.max(1, means.size());
        double value = replication.cash();
        double error = 0;
        long[] points = sampled.points;
        for (int c = 0; c < means.size(); c++) {
            Estimate estimate = means.get(c).within(tolerance, most);
            value += estimate.value();
            error += estimate.error();
            int date = replication.claims().get(c).date();
            points[date] = Math.max(points[date], estimate.points());
        }
        return new ReplicationPrice(
                value, error, Math.max(sampled.size, Math.abs(value)), sampled.turnover, sampled.mismatch, points);
    }

    private static Mean mean(Replication.Claim claim, List<Law> laws, Monitor monitor) {
        Integrand integrand = new Integrand(claim, laws);
        Law law = SubLaw.of(laws.get(claim.date()), claim.assets());
        Estimate exact;
        if (Laws.atoms(law).isPresent() || Laws.atomCount(law) <= MOST_ENUMERATED) {
            DiscreteMeasure atoms = Laws.enumerate(law);
            double[] paid = IntStream.range(0, atoms.size())
                    .mapToDouble(i -> atoms.weights()[i] > 0 ? integrand.at(atoms.point(i)) : 0)
                    .toArray();
            exact = new Estimate(atoms.expectation(paid), 0, atoms.size());
        } else if (law instanceof LineLaw line) {
            exact = LineExpectation.of(integrand, line);
        } else {
            return new JointExpectation(integrand, law, false, monitor)::within;
        }
        return (tolerance, most) -> exact;
    }

    /** What sampled paths tell, with no value yet. Half the paths keep their ranks from date to date, and half draw them afresh. */
    public static ReplicationPrice sampled(Payoff payoff, Replication replication, List<Law> laws) {
        List<Sampler> samplers = laws.stream().map(Sampler::of).toList();
        ShiftedSobol sobol = new ShiftedSobol(payoff.assets() + 1, laws.size(), 0);
        double[][] path = new double[laws.size()][payoff.assets()];
        double size = 0;
        double missed = 0;
        double turnover = Double.MIN_NORMAL;
        for (int p = 0; p < 2 * PATHS; p++) {
            sobol.advance();
            for (int t = 0; t < path.length; t++) {
                int shift = p < PATHS ? 0 : t;
                int[] axis = {0};
                samplers.get(t).draw(() -> sobol.coordinate(shift, axis[0]++), new double[][] {path[t]});
            }
            double paid = payoff.value(path);
            if (!Double.isFinite(paid)) {
                throw payoff.notFinite(path);
            }
            double held = replication.cash() + replication.gains().value(path);
            turnover += Math.abs(paid) + Math.abs(held);
            for (Replication.Claim claim : replication.claims()) {
                double own = claim.payoff().value(path);
                held += own;
                turnover += Math.abs(own);
            }
            missed += Math.abs(paid - held);
            size += p < PATHS ? Math.abs(paid) / PATHS : 0;
        }
        long[] points = new long[path.length];
        Arrays.fill(points, 1);
        return new ReplicationPrice(0, 0, size, turnover / (2 * PATHS), missed / turnover, points);
    }
}
