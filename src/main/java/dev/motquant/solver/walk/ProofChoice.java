package dev.motquant.solver.walk;

import dev.motquant.certificate.BackwardInduction;
import dev.motquant.certificate.ProofGrid;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.problem.OptionHoldings;
import java.util.Arrays;

/**
 * Fits a hedge from the mesh to its proof, by trying coarse proofs.
 *
 * <p>The best hedge leaves many policies equally good, some with much mass in the tails, where the proof's boxes are widest.
 * The proof then loses its worst error and not its mean one. A few more wings, which cost little, rule those policies out.
 */
final class ProofChoice {

    /** The boxes of the final proof, which takes some ten seconds with so many. */
    static final double MOST_BOXES = 2.5e8;

    /** The trials have this many times less resolution than the finest proof. */
    private static final int COARSER = 4;

    private static final int MOST_TRIALS = 4;

    private final MemoryClaim claim;
    private final Side side;
    private final QuoteRows quotes;
    private final MeshTrial trial;
    private final Monitor monitor;

    /** About the width of the proof's boxes at each price, as a loss. */
    private final double[] wings;

    ProofChoice(MemoryClaim claim, Side side, QuoteRows quotes, MeshTrial trial, Monitor monitor) {
        this.claim = claim;
        this.side = side;
        this.quotes = quotes;
        this.trial = trial;
        this.monitor = monitor;
        wings = quotes.atKnots(
                quotes.atRows(claim, (knot, width) -> -Math.hypot(2 * width, Math.log(knot)) / quotes.dates.size()), 0);
    }

    /** With no finer resolution than it takes to lose only so much, in the payoff's scale. */
    MemoryHedge hedge(double tolerance) {
        int finest = finest();
        int coarse = Math.max(ProofGrid.COARSEST, finest / COARSER);
        double least = loss(0, coarse);
        double best = 0;
        double amount = least;
        for (int tried = 0; tried < MOST_TRIALS && least > tolerance; tried++, amount *= 3) {
            double loss = loss(amount, coarse);
            if (loss >= least) {
                break;
            }
            least = loss;
            best = amount;
        }
        // The loss falls at least as fast as the boxes narrow.
        int resolution = (int) Math.min(finest, coarse * Math.max(1, least / tolerance));
        return hedge(best * Math.sqrt((double) coarse / resolution), resolution);
    }

    private int finest() {
        OptionHoldings holdings = hedge(1, ProofGrid.COARSEST).holdings();
        int resolution = ProofGrid.FINEST;
        while (resolution > ProofGrid.COARSEST && !new ProofGrid(claim, holdings, resolution).isWithin(MOST_BOXES)) {
            resolution = Math.max(ProofGrid.COARSEST, resolution * 9 / 10);
        }
        return resolution;
    }

    private double loss(double amount, int resolution) {
        double cost = BackwardInduction.completed(claim, hedge(amount, resolution), monitor)
                .cost(claim.problem);
        return trial.value() - side.sign() * cost / claim.discount() / claim.scales[0];
    }

    private MemoryHedge hedge(double amount, int resolution) {
        Polyline[] lines = quotes.lines(
                claim.timeline, Vectors.times(claim.scales[0], Vectors.plus(trial.statics(), amount, wings)));
        double[] units = new double[trial.units().length];
        Arrays.setAll(units, c -> trial.units()[c] * claim.scales[0] / claim.scales[1 + c]);
        return StaticHedge.of(claim, side, t -> lines[t].values, units, resolution);
    }
}
