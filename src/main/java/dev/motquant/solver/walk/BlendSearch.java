package dev.motquant.solver.walk;

import dev.motquant.certificate.ModelPrices;
import dev.motquant.certificate.Tolerances;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.problem.Effort;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.PriceRange;
import dev.motquant.problem.Proposal;
import dev.motquant.solver.search.PrimalDual;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One bound by Dantzig–Wolfe decomposition. A static hedge gives a {@link Policy}, and so a bound. The best mixture of the
 * policies so far is a model, and its duals are the next hedge to try. They are kept in a box around the best, or they
 * would swing from one extreme to another. Amounts are as in a {@link MeshTrial}.
 */
final class BlendSearch {

    /** The distance from the best hedge to the best model on the mesh, as a share of the bound. */
    private static final double GAP = 3e-3;

    /** The same where the memory has no numbers, so that the mesh and the proof lose next to nothing. */
    private static final double CLOSE_GAP = 1e-3;

    private static final int MOST_ROUNDS = 400;

    /** In the multiplications of a dense factor. An exit of the mesh takes as long as so many, and so does a move. */
    private static final double MOST_WORK = 1.5e11;

    private static final double EXIT_WORK = 60;
    private static final double MOVE_WORK = 500;

    /** The mixture is found with no box once in so many rounds. */
    private static final int PERIOD = 5;

    /** Quotes that it misses get rows once the gap is under this share of the bound. */
    private static final double NEAR = 0.1;

    /** A program in a box is solved to this share of what it gains. */
    private static final double ROUGH = 0.4;

    /** The mass that a mixture may misplace during the search, and at its end. */
    private static final double MISS = 1e-6;

    private static final double LAST_MISS = 1e-9;

    private static final int LAST_MIXES = 12;
    private static final int CORRECTIONS = 8;

    /** The progress once the search ends. */
    private static final double SEARCHED = 0.8;

    private final MemoryClaim claim;
    private final MemoryMesh mesh;
    private final CentralLaws laws;
    private final Side side;
    private final Monitor monitor;
    private final QuoteRows quotes;
    private final BlendMaker maker;
    private final BlendPool pool;
    private final double goal;
    private MeshTrial best;

    private final TrustBox box = new TrustBox();

    BlendSearch(MemoryMesh mesh, CentralLaws laws, Side side, Monitor monitor) {
        this.mesh = mesh;
        this.laws = laws;
        this.side = side;
        this.monitor = monitor;
        claim = mesh.claim;
        goal = claim.machine.numbers() == 0 ? CLOSE_GAP : GAP;
        quotes = new QuoteRows(claim.timeline, laws);
        maker = new BlendMaker(mesh, quotes, laws.model, monitor);
        pool = new BlendPool(claim, side, quotes, maker.central, monitor.aside());
        best = straddles(0);
    }

    Proposal proposal() {
        start();
        search();
        Model model = model();
        monitor.fraction(SEARCHED);
        MemoryHedge hedge = new ProofChoice(claim, side, quotes, best, monitor.aside()).hedge(goal * size());
        return new Proposal(model, hedge, new Effort(pool.steps, 0, 0, 0));
    }

    /** With no options against it, a policy would jump to the ends of the domain. Sold straddles make that dear. */
    private void start() {
        MeshTrial trial = best;
        for (double sold = 0.125; sold < 10 && trial.value() >= best.value(); sold *= 2) {
            trial = straddles(sold);
            best = trial.value() > best.value() ? trial : best;
        }
        pool.add(maker.of(best.policy(), best.policy().slope));
    }

    private MeshTrial straddles(double sold) {
        double each = sold / quotes.dates.size();
        double[] values = quotes.atRows(claim, (knot, width) -> -each * Math.hypot(1, (knot - 1) / width));
        return MeshTrial.of(mesh, quotes, side, quotes.atKnots(values, 0), new double[pool.ranges.size()], monitor);
    }

    private void search() {
        double progress = 0;
        for (int round = 1; round <= MOST_ROUNDS && work(round) < MOST_WORK; round++) {
            step();
            if (round % PERIOD == 0) {
                pool.mix(best, gain -> Math.max(gain / 10, slight() / 2), MISS);
                if (gap() < goal * size()) {
                    meetQuotes();
                } else if (gap() < NEAR * size()) {
                    pool.addRows(slight());
                }
                if (pool.price(pool.diluted()) - best.value() < goal * size()) {
                    return;
                }
                progress = Math.max(progress, Math.min(1, Math.log(size() / gap()) / -Math.log(goal)));
                monitor.fraction(SEARCHED * Math.max(progress, work(round) / MOST_WORK / 2));
            }
        }
    }

    private double work(int rounds) {
        return pool.work + MOVE_WORK * maker.moves + EXIT_WORK * mesh.exits * rounds;
    }

    private void step() {
        PrimalDual<?> point = pool.within(best, box.reach(), gain -> Math.max(ROUGH * gain, slight() / 10));
        double[] units = pool.units(point.duals);
        double[] statics = quotes.atKnots(point.duals, BlendProgram.FIRST_KNOWN + units.length);
        MeshTrial trial = MeshTrial.of(mesh, quotes, side, statics, units, monitor);
        pool.add(maker.of(trial.policy(), point.duals[1]));
        double hoped = point.worth() - best.value();
        double gained = trial.value() - best.value();
        best = gained > 0 ? trial : best;
        box.adjust(hoped, gained, gap());
    }

    /** Mixes closely, and again with the rows that the mixture misses, until it misses little. */
    private void meetQuotes() {
        int times = 0;
        do {
            pool.mix(best, gain -> slight() / 2, LAST_MISS);
        } while (++times < LAST_MIXES && pool.addRows(slight()));
    }

    /** The mesh prices a claim of known price only roughly, so its range is moved by the error until the true price fits. */
    private Model model() {
        for (int correction = 0; ; correction++) {
            meetQuotes();
            Blend blend = pool.diluted();
            Model model = maker.model(blend, laws.model, monitor);
            if (pool.ranges.isEmpty() || correction == CORRECTIONS) {
                return model;
            }
            double[] means = new ModelPrices(claim, model, monitor).means;
            List<PriceRange> given = claim.scaledRanges();
            double[] truths = new double[given.size()];
            Arrays.setAll(truths, c -> means[1 + c] / claim.scales[1 + c]);
            if (IntStream.range(0, truths.length)
                    .allMatch(c -> given.get(c).miss(truths[c]) <= Tolerances.knownPrice(claim))) {
                return model;
            }
            List<PriceRange> aims = pool.ranges;
            pool.ranges = IntStream.range(0, truths.length)
                    .mapToObj(c -> corrected(given.get(c), aims.get(c), blend.paid[1 + c], truths[c]))
                    .toList();
        }
    }

    /** The error will change a little, so the new range is narrower where there is room. */
    private static PriceRange corrected(PriceRange given, PriceRange aim, double onMesh, double truth) {
        // Dilution may have carried the mixture out of its range, and will again.
        double error = truth - Math.max(aim.lower(), Math.min(aim.upper(), onMesh));
        double margin = Math.min((given.upper() - given.lower()) / 4, given.miss(truth) / 4);
        return new PriceRange(given.lower() - error + margin, given.upper() - error - margin);
    }

    /** An amount that is not worth more work. */
    private double slight() {
        return goal * size() / 10;
    }

    private double gap() {
        return Math.max(pool.price() - best.value(), slight());
    }

    private double size() {
        return claim.size(best.value() * claim.scales[0]) / claim.scales[0];
    }
}
