package dev.motquant.service.order;

import dev.motquant.contract.ConvexOrderRequest;
import dev.motquant.contract.ConvexOrderResponse;
import dev.motquant.contract.Drift;
import dev.motquant.contract.Marginal;
import dev.motquant.core.Code;
import dev.motquant.core.Limit;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Workload;
import dev.motquant.measure.Deflation;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.Margins;
import dev.motquant.measure.ProductLaw;
import dev.motquant.service.Calculation;
import dev.motquant.service.Limits;
import dev.motquant.service.marginals.MarginalReader;
import dev.motquant.solver.SolverMemory;
import dev.motquant.solver.repair.OrderReconciler;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Service;

/** Decides whether two laws are in convex order, and proves it either way. */
@Service
public class ConvexOrderService implements Calculation<ConvexOrderRequest, ConvexOrderResponse> {

    private static final int DEFAULT_CELLS = 100;

    /** On the line, what one atom takes from the request to the response: in bytes, and in LP columns of work. */
    private static final long BYTES_PER_ATOM = 600;

    private static final long COLUMNS_PER_ATOM = 10;

    private final Limits limits;

    public ConvexOrderService(Limits limits) {
        this.limits = limits;
    }

    @Override
    public String kind() {
        return "convex-order";
    }

    @Override
    public Class<ConvexOrderRequest> requestType() {
        return ConvexOrderRequest.class;
    }

    @Override
    public Workload measure(ConvexOrderRequest request) {
        List<Law> laws = laws(request, new ArrayList<>());
        int cells = cells(request);
        long n = atoms(laws, 0, cells);
        long m = atoms(laws, 1, cells);
        int assets = laws.get(0).dimension();
        if (assets == 1) {
            return new Workload(COLUMNS_PER_ATOM * (n + m), BYTES_PER_ATOM * (2 * n + m));
        }
        Limit.require("/marginals", "pairs of atoms", n * m, limits.columns(), "Use fewer points.");
        Workload test =
                new Workload(n * m, SolverMemory.twoDates(n, m, assets, 1).bytes());
        return Boolean.TRUE.equals(request.repair()) && laws.stream().allMatch(Laws::isDiscrete)
                ? test.plus(OrderReconciler.jointRepair(laws.get(0), laws.get(1)))
                : test;
    }

    @Override
    public ConvexOrderResponse run(ConvexOrderRequest request, Monitor monitor) {
        List<String> warnings = new ArrayList<>();
        List<Law> laws = laws(request, warnings);
        monitor.phase("comparing");
        Deflation deflation = Deflation.of(request.drift() == Drift.PROPORTIONAL, laws);
        List<Law> deflated = deflation.deflate(laws);
        if (deflation.moves(1)) {
            warnings.add("Date 2 was scaled to the forward of date 1 for the comparison. Strikes, prices and distances"
                    + " refer to the scaled law; measures are in actual prices.");
        }
        boolean ownTails = request.marginals().stream().noneMatch(ConvexOrderService::isExtrapolated);
        return new OrderProof(
                        cells(request), Boolean.TRUE.equals(request.repair()), ownTails, deflation, monitor, warnings)
                .of(deflated.get(0), deflated.get(1));
    }

    /** Beyond its last strikes a quoted law is the service's own guess, so a crossing out there is no fault of the quotes. */
    private static boolean isExtrapolated(Marginal marginal) {
        List<Marginal> parts = marginal instanceof Marginal.Mixture mixture
                ? mixture.components()
                : marginal instanceof Marginal.Product product
                        ? product.factors()
                        : marginal instanceof Marginal.Margins margins ? margins.factors() : List.of();
        return marginal instanceof Marginal.Calls
                || marginal instanceof Marginal.Smile
                || parts.stream().anyMatch(ConvexOrderService::isExtrapolated);
    }

    private List<Law> laws(ConvexOrderRequest request, List<String> warnings) {
        if (request.marginals().size() != 2) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/marginals",
                    "There are %d marginals. Give two: the earlier law and the later one.",
                    request.marginals().size());
        }
        List<Law> laws = MarginalReader.laws(request.marginals(), Boolean.TRUE.equals(request.repair()), warnings);
        Limit.require("/marginals", "assets", laws.get(0).dimension(), limits.assets(), "Use fewer assets.");
        // Some joint laws with these margins are ordered exactly when the independent ones are.
        return laws.get(0) instanceof Margins first && laws.get(1) instanceof Margins second
                ? List.of(new ProductLaw(first.factors()), new ProductLaw(second.factors()))
                : laws;
    }

    private int cells(ConvexOrderRequest request) {
        int cells = request.cells() == null ? DEFAULT_CELLS : request.cells();
        if (cells < 1) {
            throw Refusal.of(Code.INVALID_VALUE, "/cells", "There are %d cells. Give at least 1.", cells);
        }
        Limit.require("/cells", "cells", cells, limits.cells(), "Use fewer cells.");
        return cells;
    }

    private long atoms(List<Law> laws, int date, int cells) {
        double count = Laws.atomCount(laws.get(date));
        long atoms = Double.isFinite(count) ? (long) count : cells;
        Limit.require("/marginals/" + date, "atoms on one date", atoms, limits.atoms(), "Use fewer points.");
        return atoms;
    }
}
