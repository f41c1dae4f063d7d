package dev.motquant.pricing;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.payoff.Payoff;
import dev.motquant.transport.Solution;

/** Solves one family of discrete problems for one request. {@link #choose} is the only place that tells them apart. */
interface Pricer {

    /** What the solve will take. A problem past a limit is refused by {@link Limits#require}. */
    Workload workload(ProblemSize size, Limits limits);

    Solution solve(Discretisation discretisation, Monitor monitor);

    static Pricer choose(BoundsRequest request, Payoff payoff, ProblemSize size) {
        if (request.constraints() != null && !request.constraints().isEmpty()) {
            throw Refusal.of(Code.UNSUPPORTED, "/constraints", "Constraints are not supported. Leave them out.");
        }
        if (size.margins()) {
            throw Refusal.of(
                    Code.UNSUPPORTED,
                    "/marginals",
                    "Bounds need each date's joint law. Use product in place of margins.");
        }
        if (size.dates() != 2) {
            throw Refusal.of(
                    Code.UNSUPPORTED, "/marginals", "Bounds take two dates, not %d. Give two marginals.", size.dates());
        }
        return new TwoDatePricer(request, payoff);
    }
}
