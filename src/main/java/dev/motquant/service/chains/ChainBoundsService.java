package dev.motquant.service.chains;

import dev.motquant.contract.BoundsRequest.Sides;
import dev.motquant.contract.ChainBoundsFields;
import dev.motquant.contract.ChainBoundsOrder;
import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ConflictJson;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.core.Workload;
import dev.motquant.market.Expiry;
import dev.motquant.market.fit.Consistency;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.WarmStart;
import dev.motquant.service.Calculation;
import dev.motquant.service.chains.Selection.Selected;
import dev.motquant.solver.Conflict;
import dev.motquant.solver.QuotedBounds;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.springframework.stereotype.Service;

/** From quotes and a term sheet to bounds with their hedges: read, drop what admits no martingale, solve, prove. */
@Service
public class ChainBoundsService implements Calculation<ChainBoundsOrder, ChainBoundsResponse> {

    /** The progress once the quotes are checked. */
    private static final double CHECKED = 0.1;

    @Override
    public String kind() {
        return "chains-bounds";
    }

    @Override
    public Class<ChainBoundsOrder> requestType() {
        return ChainBoundsOrder.class;
    }

    @Override
    public Workload measure(ChainBoundsOrder order) {
        return ChainSizing.of(order);
    }

    @Override
    public ChainBoundsResponse run(ChainBoundsOrder order, Monitor monitor) {
        monitor.phase("reading");
        ChainBoundsFields fields = order.fields();
        Fixings fixings = Fixings.of(fields);
        List<String> warnings = new ArrayList<>();
        Deal deal = Deal.of(Selection.select(order, fixings, warnings, monitor), fixings, fields);
        List<String> onCarry = CarryCheck.require(deal, Boolean.TRUE.equals(fields.assumeCarry()));
        return price(deal, fields, onCarry, warnings, monitor);
    }

    /** The bounds on these expiries, which are in order, are joined by a carry and hold just the quotes to use. */
    public ChainBoundsResponse price(List<Expiry> expiries, ChainBoundsFields fields, Monitor monitor) {
        Selected market = new Selected(expiries, expiries, List.of(), null, null, null);
        return price(Deal.of(market, Fixings.of(fields), fields), fields, List.of(), List.of(), monitor);
    }

    private static ChainBoundsResponse price(
            Deal deal, ChainBoundsFields fields, List<String> onCarry, List<String> onReading, Monitor monitor) {
        ChainSizing.of(deal.problem(deal.listed())); // A file may put the problem past a limit.
        monitor.phase("checking");
        List<String> onQuotes = new ArrayList<>();
        Consistency consistent = Consistency.of(deal.listed(), onQuotes, monitor);
        onQuotes.addAll(onReading);
        onQuotes.addAll(deal.onDomain());

        BoundsProblem problem = deal.problem(consistent.slices());
        WarmStart start = new WarmStart(List.of(), consistent.support());
        monitor.fraction(CHECKED);
        QuotedBounds found = solve(problem, sides(fields), start, Stage.step(monitor, CHECKED, 1));
        ChainBoundsResponse response = new ChainBoundsWriter(fields, deal, problem, consistent.dropped(), found)
                .response(onCarry, onQuotes, monitor);
        monitor.fraction(1);
        return response;
    }

    private static QuotedBounds solve(BoundsProblem problem, Set<Side> sides, WarmStart start, Monitor monitor) {
        try {
            return QuotedBounds.of(problem, sides, start, monitor);
        } catch (Refusal refusal) {
            if (refusal.evidence().get("conflict") instanceof Conflict conflict) {
                Sides side = conflict.proof().side() == Side.LOWER ? Sides.LOWER : Sides.UPPER;
                double value = conflict.proof().value();
                throw refusal.with(
                        "conflict", new ConflictJson(conflict.culprit(), conflict.given(), side, value, null, null));
            }
            throw refusal;
        }
    }

    private static Set<Side> sides(ChainBoundsFields fields) {
        return fields.bound() == Sides.LOWER
                ? EnumSet.of(Side.LOWER)
                : fields.bound() == Sides.UPPER ? EnumSet.of(Side.UPPER) : EnumSet.allOf(Side.class);
    }
}
