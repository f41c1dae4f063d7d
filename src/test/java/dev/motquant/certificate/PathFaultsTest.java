package dev.motquant.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.Arc;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Claim;
import dev.motquant.problem.ClaimMachine;
import dev.motquant.problem.Effort;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.Hedge;
import dev.motquant.problem.KnownPrice;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.LatticeHedge;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.Model;
import dev.motquant.problem.PayoffClaim;
import dev.motquant.problem.PriceRange;
import dev.motquant.problem.Proposal;
import dev.motquant.solver.Problems;
import dev.motquant.solver.SolverChoice;
import dev.motquant.solver.search.Flow;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The certificate on a problem solved by hand: ±1, then 0, 0 or ±2, and then the same again. */
class PathFaultsTest {

    private static final List<FixedLaw> LAWS = List.of(
            FixedLaw.joint(DiscreteMeasure.onLine(new double[] {-1, 1}, new double[] {0.5, 0.5})),
            FixedLaw.joint(DiscreteMeasure.onLine(new double[] {-2, 0, 2}, new double[] {0.25, 0.5, 0.25})),
            FixedLaw.joint(DiscreteMeasure.onLine(new double[] {-2, 0, 2}, new double[] {0.25, 0.5, 0.25})));
    private static final BoundsProblem PROBLEM = problem(LAWS, claim("s[1] * s[3]"));
    private static final int[][] MARTINGALE = {{0, 0, 0}, {0, 1, 1}, {1, 1, 1}, {1, 2, 2}};

    /** Trading x units over both steps turns x² into x·s₃. */
    private static final double[][] POSITIONS = {{}, {-1, 1}, {-1, -1, -1, 1, 1, 1}};

    @Test
    void acceptsTheOptimum() {
        assertThat(check(PROBLEM, model(PROBLEM, MARTINGALE), POSITIONS).value())
                .isCloseTo(1, within(1e-15));
    }

    @Test
    void refusesAHedgeThatFailsOnPathsThatThePlanAvoids() {
        double[][] positions = {{}, {-1, 1}, {-1, -1, -1.001, 1, 1, 1}};
        assertThatThrownBy(() -> check(PROBLEM, model(PROBLEM, MARTINGALE), positions))
                .hasMessageContaining("gap is 0.002");
    }

    @Test
    void refusesAPlanThatMissesAMarginal() {
        Model model = model(PROBLEM, new int[][] {{0, 0, 0}, {0, 1, 1}});
        assertThatThrownBy(() -> check(PROBLEM, model, POSITIONS)).hasMessageContaining("residual 2 ");
    }

    @Test
    void refusesAPlanThatIsAMartingaleOnlyGivenTheLatestPrice() {
        FixedLaw wider = FixedLaw.joint(
                DiscreteMeasure.onLine(new double[] {-2, -1, 1, 2}, new double[] {0.25, 0.25, 0.25, 0.25}));
        BoundsProblem problem = problem(List.of(LAWS.get(0), LAWS.get(1), wider), claim("0 * s[1] + 1"));
        Model model = model(problem, new int[][] {{0, 0, 0}, {0, 1, 1}, {1, 1, 2}, {1, 2, 3}});
        assertThat(new ModelCheck(problem, model).total()).isCloseTo(0.5 / 1.5, within(1e-15));
    }

    /** Mass that reached 0 from −1 leaves as if it had come from 1. Every law, drift and price is still right. */
    @Test
    void refusesAPlanThatDoesNotConserveMassAtANode() {
        Model spoilt = withLast(last -> new Model.Moves(
                last.prices(), last.from(), last.atoms(), last.to(), new double[] {0.25, 0.125, 0.375, 0.25}));
        assertThatThrownBy(() -> check(PROBLEM, spoilt, POSITIONS))
                .hasMessageContaining("gap is 2.22")
                .hasMessageContaining("residual 0.25 ");
    }

    @Test
    void refusesAPlanOnOtherAtoms() {
        Model spoilt = withLast(last -> new Model.Moves(
                new double[][] {{-2, 0, 2 + 1e-12}}, last.from(), last.atoms(), last.to(), last.masses()));
        assertThatThrownBy(() -> check(PROBLEM, spoilt, POSITIONS)).hasMessageContaining("could not be certified");
    }

    /** The two histories that end at 0 swap their nodes, which conserves mass but misremembers the first price. */
    @Test
    void refusesAPlanThatLeavesTheLattice() {
        Model honest = model(PROBLEM, MARTINGALE);
        Model.Moves middle = honest.on(1);
        Model spoilt = new Model(List.of(
                honest.on(0),
                new Model.Moves(
                        middle.prices(), middle.from(), middle.atoms(), new int[] {0, 4, 1, 5}, middle.masses()),
                honest.on(2)));
        assertThat(new ModelCheck(PROBLEM, spoilt).total()).isZero();
        assertThatThrownBy(() -> check(PROBLEM, spoilt, POSITIONS)).hasMessageContaining("could not be certified");
    }

    @Test
    void refusesAPlanThatMissesAConstraint() {
        BoundsProblem problem = PROBLEM.asking(
                PROBLEM.payoff(), List.of(new KnownPrice(claim("abs(s[3] - s[1])"), new PriceRange(0, 0.999))));
        assertThatThrownBy(() -> check(problem, model(problem, MARTINGALE), POSITIONS))
                .hasMessageContaining("residual 0.001 ");
    }

    @Test
    void refusesStatesThatForgetWhatThePayoffNeeds() {
        Claim forgetful = (laws, monitor) -> new Altered(PROBLEM.payoff().on(laws, monitor)) {
            @Override
            public int next(int date, int state, int atom) {
                return atom;
            }
        };
        assertStatesRefused(problem(LAWS, forgetful));
    }

    /** Of 27,000 paths, it is wrong on one, which no sample would find. */
    @Test
    void refusesStatesThatAreWrongOnASinglePath() {
        List<FixedLaw> laws = IntStream.rangeClosed(1, 3)
                .mapToObj(t -> FixedLaw.joint(Problems.grid(-t, t, 30)))
                .toList();
        Claim wrongOnce = (given, monitor) -> new Altered(PROBLEM.payoff().on(given, monitor)) {
            @Override
            public void pay(int date, int state, double[] row) {
                super.pay(date, state, row);
                row[17] += date == 2 && state == 611 ? 1e-6 : 0;
            }
        };
        assertStatesRefused(problem(laws, wrongOnce));
    }

    /** There are 1e9 paths here, so they are sampled. */
    @Test
    void refusesStepsThatDoNotAddUpToThePayoff() {
        List<FixedLaw> laws = IntStream.rangeClosed(1, 3)
                .mapToObj(t -> FixedLaw.joint(Problems.grid(-t, t, 1000)))
                .toList();
        Claim cliquet = new PayoffClaim(Payoff.parse("sum(abs(s[t] - s[t-1]))", 3, 1), "/payoff", true);
        Claim wrongAtOneAtom = (given, monitor) -> new Altered(cliquet.on(given, monitor)) {
            @Override
            public void pay(int date, int state, double[] row) {
                super.pay(date, state, row);
                row[999] += date == 2 ? 1e-6 : 0;
            }
        };
        assertStatesRefused(problem(laws, wrongAtOneAtom));
    }

    /** No model goes through an atom of no mass, but a path may, and the hedge that is returned must hold there too. */
    @Test
    void coversThePathsThroughAtomsOfNoMass() {
        List<FixedLaw> laws = IntStream.rangeClosed(1, 3)
                .mapToObj(t -> new FixedLaw(List.of(
                        DiscreteMeasure.onLine(new double[] {-t, 9, t}, new double[] {0.5, 0, 0.5}),
                        DiscreteMeasure.onLine(new double[] {-7, -t, t}, new double[] {0, 0.5, 0.5}))))
                .toList();
        Payoff payoff = Payoff.parse("maxOver(s[t][1] * s[t][2])", 3, 2);
        BoundsProblem problem = new BoundsProblem(
                laws,
                new double[][] {{1, 1}, {1, 1}, {1, 1}},
                Martingale.EXACT,
                new PayoffClaim(payoff, "/payoff", true),
                List.of());
        for (Bound bound : Problems.solve(problem, SolverChoice.AUTO).bounds().values()) {
            LatticeHedge hedge = bound.latticeHedge();
            for (int path = 0; path < 729; path++) {
                int[] atoms = {path / 81, path / 9 % 9, path % 9};
                double[][] prices = IntStream.range(0, 3)
                        .mapToObj(t -> laws.get(t).atoms().point(atoms[t]))
                        .toArray(double[][]::new);
                double paid = 0;
                for (int t = 0, node = 0; t < 3; node = hedge.lattice().target(t, node, atoms[t]), t++) {
                    paid += laws.get(t).paid(hedge.payments()[t], 0)[atoms[t]];
                    for (int k = 0; k < 2 && t > 0; k++) {
                        paid += hedge.positions()[t][2 * node + k] * (prices[t][k] - prices[t - 1][k]);
                    }
                }
                assertThat(bound.side().sign() * (paid - payoff.value(prices))).isLessThan(1e-11);
            }
        }
    }

    private static void assertStatesRefused(BoundsProblem problem) {
        Model model = model(problem, new int[][] {{0, 0, 0}});
        assertThatThrownBy(() -> StateCheck.require(Problems.lattice(problem), List.of(model), Monitor.NONE))
                .hasMessageContaining("its parts add up to");
    }

    private static Model withLast(UnaryOperator<Model.Moves> change) {
        Model honest = model(PROBLEM, MARTINGALE);
        return new Model(List.of(honest.on(0), honest.on(1), change.apply(honest.on(2))));
    }

    private static Bound check(BoundsProblem problem, Model model, double[][] positions) {
        double[][] payments = {new double[2], new double[3], new double[3]};
        Hedge hedge = new LatticeHedge(
                Problems.lattice(problem),
                payments,
                new double[problem.knownPrices().size()],
                positions);
        Map<Side, Bound> bounds =
                Certificate.examine(problem, Map.of(Side.LOWER, new Proposal(model, hedge, Effort.NONE)), Monitor.NONE);
        Certificate.require(bounds.values());
        return bounds.get(Side.LOWER);
    }

    private static Model model(BoundsProblem problem, int[][] paths) {
        Lattice lattice = Problems.lattice(problem);
        Flow flow = new Flow(lattice);
        for (int[] path : paths) {
            for (int t = 0, v = 0; t < path.length; v = lattice.target(t, v, path[t]), t++) {
                flow.add(new Arc(t, v, path[t]), 1);
            }
        }
        return flow.chain();
    }

    private static BoundsProblem problem(List<FixedLaw> laws, Claim payoff) {
        return new BoundsProblem(laws, new double[][] {{1}, {1}, {1}}, Martingale.EXACT, payoff, List.of());
    }

    private static Claim claim(String text) {
        return new PayoffClaim(Payoff.parse(text, 3, 1), "/payoff", false);
    }

    /** A machine that a test changes one thing of. */
    private static class Altered implements ClaimMachine {
        private final ClaimMachine honest;

        Altered(ClaimMachine honest) {
            this.honest = honest;
        }

        @Override
        public void pay(int date, int state, double[] row) {
            honest.pay(date, state, row);
        }

        @Override
        public int next(int date, int state, int atom) {
            return honest.next(date, state, atom);
        }

        @Override
        public boolean stepwise() {
            return honest.stepwise();
        }

        @Override
        public void values(int[] history, double[] row) {
            honest.values(history, row);
        }

        @Override
        public Refusal notFinite(int[] path) {
            return honest.notFinite(path);
        }
    }
}
