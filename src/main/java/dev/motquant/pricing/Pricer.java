package dev.motquant.pricing;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.core.Monitor;
import dev.motquant.payoff.Payoff;
import dev.motquant.pricing.paths.PathRequest;

/** Solves one family of discrete problems for one request. {@link #choose} is the only place that tells them apart. */
interface Pricer {

    /** A certified solution, ready to be reported. */
    interface Answer {
        BoundsResponse response(double totalSeconds);
    }

    /** What the solve will take. A problem past a limit is refused by {@link Limits#require}. */
    Workload workload(ProblemSize size, Limits limits);

    Answer price(Discretisation discretisation, double quantisationSeconds, Monitor monitor);

    static Pricer choose(BoundsRequest request, Payoff payoff, Outline outline) {
        ProblemSize size = outline.size();
        return size.dates() == 2 && !size.margins() && request.knownPrices().isEmpty()
                ? new TwoDatePricer(request, payoff)
                : new PathPricer(PathRequest.of(request, payoff), outline);
    }
}
