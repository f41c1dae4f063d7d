package dev.motquant.certificate.bracket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.motquant.certificate.bracket.OptionHedge.Delta;
import dev.motquant.certificate.bracket.OptionHedge.Option;
import dev.motquant.certificate.bracket.OptionHedge.TailClaim;
import dev.motquant.continuum.Bracket;
import dev.motquant.continuum.GridSchedule;
import dev.motquant.continuum.Narrowing;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.market.OptionType;
import dev.motquant.measure.DiscreteLaw;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.LognormalLaw;
import dev.motquant.measure.NormalLaw;
import dev.motquant.measure.UniformLaw;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Sorted;
import dev.motquant.numerics.Vectors;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.ContinuousProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Hedges as they are returned pass the check, and fail it once a fault is planted in them. */
class OptionHedgeCheckTest {

    private static final LineLaw EARLY = new LognormalLaw(100, 0.2);
    private static final LineLaw LATE = new LognormalLaw(105, 0.3);

    /** A returned hedge, with the outer end's distance from the inner. More than that cannot be added to a true hedge. */
    record Case(ContinuousProblem problem, Side side, OptionHedge hedge, double width) {

        static Case of(LineLaw first, LineLaw second, String payoff, Side side) {
            ContinuousProblem problem =
                    new ContinuousProblem(first, second, second.mean() / first.mean(), Payoff.parse(payoff, 2, 1));
            Bracket bracket = Objects.requireNonNull(
                            Narrowing.run(problem, Set.of(side), GridSchedule.of(20, 20, 0, null), b -> b, Monitor.NONE)
                                    .get(side))
                    .bracket();
            return new Case(problem, side, Objects.requireNonNull(bracket.hedge()), bracket.width());
        }

        void check(OptionHedge given) {
            // The dates share their knots, and the second has no option where its payments are straight.
            double[] cuts = Vectors.times(problem.carry(), hedge.delta().spots());
            OptionHedgeCheck.require(problem, side, given, cuts, Monitor.NONE);
        }

        void fails(OptionHedge given, String fault) {
            assertThatThrownBy(() -> check(given)).isInstanceOf(Unproved.class).hasMessageContaining(fault);
        }

        OptionHedge plusCash(double amount) {
            return new OptionHedge(hedge.cash() + side.sign() * amount, hedge.options(), hedge.tails(), hedge.delta());
        }

        OptionHedge plus(Option... more) {
            List<Option> options = new ArrayList<>(hedge.options());
            options.addAll(List.of(more));
            return new OptionHedge(hedge.cash(), options, hedge.tails(), hedge.delta());
        }

        /** A position that raises the hedge of a lower bound, or lowers that of an upper. */
        Option option(int date, OptionType type, double strike, double quantity) {
            LineLaw law = problem.law(date);
            double price = type == OptionType.CALL ? law.call(strike) : law.put(strike);
            return new Option(date, type, strike, side.sign() * quantity, price);
        }

        OptionHedge with(Delta delta) {
            return new OptionHedge(hedge.cash(), hedge.options(), hedge.tails(), delta);
        }

        OptionHedge withTail(int k, TailClaim... replacements) {
            List<TailClaim> tails = new ArrayList<>(hedge.tails());
            tails.remove(k);
            tails.addAll(k, List.of(replacements));
            return new OptionHedge(hedge.cash(), hedge.options(), tails, hedge.delta());
        }

        /** The middle of the middle two spots, and a distance that stays well inside them. */
        double[] betweenSpots() {
            double[] spots = hedge.delta().spots();
            int k = spots.length / 2;
            return new double[] {(spots[k] + spots[k + 1]) / 2, (spots[k + 1] - spots[k]) / 1000};
        }

        @Override
        public String toString() {
            return side + " " + problem.payoff();
        }
    }

    private static final List<Case> CASES = Stream.of(Side.values())
            .flatMap(side -> Stream.of(
                    Case.of(new UniformLaw(1, 3), new UniformLaw(0, 4), "abs(y - x)^2.3", side),
                    Case.of(new NormalLaw(5, 1), new NormalLaw(5, 1.5), "abs(y - x)", side),
                    Case.of(EARLY, LATE, "y > 1.1 * x", side),
                    Case.of(EARLY, LATE, "log(y / x)^2", side),
                    Case.of(EARLY, LATE, "max(y / x - 1, 0)", side)))
            .toList();

    static List<Case> cases() {
        return CASES;
    }

    static Stream<Case> casesWithTails() {
        return CASES.stream().filter(given -> !given.hedge.tails().isEmpty());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void passesAsReturnedButNotWithMoreCash(Case given) {
        assertThat(given.hedge.options()).isNotEmpty();
        assertThatCode(() -> given.check(given.hedge)).doesNotThrowAnyException();
        given.fails(given.plusCash(1.01 * given.width), "may miss the payoff");
        given.fails(given.plusCash(Double.NaN), "cost is not finite");
    }

    /** The butterfly pays nothing at any of the hedge's knots. */
    @ParameterizedTest
    @MethodSource("cases")
    void catchesAButterflyBetweenTheKnots(Case given) {
        double centre = given.betweenSpots()[0];
        double wing = given.betweenSpots()[1];
        for (int date = 0; date < 2; date++) {
            given.fails(
                    given.plus(
                            given.option(date, OptionType.CALL, centre - wing, 0.5 / wing),
                            given.option(date, OptionType.CALL, centre, -1 / wing),
                            given.option(date, OptionType.CALL, centre + wing, 0.5 / wing),
                            // It makes up for the rounding of the three strikes.
                            given.option(date, OptionType.CALL, centre + wing, -1e-6)),
                    "may miss the payoff");
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void catchesASpikeInTheDeltaBetweenTheKnots(Case given) {
        Delta delta = given.hedge.delta();
        double centre = given.betweenSpots()[0];
        double wing = given.betweenSpots()[1];
        double[] spots = Sorted.union(delta.spots(), new double[] {centre - wing, centre, centre + wing});
        Polyline before = new Polyline(delta.spots(), delta.positions());
        // No larger than the other positions, so that the tail claims still suffice.
        double largest = Math.copySign(
                Arrays.stream(delta.positions()).map(Math::abs).max().orElseThrow(), before.at(centre));
        double[] positions = Arrays.stream(spots)
                .map(x -> x == centre ? -largest : before.at(x))
                .toArray();

        given.fails(given.with(new Delta(spots, positions, delta.inverse(), delta.carry())), "may miss the payoff");
    }

    /** The hedge is untouched, and the payoff is changed on a strip that holds no knot. */
    @ParameterizedTest
    @MethodSource("cases")
    void catchesANotchInThePayoffBetweenTheKnots(Case given) {
        ContinuousProblem problem = given.problem;
        String notched = "%s - %s * (abs(y - %s) < 1e-9)"
                .formatted("(" + problem.payoff() + ")", "(" + given.side.sign() + ")", given.betweenSpots()[0]);
        ContinuousProblem changed =
                new ContinuousProblem(problem.first(), problem.second(), problem.carry(), Payoff.parse(notched, 2, 1));

        new Case(changed, given.side, given.hedge, 0).fails(given.hedge, "");
    }

    /** (2x − 1)(y − x) is at most 0 at the corners of the unit square, and 1/8 at x = 3/4, y = 1. */
    @Test
    void findsTheWorstPointInsideABox() {
        LineLaw unit = new UniformLaw(0, 1);
        ContinuousProblem nothing = new ContinuousProblem(unit, unit, 1, Payoff.parse("0 * y", 2, 1));
        Delta delta = new Delta(new double[] {0, 1}, new double[] {-1, 1}, null, 1);
        Case given = new Case(nothing, Side.LOWER, new OptionHedge(-0.125, List.of(), List.of(), delta), 0);

        assertThatCode(() -> given.check(given.plusCash(-1e-11))).doesNotThrowAnyException();
        given.fails(given.plusCash(1e-11), "may miss the payoff");
    }

    @Test
    void holdsADiscreteLawToEveryAtomAndNoOtherPrice() {
        Case given = Case.of(DiscreteLaw.at(1), law(0, 2), "(y - 1)^2", Side.LOWER);
        ContinuousProblem more = new ContinuousProblem(DiscreteLaw.at(1), law(0, 1, 2), 1, given.problem.payoff());
        OptionHedge one = new OptionHedge(0.99, List.of(), List.of(), given.hedge.delta());

        assertThatCode(() -> given.check(one)).doesNotThrowAnyException();
        new Case(more, Side.LOWER, one, 0).fails(one, "may miss the payoff");
    }

    /** Carrying these atoms and dividing again does not give them all back. */
    @Test
    void strikesACarriedDiscreteLawAtItsOwnAtoms() {
        DiscreteLaw first = law(0.7, 0.83, 0.91, 0.97, 1.13, 1.21, 1.9);
        for (double carry = 1.01; carry < 1.2; carry += 0.03) {
            double mean = carry * first.mean();
            Case given = Case.of(first, law(mean - 2, mean, mean + 2), "(x >= 0.97) * abs(y - x)", Side.LOWER);
            Case alike = Case.of(first, given.problem.second(), "(x >= 0.95) * abs(y - x)", Side.LOWER);

            assertThat(given.hedge.delta().spots()).containsExactly(first.points());
            assertThat(given.hedge.cost()).isCloseTo(alike.hedge.cost(), within(1e-9));
            assertThat(alike.width).isBetween(0.0, 1e-9);
        }
    }

    private static DiscreteLaw law(double... points) {
        return DiscreteLaw.of(
                points, Arrays.stream(points).map(x -> 1.0 / points.length).toArray());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void catchesAWrongPriceOrAMalformedDelta(Case given) {
        Option fair = given.option(1, OptionType.CALL, given.betweenSpots()[0], -1);
        Delta delta = given.hedge.delta();
        double[] unordered = delta.spots().clone();
        unordered[1] = unordered[3];

        given.fails(
                given.plus(new Option(1, fair.type(), fair.strike(), fair.quantity(), 0.999 * fair.price())), "price");
        given.fails(given.with(new Delta(delta.spots(), delta.positions(), delta.inverse(), 1.001)), "carry");
        given.fails(given.with(new Delta(unordered, delta.positions(), delta.inverse(), delta.carry())), "ascending");
        given.fails(given.with(new Delta(delta.spots(), delta.positions(), 7.0, delta.carry())), "first spot");
    }

    @ParameterizedTest
    @MethodSource("casesWithTails")
    void catchesAFaultInEachTail(Case given) {
        for (int k = 0; k < given.hedge.tails().size(); k++) {
            TailClaim t = given.hedge.tails().get(k);
            double flatter = t.power() + (t.power() > 0 ? -0.5 : 0.5);
            given.fails(given.withTail(k), "");
            for (TailClaim wrong : List.of(
                    t.times(0.4),
                    t.times(-1),
                    new TailClaim(t.date(), t.above(), t.strike(), t.centre(), flatter, t.quantity(), t.price()),
                    new TailClaim(t.date(), t.above(), t.strike(), t.centre() - 1, t.power(), t.quantity(), t.price()),
                    new TailClaim(
                            t.date(), t.above(), t.strike(), t.centre(), t.power(), t.quantity(), t.price() / 2))) {
                given.fails(given.withTail(k, wrong), "tail claims");
            }
            // An option at the edge pays nothing in the core.
            OptionType outwards = t.above() ? OptionType.CALL : OptionType.PUT;
            given.fails(given.plus(given.option(t.date(), outwards, t.strike(), 1)), "rise");
            given.fails(given.plus(given.option(t.date(), outwards, t.strike() + (t.above() ? 1 : -1), 1)), "outside");
        }
    }

    @Test
    void needsTheDeltaThatCoversAPoleAtZero() {
        Case given = Case.of(EARLY, LATE, "max(y / x - 1, 0)", Side.UPPER);
        Delta delta = given.hedge.delta();

        assertThat(delta.inverse()).isPositive();
        given.fails(given.with(new Delta(delta.spots(), delta.positions(), 0.0, delta.carry())), "first spot");
        given.fails(given.with(new Delta(delta.spots(), delta.positions(), null, delta.carry())), "first spot");
    }

    @Test
    void passesCashOnlyUpToThePayoffsFloor() {
        ContinuousProblem problem = new ContinuousProblem(EARLY, LATE, 1.05, Payoff.parse("abs(y - x) + 2", 2, 1));
        Delta none = new Delta(new double[] {100}, new double[1], null, 1.05);
        Case given = new Case(problem, Side.LOWER, new OptionHedge(2, List.of(), List.of(), none), 0);

        assertThatCode(() -> given.check(given.hedge)).doesNotThrowAnyException();
        given.fails(given.plusCash(1e-12), "bounded core");
    }
}
