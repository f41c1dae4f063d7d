package dev.motquant.service.bounds;

import dev.motquant.continuum.GridSchedule;
import dev.motquant.continuum.Narrowing;
import dev.motquant.contract.BoundJson;
import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsRequest.Include;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.BracketJson;
import dev.motquant.core.Code;
import dev.motquant.core.Limit;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.core.Workload;
import dev.motquant.measure.Law;
import dev.motquant.payoff.Payoff;
import dev.motquant.problem.ContinuousProblem;
import dev.motquant.service.Limits;
import dev.motquant.service.discretisation.ListedPrices;
import dev.motquant.service.discretisation.ProblemSize;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The fields of a bounds request that ask for more than one solve: brackets, a tolerance and refinements. */
record BracketRequest(BoundsRequest request, ProblemSize size, Limits limits) {

    private static final int DEFAULT_CELLS = 100;

    /** The share of the progress that is done when the discrete problem is solved. */
    double solvedAt() {
        return field() == null ? 1 : 0.2;
    }

    /** The work of the whole request, given that of one solve. */
    Workload workload(Workload solve) {
        String field = field();
        if (field == null) {
            return solve;
        }
        requireSupported(field);
        GridSchedule schedule = schedule();
        int sides = request.sides().size();
        // The solve's working memory is free again by the time that the brackets start.
        long heap = Math.max(solve.heapBytes(), sides * schedule.heapBytes(givenPrices()));
        long inside = Math.max(solve.nativeBytes(), sides * schedule.nativeBytes(givenPrices()));
        return new Workload(solve.columns() + sides * schedule.columns(), heap + inside, inside);
    }

    /** The answer with the brackets and refinements that were asked for. */
    BoundsResponse sharpen(BoundsResponse plain, Payoff payoff, List<Law> laws, double[][] forwards, Monitor monitor) {
        if (field() == null) {
            return plain;
        }
        ContinuousProblem problem = new ContinuousProblem(
                laws.get(0).margin(0), laws.get(1).margin(0), forwards[1][0] / forwards[0][0], payoff);
        Map<Side, Narrowing> found = Narrowing.run(problem, request.sides(), schedule(), BracketJson::endsOf, monitor);
        List<String> warnings = new ArrayList<>(plain.warnings());
        found.values().forEach(narrowing -> warnings.addAll(narrowing.warnings()));
        heapWarning(found.values()).ifPresent(warnings::add);
        return new BoundsResponse(
                side(plain.lower(), found.get(Side.LOWER)),
                side(plain.upper(), found.get(Side.UPPER)),
                plain.measures(),
                plain.diagnostics(),
                warnings);
    }

    private @Nullable BoundJson side(@Nullable BoundJson bound, @Nullable Narrowing narrowing) {
        boolean bracketed = request.includes(Include.BRACKET) || request.tolerance() != null;
        return bound == null || narrowing == null
                ? bound
                : bound.sharpened(bracketed ? BracketJson.of(narrowing.bracket()) : null, narrowing.prices());
    }

    /** The first field that asks for any of this. */
    private @Nullable String field() {
        if (request.tolerance() != null) {
            return "/tolerance";
        }
        if (refinements() != 0) {
            return "/refinements";
        }
        return request.includes(Include.BRACKET) ? "/include" : null;
    }

    private int refinements() {
        return request.refinements() == null ? 0 : request.refinements();
    }

    private void requireSupported(String field) {
        Double tolerance = request.tolerance();
        if (tolerance != null && !(tolerance > 0 && Double.isFinite(tolerance))) {
            throw Refusal.of(
                    Code.INVALID_VALUE, "/tolerance", "A tolerance is the width of a bracket. Give a positive number.");
        }
        if (refinements() < 0) {
            throw Refusal.of(Code.INVALID_VALUE, "/refinements", "Refinements are a number of rounds. Give 0 or more.");
        }
        Limit.require("/refinements", "refinements", refinements(), GridSchedule.MOST_REFINEMENTS, "Use fewer.");
        String obstacle = obstacle();
        if (obstacle != null) {
            throw Refusal.of(
                    Code.UNSUPPORTED,
                    field,
                    "Brackets, a tolerance and refinements are for an exact martingale of one asset on two dates, and"
                            + " this request has %s. Leave them out; a study estimates the error instead.",
                    obstacle);
        }
    }

    private @Nullable String obstacle() {
        if (size.dates() != 2) {
            return size.dates() + " dates";
        }
        if (size.assets() != 1) {
            return size.assets() + " assets";
        }
        if (request.discretisation().allowedDrift() != 0) {
            return "a relaxed martingale, or none";
        }
        if (request.hasExercise()) {
            return "early exercise";
        }
        return request.knownPrices().isEmpty() ? null : "constraints";
    }

    /**
     * How many cells a tolerance needs is not known until it is reached, and is usually few. So the request is not
     * refused for the memory of the most that it might need: it stops at the cells that this node can hold.
     */
    private GridSchedule schedule() {
        double heap = Workload.LARGEST_SHARE * Runtime.getRuntime().maxMemory();
        return unlimited().within((long) (heap / request.sides().size()), givenPrices());
    }

    private Optional<String> heapWarning(Collection<Narrowing> found) {
        int most = schedule().mostCells();
        boolean stopped = found.stream()
                .map(narrowing -> narrowing.bracket().limit())
                .anyMatch(limit -> "cells".equals(limit) || "rounds".equals(limit));
        return stopped && most < unlimited().mostCells()
                ? Optional.of(
                        "This node's heap holds a bracket of " + most
                                + " cells. Ask for one bound at a time, or give the service a larger heap (-Xmx), to go further.")
                : Optional.empty();
    }

    private long givenPrices() {
        return ListedPrices.in(request.discretisation());
    }

    /** The grid starts with twice the request's cells, since it serves both dates. */
    private GridSchedule unlimited() {
        long[] atoms = size.atoms();
        long cells = DEFAULT_CELLS;
        if (request.partitions() != null) {
            cells = Math.max(atoms[0], atoms[1] / Math.max(1, atoms[0]));
        } else if (request.cells() != null) {
            cells = request.cells();
        }
        long most = Math.min(limits.cells(), (long) Math.sqrt((double) limits.columns()));
        return GridSchedule.of(2 * cells, most, refinements(), request.tolerance());
    }
}
