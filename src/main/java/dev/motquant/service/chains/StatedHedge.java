package dev.motquant.service.chains;

import static dev.motquant.core.Numbers.show;
import static dev.motquant.service.chains.StatedMarket.altered;

import dev.motquant.contract.BoundsRequest.Constraint;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.contract.ChainBoundsResponse.Rule;
import dev.motquant.contract.Fields;
import dev.motquant.contract.HedgeJson;
import dev.motquant.contract.Portfolio;
import dev.motquant.contract.Portfolio.Delta;
import dev.motquant.contract.Portfolio.Trade;
import dev.motquant.core.Side;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.payoff.ExerciseRule;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.problem.OptionHoldings;
import dev.motquant.problem.OptionHoldings.Position;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One hedge of a result that comes back from a client. Refusals point into its bound.
 *
 * @param problem what it was proved for; under a rule of exercise, the claim of a holder who follows that
 * @param withMemory null where the deltas are listed
 * @param deltas the listed ones, from each date but the last
 */
record StatedHedge(
        BoundsProblem problem,
        @Nullable ExerciseRule rule,
        double forward,
        @Nullable MemoryHedge withMemory,
        List<Polyline> deltas) {

    /** The cost may differ from the bound by this share of all that is paid and received, through rounding. */
    private static final double ROUNDING = 1e-9;

    static StatedHedge of(StatedMarket market, QuotedBound bound, Side side) {
        TermSheet sheet = market.sheet();
        Portfolio hedge = bound.hedge();
        Fields.count(hedge.trades().size(), 0, 2 * ChainSizing.MOST_QUOTES, "/hedge/trades");
        OptionHoldings holdings = new OptionHoldings(
                IntStream.range(0, hedge.trades().size())
                        .mapToObj(i -> position(market, hedge.trades().get(i), side, "/hedge/trades/" + i))
                        .toList(),
                Fields.number(hedge.forward(), "/hedge/forward"));
        List<HedgeJson.Claim> claims = claims(hedge, sheet.constraints(), side);
        requireCost(bound, claims);

        ExerciseRule rule = side == Side.LOWER && !sheet.exercise().isEmpty() ? rule(bound, sheet) : null;
        Payoff payoff = rule == null
                ? sheet.payoff()
                : sheet.payoff().right().orElseThrow().following(rule);
        BoundsProblem problem = BoundsProblem.quoted(market.timeline(), payoff, sheet.knownPrices());
        Integer resolution = hedge.resolution();
        if (resolution == null) {
            return new StatedHedge(problem, rule, hedge.forward(), null, deltas(hedge, market.timeline()));
        }
        double[] quantities =
                claims.stream().mapToDouble(HedgeJson.Claim::quantity).toArray();
        MemoryHedge withMemory = new MemoryHedge(side, hedge.cash(), holdings, quantities, resolution);
        return new StatedHedge(problem, rule, hedge.forward(), withMemory, List.of());
    }

    private static Position position(StatedMarket market, Trade trade, Side side, String pointer) {
        int date = market.labels().indexOf(trade.expiry());
        double quantity = Fields.number(trade.quantity(), pointer + "/quantity");
        return market.timeline().get(Math.max(date, 0)).quotes().stream()
                .filter(quote -> date >= 0
                        && quote.strike() == trade.strike()
                        && quote.type().slug().equals(trade.type()))
                .map(quote -> new Position(date, quote, quantity))
                .filter(position -> position.price(side) == trade.price())
                .findFirst()
                .orElseThrow(() -> altered(pointer, "No quote in 'expiries' offers this trade at this price."));
    }

    private static List<HedgeJson.Claim> claims(Portfolio hedge, List<Constraint> constraints, Side side) {
        List<HedgeJson.Claim> claims = Objects.requireNonNullElse(hedge.constraints(), List.of());
        if (claims.size() != constraints.size()) {
            throw altered("/hedge/constraints", "The hedge must have one entry for each constraint.");
        }
        for (int c = 0; c < claims.size(); c++) {
            double quantity = Fields.number(claims.get(c).quantity(), "/hedge/constraints/" + c + "/quantity");
            if (claims.get(c).price() != PortfolioWriter.price(constraints.get(c), quantity, side)) {
                throw altered("/hedge/constraints/" + c, "The constraint does not offer this trade at this price.");
            }
        }
        return claims;
    }

    private static void requireCost(QuotedBound bound, List<HedgeJson.Claim> claims) {
        List<Double> amounts =
                new ArrayList<>(List.of(Fields.number(bound.hedge().cash(), "/hedge/cash")));
        bound.hedge().trades().forEach(trade -> amounts.add(trade.quantity() * trade.price()));
        claims.forEach(claim -> amounts.add(claim.quantity() * claim.price()));
        double cost = amounts.stream().mapToDouble(amount -> amount).sum();
        if (!(Math.abs(cost - bound.value())
                <= ROUNDING * amounts.stream().mapToDouble(Math::abs).sum())) {
            throw altered(
                    "/value",
                    "The hedge costs %s, and the bound is %s.".formatted(show(cost, 12), show(bound.value(), 12)));
        }
    }

    private static ExerciseRule rule(QuotedBound bound, TermSheet sheet) {
        Rule rule = bound.exerciseRule();
        if (rule == null || rule.from() > sheet.exercise().get(sheet.exercise().size() - 1)) {
            throw altered("/exerciseRule", "A lower bound with exercise needs a rule that starts by the last chance.");
        }
        return new ExerciseRule(rule.from(), Fields.number(rule.threshold(), "/exerciseRule/threshold"));
    }

    private static List<Polyline> deltas(Portfolio hedge, List<QuotedOptions> timeline) {
        List<Delta> deltas = Stream.concat(
                        Stream.ofNullable(hedge.delta()),
                        Objects.requireNonNullElse(hedge.laterDeltas(), List.<Delta>of()).stream())
                .toList();
        if (deltas.size() != timeline.size() - 1) {
            throw altered("/hedge", "The hedge has neither a 'resolution' nor a delta for each date but the last.");
        }
        return IntStream.range(0, deltas.size())
                .mapToObj(t -> line(deltas.get(t), t == 0 ? "/hedge/delta" : "/hedge/laterDeltas/" + (t - 1)))
                .toList();
    }

    private static Polyline line(Delta delta, String pointer) {
        double[] spots = numbers(delta.spots(), pointer + "/spots");
        double[] positions = numbers(delta.positions(), pointer + "/positions");
        if (spots.length < 2
                || spots.length != positions.length
                || IntStream.range(1, spots.length).anyMatch(k -> spots[k] <= spots[k - 1])) {
            throw altered(pointer, "A delta needs two or more increasing spots, and a position for each.");
        }
        return new Polyline(spots, positions);
    }

    private static double[] numbers(List<Double> list, String pointer) {
        return Fields.numbers(list.stream().mapToDouble(number -> number).toArray(), pointer);
    }
}
