package dev.motquant.service.chains;

import dev.motquant.contract.BoundsRequest.Sides;
import dev.motquant.contract.ChainBoundsFields;
import dev.motquant.contract.ChainBoundsOrder;
import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainUpload;
import dev.motquant.core.Code;
import dev.motquant.core.Limit;
import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.core.Refusal;
import dev.motquant.core.SharedProgress;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.core.Workload;
import dev.motquant.market.Expiry;
import dev.motquant.market.QuotedOptions;
import dev.motquant.market.fit.Consistency;
import dev.motquant.market.fit.Domain;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.QuotedSteps;
import dev.motquant.problem.WarmStart;
import dev.motquant.service.Calculation;
import dev.motquant.service.chains.Selection.Selected;
import dev.motquant.solver.BoundsSolver;
import dev.motquant.solver.Solution;
import dev.motquant.solver.SolverChoice;
import dev.motquant.solver.quotes.DomainSensitivity;
import dev.motquant.solver.search.PlanForm;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.stereotype.Service;

/** From quotes and a payoff to bounds with their hedges: read, drop what admits no martingale, solve, prove. */
@Service
public class ChainBoundsService implements Calculation<ChainBoundsOrder, ChainBoundsResponse> {

    private static final int MOST_EXPIRIES = 13;
    private static final int MOST_QUOTES = 4_000;

    /** One step between liquid expiries is about as much work as a transport problem of this many columns. */
    private static final long STEP_COLUMNS = 250_000;

    private static final long STEP_BYTES = 32L << 20;

    /** Each price on a middle expiry has a row of its own, and the search holds a dense block of those rows. */
    private static final long MIDDLE_BYTES = 48L << 20;

    /** The progress once the quotes are checked, and once the bounds are proved. Trying a wider domain takes the rest. */
    private static final double CHECKED = 0.1;

    private static final double PROVED = 0.9;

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
        ChainUpload upload = order.upload();
        int named = upload == null
                ? order.expiries().size()
                : Selection.names(order.fields().expiries()).size();
        if (upload == null && named == 0) {
            throw Refusal.of(Code.MISSING_FIELD, "/expiries", "Give at least one expiry with its quotes.");
        }
        Limit.require("/expiries", "expiries", named, MOST_EXPIRIES, "Leave out those that the payoff does not read.");
        // A payoff that cannot be split is refused now, not in a job. With no names, a file has at most two expiries.
        QuotedSteps.terms(payoff(order.fields(), named == 0 ? 2 : named));
        Domain.requireEnds(order.fields().domainLower(), order.fields().domainUpper());
        long steps = Math.max(1, named - 1);
        long quotes = upload == null
                ? Math.min(
                        MOST_QUOTES,
                        order.expiries().stream()
                                .mapToLong(expiry -> expiry.quotes() == null
                                        ? 0
                                        : expiry.quotes().size())
                                .sum())
                : 0;
        // Each side holds a dense block with a row and a column for each strike.
        long blocks = 2 * Double.BYTES * quotes * quotes / steps;
        return new Workload(
                STEP_COLUMNS * steps * steps * steps,
                STEP_BYTES * steps
                        + blocks
                        + MIDDLE_BYTES * (steps - 1)
                        + (upload == null ? 0 : UploadReader.memory(upload)));
    }

    @Override
    public ChainBoundsResponse run(ChainBoundsOrder order, Monitor monitor) {
        monitor.phase("reading");
        List<String> warnings = new ArrayList<>();
        Selected market = Selection.select(order, warnings, monitor);
        ChainBoundsFields fields = order.fields();
        List<String> onCarry = CarryCheck.require(
                market, payoff(fields, market.expiries().size()), Boolean.TRUE.equals(fields.assumeCarry()));
        return price(market, fields, onCarry, warnings, monitor);
    }

    /** The bounds on these expiries, which are in order, are joined by a carry and hold just the quotes to use. */
    public ChainBoundsResponse price(List<Expiry> expiries, ChainBoundsFields fields, Monitor monitor) {
        return price(new Selected(expiries, List.of(), null, null, null), fields, List.of(), List.of(), monitor);
    }

    private static ChainBoundsResponse price(
            Selected market, ChainBoundsFields fields, List<String> onCarry, List<String> onReading, Monitor monitor) {
        List<Expiry> expiries = market.expiries();
        List<String> onDomain = new ArrayList<>();
        Payoff payoff = payoff(fields, expiries.size());
        List<QuotedOptions> slices =
                Domain.of(expiries, fields.domainLower(), fields.domainUpper()).slices(expiries, onDomain);
        Limit.require(
                "/expiries",
                "quotes to use",
                slices.stream().mapToInt(slice -> slice.quotes().size()).sum(),
                MOST_QUOTES,
                "Take fewer expiries or strikes, or narrow the domain.");

        monitor.phase("checking");
        List<String> onQuotes = new ArrayList<>();
        Consistency consistent = Consistency.of(slices, onQuotes, monitor);
        onQuotes.addAll(onReading);
        onQuotes.addAll(onDomain);
        BoundsProblem problem = BoundsProblem.quoted(consistent.slices(), payoff);
        WarmStart start = new WarmStart(List.of(), consistent.support());
        monitor.fraction(CHECKED);
        Solution solution = BoundsSolver.solve(
                problem,
                sides(fields),
                SolverChoice.AUTO,
                PlanForm.VERTEX,
                start,
                Stage.step(monitor, CHECKED, PROVED));
        QuotedSteps claim = QuotedSteps.of(problem);
        Monitor widening = Stage.step(monitor, PROVED, 1);
        List<Side> sides = List.copyOf(sides(fields));
        double[] done = new double[sides.size()];
        Map<Side, DomainSensitivity> reach = Parallel.onEach(
                sides(fields),
                side -> DomainSensitivity.of(
                        claim, solution.bound(side), start, new SharedProgress(widening, done, sides.indexOf(side))));
        ChainBoundsResponse response = new ChainBoundsWriter(
                        market, claim, consistent.dropped(), solution.bounds(), reach)
                .response(fields.payoff(), onCarry, onQuotes, monitor);
        monitor.fraction(1);
        return response;
    }

    private static Payoff payoff(ChainBoundsFields fields, int dates) {
        return Refusal.within("/payoff", () -> Payoff.parse(fields.payoff(), dates, 1));
    }

    private static Set<Side> sides(ChainBoundsFields fields) {
        return fields.bound() == Sides.LOWER
                ? EnumSet.of(Side.LOWER)
                : fields.bound() == Sides.UPPER ? EnumSet.of(Side.UPPER) : EnumSet.allOf(Side.class);
    }
}
