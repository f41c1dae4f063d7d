package dev.motquant.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Sorted;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Effort;
import dev.motquant.problem.Hedge;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.OptionHoldings;
import dev.motquant.problem.Proposal;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.problem.WarmStart;
import dev.motquant.solver.quotes.QuoteSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A solver's proposal for the upper bound of a straddle on three expiries, with one thing spoilt in each test. */
class QuoteFaultsTest {

    private static final String STRADDLES = "sum(abs(s[t] - s[t-1]))";
    private static final BoundsProblem PROBLEM = problem(STRADDLES);
    private static final Proposal PROPOSAL = new QuoteSolver(
                    PROBLEM, new WarmStart(List.of(), Collections.nCopies(3, new double[] {100})))
            .propose(Set.of(Side.UPPER), Monitor.NONE)
            .get(Side.UPPER);
    private static final Bound HONEST = examine(PROBLEM, PROPOSAL.model(), PROPOSAL.hedge());
    private static final ListedHedge HEDGE = HONEST.listedHedge();

    @Test
    void acceptsTheProposalAndIgnoresItsCash() {
        assertThat(HONEST.value()).isCloseTo(HONEST.attained(), within(1e-3 * HONEST.value()));
        assertThat(examine(PROBLEM, PROPOSAL.model(), HEDGE.withCash(-1000)).value())
                .isEqualTo(HONEST.value());
    }

    /** The delta is right at every one of its old knots, and wild on a millionth of the way between two. */
    @Test
    void chargesForADeltaThatIsWrongBetweenKnots() {
        ListedHedge.Leg first = HEDGE.legs().get(0);
        double[] knots = first.delta().knots;
        double x = (knots[knots.length / 2] + knots[knots.length / 2 + 1]) / 2;
        Polyline spiked = Polyline.of(
                Sorted.union(knots, new double[] {x - 1e-6, x, x + 1e-6}),
                at -> first.delta().at(at) + (at == x ? 5 : 0));
        Bound bound = examine(
                PROBLEM, PROPOSAL.model(), withLeg(0, new ListedHedge.Leg(spiked, first.level(), first.enough())));
        assertThat(bound.value()).isGreaterThan(HONEST.value() + 50);
    }

    /** The hedge was built for the straddles alone. The spike is narrower than any grid, and lies on no strike. */
    @Test
    void chargesForAPayoffThatSpikesBetweenKnots() {
        BoundsProblem spiked = problem(STRADDLES + " + if(abs(s[3] - 101.2345) < 1e-7, 30, 0)");
        assertThat(examine(spiked, PROPOSAL.model(), HEDGE).value()).isGreaterThan(HONEST.value() + 20);
    }

    @Test
    void isNotTalkedIntoATighterBoundByTheSolversHints() {
        ListedHedge.Leg second = HEDGE.legs().get(1);
        Polyline raised = Polyline.of(second.level().knots, x -> second.level().at(x) + 5 + Math.abs(x - 100));
        for (double enough : new double[] {second.enough(), 1e9, -1e9}) {
            Bound bound =
                    examine(PROBLEM, PROPOSAL.model(), withLeg(1, new ListedHedge.Leg(second.delta(), raised, enough)));
            assertThat(bound.value()).isGreaterThan(HONEST.attained());
        }
    }

    /** These are faults of the proof itself, or of anything that touches the hedge after it. */
    @Test
    void settlesTheFinishedHedgeAgainstThePayoff() {
        QuotedSteps claim = QuotedSteps.of(PROBLEM);
        ListedHedge.Leg second = HEDGE.legs().get(1);
        List<OptionHoldings.Position> positions = HEDGE.holdings().positions();
        for (ListedHedge spoilt : List.of(
                HEDGE.withCash(HEDGE.cash() - 0.02),
                withLeg(1, new ListedHedge.Leg(second.delta().times(0.9), second.level(), second.enough())),
                withPositions(positions.stream()
                        .filter(held -> held.date() != 2 || held.quantity() < 0)
                        .toList()))) {
            assertThatThrownBy(() -> QuotedCertificate.settle(PROBLEM, spoilt, PROPOSAL.model(), claim.scale))
                    .hasMessageContaining("the hedge comes to");
        }
    }

    @Test
    void refusesATradeAtAPriceThatIsNotQuoted() {
        List<OptionHoldings.Position> positions =
                new ArrayList<>(HEDGE.holdings().positions());
        positions.add(new OptionHoldings.Position(0, new Quote(OptionType.CALL, 100, 0.01, 0.02), 1));
        assertThatThrownBy(() -> examine(PROBLEM, PROPOSAL.model(), withPositions(positions)))
                .hasMessageContaining("not quoted");
    }

    @Test
    void refusesAModelThatMissesTheQuotesOrDriftsOrLosesMass() {
        Model.Moves last = PROPOSAL.model().on(2);
        double[] swapped = last.masses().clone();
        int heaviest = IntStream.range(0, last.size())
                .boxed()
                .max(Comparator.comparing(p -> swapped[p]))
                .orElseThrow();
        swapped[heaviest] -= 1e-6;
        int[] elsewhere = last.from().clone();
        elsewhere[heaviest] = elsewhere[heaviest] == 0 ? 1 : 0;
        double[][] wider = {
            Arrays.stream(last.prices()[0]).map(y -> 100 + 1.1 * (y - 100)).toArray()
        };
        for (Model.Moves spoilt : List.of(
                new Model.Moves(last.prices(), last.from(), last.atoms(), last.to(), swapped),
                new Model.Moves(last.prices(), elsewhere, last.atoms(), last.to(), last.masses()),
                new Model.Moves(wider, last.from(), last.atoms(), last.to(), last.masses()))) {
            Model model =
                    new Model(List.of(PROPOSAL.model().on(0), PROPOSAL.model().on(1), spoilt));
            assertThatThrownBy(() -> examine(PROBLEM, model, HEDGE))
                    .hasMessageContaining("The best model found misses");
        }
    }

    private static ListedHedge withLeg(int step, ListedHedge.Leg leg) {
        List<ListedHedge.Leg> legs = new ArrayList<>(HEDGE.legs());
        legs.set(step, leg);
        return new ListedHedge(Side.UPPER, HEDGE.cash(), HEDGE.holdings(), legs, HEDGE.precision());
    }

    private static ListedHedge withPositions(List<OptionHoldings.Position> positions) {
        OptionHoldings holdings = new OptionHoldings(positions, HEDGE.holdings().forward());
        return new ListedHedge(Side.UPPER, HEDGE.cash(), holdings, HEDGE.legs(), HEDGE.precision());
    }

    private static Bound examine(BoundsProblem problem, Model model, Hedge hedge) {
        Map<Side, Bound> bounds =
                Certificate.examine(problem, Map.of(Side.UPPER, new Proposal(model, hedge, Effort.NONE)), Monitor.NONE);
        Certificate.require(bounds.values());
        return bounds.get(Side.UPPER);
    }

    private static BoundsProblem problem(String payoff) {
        return BoundsProblem.quoted(ThreeExpiries.ALL, Payoff.parse(payoff, 3, 1));
    }
}
