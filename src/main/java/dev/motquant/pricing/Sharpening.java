package dev.motquant.pricing;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsRequest.Include;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;

/** The fields of a bounds request that ask for more than one solve: brackets, a tolerance and refinements. */
final class Sharpening {

    private Sharpening() {}

    /** The work of the whole request, given that of one solve. */
    static Workload workload(BoundsRequest request, Workload solve) {
        if (request.includes(Include.BRACKET)) {
            throw Refusal.of(Code.UNSUPPORTED, "/include", "Brackets are not supported. A study estimates the error.");
        }
        if (request.tolerance() != null) {
            throw Refusal.of(Code.UNSUPPORTED, "/tolerance", "A tolerance is not supported. Give cells instead.");
        }
        if (request.refinements() != null && request.refinements() != 0) {
            throw Refusal.of(Code.UNSUPPORTED, "/refinements", "Refinements are not supported. Give more cells.");
        }
        return solve;
    }
}
