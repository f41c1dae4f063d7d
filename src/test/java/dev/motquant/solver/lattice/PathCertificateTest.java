package dev.motquant.solver.lattice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.certificate.LatticeCertificate;
import dev.motquant.certificate.ModelCheck;
import dev.motquant.certificate.StateCheck;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.Arc;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Check;
import dev.motquant.problem.Claim;
import dev.motquant.problem.Effort;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.KnownPrice;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.PayoffClaim;
import dev.motquant.solver.PathBound;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The certificate on a problem solved by hand: ±1, then 0, 0 or ±2, and then the same again. */
class PathCertificateTest {

    private static final List<FixedLaw> GRIDS = List.of(
            FixedLaw.joint(DiscreteMeasure.onLine(new double[] {-1, 1}, new double[] {0.5, 0.5})),
            FixedLaw.joint(DiscreteMeasure.onLine(new double[] {-2, 0, 2}, new double[] {0.25, 0.5, 0.25})),
            FixedLaw.joint(DiscreteMeasure.onLine(new double[] {-2, 0, 2}, new double[] {0.25, 0.5, 0.25})));

    private static final int[][] MARTINGALE = {{0, 0, 0}, {0, 1, 1}, {1, 1, 1}, {1, 2, 2}};

    /** Trading x units over both steps turns x² into x·s₃. */
    private static final double[][] POSITIONS = {{}, {-1, 1}, {-1, -1, -1, 1, 1, 1}};

    @Test
    void acceptsTheOptimum() {
        assertThat(check(lattice(List.of()), MARTINGALE, POSITIONS).value()).isCloseTo(1, within(1e-15));
    }

    @Test
    void refusesAHedgeThatFailsOnPathsThatThePlanAvoids() {
        double[][] positions = {{}, {-1, 1}, {-1, -1, -1.001, 1, 1, 1}};
        assertThatThrownBy(() -> check(lattice(List.of()), MARTINGALE, positions))
                .hasMessageContaining("gap is 0.002");
    }

    @Test
    void refusesAPlanThatMissesAMarginal() {
        int[][] paths = {{0, 0, 0}, {0, 1, 1}};
        assertThatThrownBy(() -> check(lattice(List.of()), paths, POSITIONS)).hasMessageContaining("residual 2 ");
    }

    @Test
    void refusesAPlanThatIsAMartingaleOnlyGivenTheLatestPrice() {
        FixedLaw wider = FixedLaw.joint(
                DiscreteMeasure.onLine(new double[] {-2, -1, 1, 2}, new double[] {0.25, 0.25, 0.25, 0.25}));
        Lattice lattice = lattice(List.of(GRIDS.get(0), GRIDS.get(1), wider), claim("0 * s[1] + 1", GRIDS), List.of());
        int[][] paths = {{0, 0, 0}, {0, 1, 1}, {1, 1, 2}, {1, 2, 3}};
        assertThat(ModelCheck.of(lattice, flow(lattice, paths))).isCloseTo(0.5 / 1.5, within(1e-15));
    }

    @Test
    void refusesAPlanThatMissesAConstraint() {
        Lattice lattice = lattice(List.of(new KnownPrice(claim("abs(s[3] - s[1])", GRIDS), 0, 0.999)));
        assertThatThrownBy(() -> check(lattice, MARTINGALE, POSITIONS)).hasMessageContaining("residual 0.0006666");
    }

    @Test
    void refusesStatesThatForgetWhatThePayoffNeeds() {
        Claim honest = claim("s[1] * s[3]", GRIDS);
        Claim forgetful = new Claim() {
            @Override
            public void pay(int date, int state, double[] row) {
                honest.pay(date, state, row);
            }

            @Override
            public int next(int date, int state, int atom) {
                return atom;
            }

            @Override
            public boolean stepwise() {
                return true;
            }

            @Override
            public double value(int[] path) {
                return honest.value(path);
            }

            @Override
            public Refusal notFinite(int[] path) {
                return honest.notFinite(path);
            }
        };
        Lattice lattice = lattice(GRIDS, forgetful, List.of());
        assertThatThrownBy(() -> StateCheck.check(lattice, flow(lattice, MARTINGALE), Monitor.NONE))
                .hasMessageContaining("its parts add up to");
    }

    private static PathBound check(Lattice lattice, int[][] paths, double[][] positions) {
        double[][] payments = {new double[2], new double[3], new double[3]};
        double[] quantities = new double[lattice.problem.constraints().size()];
        PathCandidate candidate = new PathCandidate(flow(lattice, paths), payments, quantities, positions, Effort.NONE);
        PathBound bound = LatticeCertificate.examine(lattice, Side.LOWER, candidate, Monitor.NONE);
        Check.require(Map.of(Side.LOWER, bound), PathBound::check);
        return bound;
    }

    private static Flow flow(Lattice lattice, int[][] paths) {
        List<Flow.Share> shares = new ArrayList<>();
        for (int[] path : paths) {
            for (int t = 0, v = 0; t < path.length; v = lattice.target(t, v, path[t]), t++) {
                shares.add(new Flow.Share(new Arc(t, v, path[t]), 1));
            }
        }
        return Flow.of(lattice, shares);
    }

    private static Lattice lattice(List<KnownPrice> constraints) {
        return lattice(GRIDS, claim("s[1] * s[3]", GRIDS), constraints);
    }

    private static Lattice lattice(List<FixedLaw> grids, Claim payoff, List<KnownPrice> constraints) {
        BoundsProblem problem = new BoundsProblem(
                grids, new double[][] {{1}, {1}, {1}}, Martingale.EXACT, payoff, constraints, List.of());
        return new Lattice(problem, Long.MAX_VALUE, Monitor.NONE);
    }

    private static Claim claim(String text, List<FixedLaw> grids) {
        return PayoffClaim.wholePast(Payoff.parse(text, 3, 1), grids, "/payoff");
    }
}
