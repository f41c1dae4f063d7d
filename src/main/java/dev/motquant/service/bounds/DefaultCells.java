package dev.motquant.service.bounds;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.CouplingSpec;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.core.Workload;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.Margins;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Chooses the cells of a request over many dates or under {@code margins} that names a method or a coupling alone. What is affordable depends
 * on the payoff: twelve dates take 100 cells for a cliquet, and 3 for an Asian option.
 */
final class DefaultCells {

    private static final int[] CHOICES = {2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 70, 100};

    /** The work on each side, in {@linkplain Workload#columns columns}, that takes a second or two. */
    private static final long AFFORDABLE = 4_000_000;

    private DefaultCells() {}

    /** The request with the most cells that are affordable; or as it is, if the choice is not open. */
    static BoundsRequest choose(BoundsRequest request, List<Law> laws, Function<BoundsRequest, Workload> sizing) {
        if (!isOpen(request, laws, sizing)) {
            return request;
        }
        int fits = 0;
        for (int tooMany = CHOICES.length; tooMany - fits > 1; ) {
            int middle = (fits + tooMany) / 2;
            if (affordable(request.atLevel(CHOICES[middle]), sizing)) {
                fits = middle;
            } else {
                tooMany = middle;
            }
        }
        return request.atLevel(CHOICES[fits]);
    }

    private static boolean affordable(BoundsRequest request, Function<BoundsRequest, Workload> sizing) {
        return workload(request, sizing)
                .filter(work -> work.columns() <= AFFORDABLE * request.sides().size())
                .isPresent();
    }

    /** Nothing, if the request is past a limit. */
    private static Optional<Workload> workload(BoundsRequest request, Function<BoundsRequest, Workload> sizing) {
        try {
            return Optional.of(sizing.apply(request));
        } catch (Refusal refusal) {
            if (refusal.code() != Code.LIMIT_EXCEEDED) {
                throw refusal;
            }
            return Optional.empty();
        }
    }

    /**
     * Discrete marginals are used as given, which a number of cells would undo. So are products of them, unless that is
     * past a limit.
     */
    private static boolean isOpen(BoundsRequest request, List<Law> laws, Function<BoundsRequest, Workload> sizing) {
        if (request.cells() != null
                || request.partitions() != null
                || request.coupling() instanceof CouplingSpec.Samples) {
            return false;
        }
        return (laws.size() > 2 || laws.get(0) instanceof Margins)
                && laws.stream().noneMatch(DefaultCells::hasAtoms)
                && (laws.stream().noneMatch(Laws::isDiscrete)
                        || workload(request, sizing).isEmpty());
    }

    private static boolean hasAtoms(Law law) {
        return law instanceof Margins margins
                ? margins.factors().stream().anyMatch(DefaultCells::hasAtoms)
                : Laws.atoms(law).isPresent();
    }
}
