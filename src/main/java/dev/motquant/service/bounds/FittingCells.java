package dev.motquant.service.bounds;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.core.Refusal.Fault;
import java.util.function.IntConsumer;

/** Tells a request that is too large how many cells would fit. */
final class FittingCells {

    private FittingCells() {}

    /**
     * The refusal with the largest level that {@code sizing} accepts as its {@code cells}, if there is one.
     *
     * @param sizing sizes the request at a level, and refuses it if it is too large
     */
    static Refusal advise(Refusal refusal, BoundsRequest request, int mostCells, IntConsumer sizing) {
        if (refusal.code() != Code.LIMIT_EXCEEDED || !refusal.evidence().containsKey("size")) {
            return refusal;
        }
        int fits = 0;
        long tooMany = mostCells + 1L;
        while (tooMany - fits > 1) {
            // From below, since counting a payoff's states takes longest where they are too many.
            int level = (int) Math.min((fits + tooMany) / 2, 2L * fits + 8);
            try {
                sizing.accept(level);
                fits = level;
            } catch (Refusal tooLarge) {
                tooMany = level;
            }
        }
        return fits == 0 ? refusal : withCells(refusal, request, fits);
    }

    private static Refusal withCells(Refusal refusal, BoundsRequest request, int cells) {
        Fault fault = refusal.faults().get(0);
        boolean shorthand = request.partitions() == null;
        String pointer = !fault.pointer().isEmpty() ? fault.pointer() : shorthand ? "/cells" : "/partitions";
        String advice = " \"cells\": " + cells + (shorthand ? "" : " in each partition") + " would fit.";
        return refusal.restated(pointer, fault.detail() + advice).with("cells", cells);
    }
}
