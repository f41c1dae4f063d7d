package dev.motquant.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Hedge;
import dev.motquant.problem.KnownPrice;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.OptionHoldings;
import dev.motquant.problem.PriceRange;
import dev.motquant.problem.Proposal;
import dev.motquant.solver.walk.WalkSolver;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;

/** A solver's proposal for the upper bound of a knock-in put on three expiries, with one thing spoilt in each test. */
class MemoryFaultsTest {

    private static final String PUT = "(minOver(s) <= 93) * max(104 - s[T], 0)";
    private static final BoundsProblem PROBLEM = problem(PUT);
    private static final Proposal PROPOSAL =
            new WalkSolver(PROBLEM).propose(Set.of(Side.UPPER), Monitor.NONE).get(Side.UPPER);
    private static final Model MODEL = PROPOSAL.model();
    private static final Bound HONEST = examine(PROBLEM, MODEL, PROPOSAL.hedge());
    private static final MemoryHedge HEDGE = HONEST.memoryHedge();

    @Test
    void acceptsTheProposalAndIgnoresItsCashAndForward() {
        assertThat(HONEST.check().passes()).isTrue();
        assertThat(HONEST.value()).isCloseTo(HONEST.attained(), within(1e-4 * HONEST.value()));
        assertThat(examine(
                                PROBLEM,
                                MODEL,
                                hedge(-1000, new OptionHoldings(HEDGE.holdings().positions(), 50)))
                        .value())
                .isEqualTo(HONEST.value());
    }

    @Test
    void noOtherHoldingsCostLessThanTheModelsPrice() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 10; trial++) {
            List<OptionHoldings.Position> positions = HEDGE.holdings().positions().stream()
                    .map(held -> new OptionHoldings.Position(
                            held.date(), held.quote(), held.quantity() * random.nextDouble(0.5, 1.2)))
                    .toList();
            assertThat(examine(PROBLEM, MODEL, hedge(HEDGE.cash(), new OptionHoldings(positions, 0)))
                            .value())
                    .isGreaterThan(HONEST.attained() + 1e-3);
        }
    }

    /** The spike is narrower than any grid, lies on no strike, and is paid only from one state of the memory. */
    @Test
    void chargesForAPayoffThatSpikesBetweenKnots() {
        BoundsProblem spiked = problem(PUT + " + (x > 93) * if(abs(s[3] - 101.2345) < 1e-7, 30, 0)");
        assertThat(examine(spiked, MODEL, HEDGE).value()).isGreaterThan(HONEST.value() + 15);
    }

    @Test
    void refusesATradeAtAPriceThatIsNotQuoted() {
        var cheap = new OptionHoldings.Position(0, new Quote(OptionType.CALL, 100, 0.01, 0.02), 1);
        assertThatThrownBy(() -> examine(PROBLEM, MODEL, hedge(0, new OptionHoldings(List.of(cheap), 0))))
                .hasMessageContaining("not quoted");
    }

    @Test
    void failsAModelThatMissesTheQuotes() {
        Model.Moves still =
                new Model.Moves(new double[][] {{100}}, new int[1], new int[1], new int[1], new double[] {1});
        assertFails(PROBLEM, MODEL.mixedWith(new Model(Collections.nCopies(3, still)), 0.2), HEDGE);
    }

    /** Two moves of the last date swap their starts for a little mass, so every date keeps its law. */
    @Test
    void failsAModelThatDriftsGivenItsPast() {
        Model.Moves last = MODEL.on(2);
        int[] heavy = IntStream.range(0, last.size())
                .filter(p -> last.masses()[p] > 1e-3)
                .boxed()
                .sorted(Comparator.comparingDouble(p -> last.prices()[0][last.atoms()[p]]))
                .mapToInt(p -> p)
                .toArray();
        int low = heavy[0];
        int high = heavy[heavy.length - 1];
        double[] masses = ArrayUtils.addAll(last.masses(), 1e-5, 1e-5);
        masses[low] -= 1e-5;
        masses[high] -= 1e-5;
        Model.Moves swapped = new Model.Moves(
                last.prices(),
                ArrayUtils.addAll(last.from(), last.from()[low], last.from()[high]),
                ArrayUtils.addAll(last.atoms(), last.atoms()[high], last.atoms()[low]),
                new int[masses.length],
                masses);
        assertFails(PROBLEM, new Model(List.of(MODEL.on(0), MODEL.on(1), swapped)), HEDGE);
    }

    @Test
    void failsAModelThatMissesAKnownPrice() {
        double price = HONEST.attained() / PROBLEM.timeline().get(2).discount;
        MemoryHedge idle = new MemoryHedge(Side.UPPER, 0, HEDGE.holdings(), new double[1], HEDGE.resolution());
        assertThat(examine(knowing(price), MODEL, idle).check().passes()).isTrue();
        assertFails(knowing(price * 1.001), MODEL, idle);
    }

    private static BoundsProblem knowing(double price) {
        return PROBLEM.asking(PROBLEM.payoff(), List.of(new KnownPrice(PROBLEM.payoff(), PriceRange.exactly(price))));
    }

    private static void assertFails(BoundsProblem problem, Model model, Hedge hedge) {
        Bound bound = examine(problem, model, hedge);
        assertThat(bound.check().residual()).isGreaterThan(Tolerances.QUOTE_RESIDUAL);
        assertThatThrownBy(() -> Certificate.require(List.of(bound))).isInstanceOf(Refusal.class);
    }

    private static MemoryHedge hedge(double cash, OptionHoldings holdings) {
        return new MemoryHedge(Side.UPPER, cash, holdings, HEDGE.quantities(), HEDGE.resolution());
    }

    private static BoundsProblem problem(String payoff) {
        return BoundsProblem.quoted(ThreeExpiries.ALL, Payoff.parse(payoff, 3, 1));
    }

    private static Bound examine(BoundsProblem problem, Model model, Hedge hedge) {
        return Certificate.examine(
                        problem, Map.of(Side.UPPER, new Proposal(model, hedge, PROPOSAL.effort())), Monitor.NONE)
                .get(Side.UPPER);
    }
}
