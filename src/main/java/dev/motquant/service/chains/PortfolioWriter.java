package dev.motquant.service.chains;

import dev.motquant.certificate.Bound;
import dev.motquant.contract.BoundsRequest.Constraint;
import dev.motquant.contract.HedgeJson;
import dev.motquant.contract.Portfolio;
import dev.motquant.contract.Portfolio.Delta;
import dev.motquant.contract.Portfolio.Trade;
import dev.motquant.contract.QuotedPlan;
import dev.motquant.core.Side;
import dev.motquant.market.Quote;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.ListedHedge;
import dev.motquant.problem.MemoryHedge;
import dev.motquant.problem.Model;
import dev.motquant.problem.OptionHoldings;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Writes the two halves of a bound's proof, which are its hedge and its model, as a response has them. */
record PortfolioWriter(List<QuotedOptions> timeline, List<Constraint> constraints) {

    Portfolio hedge(Bound bound) {
        return bound.hedge() instanceof ListedHedge listed ? portfolio(listed) : portfolio(bound.memoryHedge());
    }

    QuotedPlan plan(Model model) {
        return new QuotedPlan(IntStream.range(0, timeline.size())
                .mapToObj(date -> moves(date, model.on(date)))
                .toList());
    }

    /** The end of a constraint's range that is worse for the bound, or any finite one if nothing is held. */
    static double price(Constraint known, double quantity, Side side) {
        boolean atLower = quantity == 0 ? known.lower() != null : side.sign() * quantity > 0;
        return Objects.requireNonNullElse(atLower ? known.lower() : known.upper(), Double.NaN);
    }

    private Portfolio portfolio(ListedHedge hedge) {
        List<Delta> deltas = hedge.legs().stream()
                .limit(timeline.size() - 1L)
                .map(leg -> new Delta(
                        Arrays.stream(leg.delta().knots).boxed().toList(),
                        Arrays.stream(leg.delta().values)
                                .mapToObj(units -> units + 0.0)
                                .toList())) // That clears −0.
                .toList();
        return new Portfolio(
                hedge.cash(),
                hedge.holdings().forward(),
                trades(hedge.holdings(), hedge.side()),
                deltas.isEmpty() ? null : deltas.get(0),
                deltas.size() < 2 ? null : deltas.subList(1, deltas.size()),
                null,
                null);
    }

    private Portfolio portfolio(MemoryHedge hedge) {
        List<HedgeJson.Claim> held = IntStream.range(0, constraints.size())
                .mapToObj(c -> new HedgeJson.Claim(
                        hedge.quantities()[c], price(constraints.get(c), hedge.quantities()[c], hedge.side())))
                .toList();
        return new Portfolio(
                hedge.cash(),
                hedge.holdings().forward(),
                trades(hedge.holdings(), hedge.side()),
                null,
                null,
                held.isEmpty() ? null : held,
                hedge.resolution());
    }

    private List<Trade> trades(OptionHoldings holdings, Side side) {
        return holdings.positions().stream()
                .map(position -> {
                    Quote quote = position.quote();
                    return new Trade(
                            label(position.date()),
                            quote.type().slug(),
                            quote.strike(),
                            position.quantity(),
                            position.price(side));
                })
                .toList();
    }

    private QuotedPlan.Moves moves(int date, Model.Moves moves) {
        boolean[] exercised = new boolean[moves.size()];
        boolean any = false;
        for (int p = 0; moves.prices().length > 1 && p < exercised.length; p++) {
            exercised[p] = moves.prices()[1][moves.atoms()[p]] != 0;
            any |= exercised[p];
        }
        return new QuotedPlan.Moves(
                label(date),
                moves.from(),
                moves.to(),
                Vectors.pick(moves.prices()[0], moves.atoms()),
                moves.masses(),
                any ? exercised : null);
    }

    private String label(int date) {
        return timeline.get(date).expiry.maturity().label();
    }
}
