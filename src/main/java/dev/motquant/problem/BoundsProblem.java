package dev.motquant.problem;

import dev.motquant.core.Monitor;
import dev.motquant.market.QuotedOptions;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.payoff.Payoff;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The least and the greatest price of a claim over all models: the laws of paths that are martingales given the whole
 * past, and that price every instrument of every date, and every other known claim, within its range.
 *
 * <p>The paper's problem has two dates with {@linkplain FixedLaw fixed laws}. Paths have more dates, and a chain has
 * {@linkplain QuotedDate quoted dates}. One problem's dates are all of one kind.
 *
 * @param forwards the martingale is the price of asset k on date t over {@code forwards[t][k]}
 * @param martingale a tolerance applies to each step by itself
 */
public record BoundsProblem(
        List<? extends DateMarket> markets,
        double[][] forwards,
        Martingale martingale,
        Claim payoff,
        List<KnownPrice> knownPrices) {

    /** A spread is kept above this share of the mean, where rounding the prices themselves would count as drift. */
    private static final double LEAST_SPREAD = 1e-4;

    public BoundsProblem {
        long quoted = markets.stream().filter(QuotedDate.class::isInstance).count();
        if (quoted > 0 && quoted < markets.size()) {
            throw new IllegalArgumentException("Nothing solves or checks quotes beside fixed laws");
        }
    }

    /** The paper's problem, with no growth between the dates. */
    public static BoundsProblem twoDates(
            DiscreteMeasure first, DiscreteMeasure second, Cost cost, Martingale martingale) {
        double[] ones = new double[first.dimension()];
        Arrays.fill(ones, 1);
        return new BoundsProblem(
                List.of(FixedLaw.joint(first), FixedLaw.joint(second)),
                new double[][] {ones, ones},
                martingale,
                cost,
                List.of());
    }

    /** A payoff on the expiries of a chain, paid on the last. */
    public static BoundsProblem quoted(List<QuotedOptions> expiries, Payoff payoff) {
        return quoted(expiries, payoff, List.of());
    }

    /** The same on a timeline, some of whose dates may have no quotes. Known prices are in money of its last date. */
    public static BoundsProblem quoted(List<QuotedOptions> expiries, Payoff payoff, List<KnownPrice> knownPrices) {
        return new BoundsProblem(
                expiries.stream().map(QuotedDate::new).toList(),
                expiries.stream().map(expiry -> new double[] {expiry.forward}).toArray(double[][]::new),
                Martingale.EXACT,
                new PayoffClaim(payoff, "/payoff", true),
                knownPrices);
    }

    public int dates() {
        return markets.size();
    }

    public int assets() {
        return forwards[0].length;
    }

    public boolean isQuoted() {
        return markets.get(0) instanceof QuotedDate;
    }

    /** Whether this is the paper's problem: joint laws on two dates, and no other known price. */
    public boolean isOneStep() {
        return dates() == 2 && !isQuoted() && law(0).isJoint() && knownPrices.isEmpty() && !hasDecisions();
    }

    /** Whether some fixed law has a {@linkplain FixedLaw#hasDecision decision}. */
    public boolean hasDecisions() {
        return markets.stream().anyMatch(market -> market instanceof FixedLaw law && law.hasDecision());
    }

    /** The dates of a problem that is quoted. */
    public List<QuotedOptions> timeline() {
        return markets.stream().map(market -> ((QuotedDate) market).options()).toList();
    }

    /** The payoff and then each claim of known price, where a user wrote them all. */
    public List<PayoffClaim> claims() {
        return Stream.concat(Stream.of(payoff), knownPrices.stream().map(KnownPrice::claim))
                .map(PayoffClaim.class::cast)
                .toList();
    }

    /** A date of a problem that is not quoted. */
    public FixedLaw law(int date) {
        return (FixedLaw) markets.get(date);
    }

    public List<FixedLaw> laws() {
        return markets.stream().map(FixedLaw.class::cast).toList();
    }

    /** The payoff, and then each claim of known price, on the atoms of the fixed laws. */
    List<ClaimMachine> machines(Monitor monitor) {
        return Stream.concat(Stream.of(payoff), knownPrices.stream().map(KnownPrice::claim))
                .map(claim -> claim.on(laws(), monitor))
                .toList();
    }

    /** The factor by which an asset's forward grows on the way to a date. */
    public double growth(int date, int asset) {
        return forwards[date][asset] / forwards[date - 1][asset];
    }

    /** The atoms of the date before {@code date}, each moved to its forward for {@code date}. */
    public DiscreteMeasure carriedTo(int date) {
        DiscreteMeasure atoms = law(date - 1).atoms();
        return Arrays.equals(forwards[date], forwards[date - 1])
                ? atoms
                : atoms.scaled(IntStream.range(0, assets())
                        .mapToDouble(k -> growth(date, k))
                        .toArray());
    }

    /**
     * Each asset's unit of length on the way to a date, which drift is measured in. It is the larger mean absolute
     * deviation of the two laws, or the forward where the laws are not known.
     */
    public double[] spreads(int date) {
        if (isQuoted()) {
            return forwards[date];
        }
        DiscreteMeasure from = carriedTo(date);
        DiscreteMeasure to = law(date).atoms();
        double[] means = to.means();
        return IntStream.range(0, means.length)
                .mapToDouble(k -> Math.max(
                        Math.max(deviation(from, k, means[k]), deviation(to, k, means[k])),
                        LEAST_SPREAD * Math.abs(means[k])))
                .map(spread -> spread > 0 ? spread : 1)
                .toArray();
    }

    private static double deviation(DiscreteMeasure measure, int asset, double mean) {
        double sum = 0;
        for (int i = 0; i < measure.size(); i++) {
            sum += measure.weights()[i] * Math.abs(measure.axes()[asset][i] - mean);
        }
        return sum;
    }

    /** A quoted problem on a domain that reaches further by these factors. */
    public BoundsProblem widened(double down, double up) {
        List<QuotedDate> wider = timeline().stream()
                .map(date -> new QuotedDate(new QuotedOptions(date.expiry, date.lower / down, date.upper * up)))
                .toList();
        return new BoundsProblem(wider, forwards, martingale, payoff, knownPrices);
    }

    /** The same dates, with another claim to price under other known prices. */
    public BoundsProblem asking(Claim claim, List<KnownPrice> given) {
        return new BoundsProblem(markets, forwards, martingale, claim, given);
    }
}
