package dev.motquant.service.pipeline;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.core.Limit;
import dev.motquant.core.Monitor;
import dev.motquant.core.Workload;
import dev.motquant.payoff.Payoff;
import dev.motquant.service.Limits;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.discretisation.ProblemSize;
import java.util.function.Supplier;

/** Solves one family of discrete problems for one request. {@link #choose} is the only place that tells them apart. */
public interface Pricer {

    /**
     * What the solve will take. A problem past a limit is refused by {@link Limit#require}.
     *
     * @param discretisation builds the problem, where the counts of its atoms do not tell
     */
    Workload workload(ProblemSize size, Supplier<Discretisation> discretisation, Limits limits);

    /** The certified bounds. Their total time is for the caller to fill in. */
    BoundsResponse price(Discretisation discretisation, double quantisationSeconds, Monitor monitor);

    static Pricer choose(BoundsRequest request, Payoff payoff, ProblemSize size) {
        return size.dates() == 2 && !size.margins() && request.knownPrices().isEmpty()
                ? new TwoDatePricer(request, payoff)
                : new PathPricer(PathRequest.of(request, payoff));
    }
}
