package dev.motquant.problem;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.market.QuotedOptions;
import dev.motquant.payoff.Expr;
import dev.motquant.payoff.Payoff;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A payoff on some expiries, as a sum of terms in neighbouring ones. A single expiry gets a second with no quotes,
 * which the payoff does not read, so that every problem is made of steps.
 */
public final class QuotedSteps {

    /** The share of the progress towards a bound that is the search's. The rest is the certificate's. */
    public static final double SEARCH_SHARE = 0.9;

    /** The search for listed deltas takes about the cube of the dates. */
    public static final int MOST_DATES = 13;

    /** In one term. Its proof cuts the domain along every kink. */
    private static final int MOST_OPERANDS = 600;

    private static final int SAMPLES = 24;

    /** The scale is at least this share of the payoff's variation over the whole domain, which HiGHS must also resolve. */
    private static final double LEAST_OF_REMOTE = 1e-6;

    /** An amount under this share of another counts as nearly nothing beside it. */
    private static final double SMALL = 1e-2;

    /** A constant in the payoff counts for this share of itself, which covers its rounding. */
    private static final double OF_CONSTANT = 1e-4;

    /** The number of real expiries. */
    public final int dates;

    public final List<QuotedOptions> slices;

    /** How much the payoff varies over likely prices: the unit of costs and tolerances. */
    public final double scale;

    public final Payoff payoff;
    private final List<Payoff> terms;

    private QuotedSteps(List<QuotedOptions> expiries, Payoff payoff) {
        dates = expiries.size();
        this.payoff = payoff;
        terms = terms(payoff).orElseThrow();
        slices = new ArrayList<>(expiries);
        if (dates == 1) {
            QuotedOptions only = expiries.get(0);
            slices.add(new QuotedOptions(only.expiry.withQuotes(List.of()), only.lower / 2, 2 * only.upper));
        }
        List<StepTerm> steps = steps(Side.LOWER);
        double likely = steps.stream()
                .mapToDouble(s -> variation(s, s.from.typicalPrices(SAMPLES), s.to.typicalPrices(SAMPLES)))
                .sum();
        double remote = steps.stream()
                .mapToDouble(s -> variation(s, s.from.grid(4 * SAMPLES), s.to.grid(4 * SAMPLES)))
                .sum();
        scale = likely > 0 ? Math.max(likely, LEAST_OF_REMOTE * remote) : remote > 0 ? SMALL * remote : 1;
    }

    /** The payoff and the expiries of a problem that this form {@link #describes}. */
    public static QuotedSteps of(BoundsProblem problem) {
        return new QuotedSteps(problem.timeline(), ((PayoffClaim) problem.payoff()).payoff());
    }

    /** Whether a problem with quoted dates has this form. If not, its hedge is a {@link MemoryHedge}. */
    public static boolean describes(BoundsProblem problem) {
        Payoff payoff = problem.claims().get(0).payoff();
        return problem.knownPrices().isEmpty()
                && payoff.right().isEmpty()
                && problem.dates() <= MOST_DATES
                && problem.timeline().stream().allMatch(date -> date.expiry.isListed())
                && terms(payoff)
                        .filter(terms -> terms.stream().allMatch(term -> operands(term.expression()) <= MOST_OPERANDS))
                        .isPresent();
    }

    private static Optional<List<Payoff>> terms(Payoff payoff) {
        return payoff.dates() <= 2 ? Optional.of(List.of(payoff)) : payoff.steps();
    }

    private static int operands(Expr expression) {
        return expression instanceof Expr.Call call
                ? call.operands().stream()
                        .mapToInt(operand -> 1 + operands(operand))
                        .sum()
                : 0;
    }

    /** New steps, for the use of one thread. */
    public List<StepTerm> steps(Side side) {
        return IntStream.range(0, terms.size())
                .mapToObj(t -> new StepTerm(slices.get(t), slices.get(t + 1), terms.get(t), side.sign()))
                .toList();
    }

    /** What to measure an error in this price against: itself, unless it is mostly a constant or nearly nothing. */
    public double size(double price) {
        return Math.max(Math.min(Math.abs(price), scale), SMALL * scale);
    }

    /** Today's price of 1 paid with the payoff. */
    public double discount() {
        return slices.get(dates - 1).discount;
    }

    /** The mean absolute deviation of a term over pairs of prices. */
    private static double variation(StepTerm step, double[] xs, double[] ys) {
        double[] costs = Arrays.stream(xs)
                .flatMap(x -> Arrays.stream(ys).map(y -> step.cost(x, y)))
                .toArray();
        double mean = Arrays.stream(costs).map(c -> c / costs.length).sum();
        double deviation =
                Arrays.stream(costs).map(c -> Math.abs(c - mean) / costs.length).sum();
        if (!(deviation < 1e100 && Math.abs(mean) < 1e100)) {
            throw Refusal.of(
                    Code.PAYOFF_NOT_FINITE,
                    "/payoff",
                    "The payoff passes 1e100 inside the domain. Cap it with min or max, or narrow the domain.");
        }
        return Math.max(deviation, OF_CONSTANT * Math.abs(mean));
    }
}
