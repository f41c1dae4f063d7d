package dev.motquant.service.bounds;

import dev.motquant.accuracy.FixedStrikes;
import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.Split;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.core.Workload;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.Margins;
import dev.motquant.measure.ProductLaw;
import dev.motquant.payoff.Payoff;
import dev.motquant.service.Calculation;
import dev.motquant.service.Limits;
import dev.motquant.service.discretisation.CellSplitting;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.discretisation.Discretiser;
import dev.motquant.service.discretisation.ListedPrices;
import dev.motquant.service.discretisation.OrderedLaws;
import dev.motquant.service.discretisation.ProblemSize;
import dev.motquant.service.discretisation.UnquantisedLaws;
import dev.motquant.service.pipeline.Caveats;
import dev.motquant.service.pipeline.Pricer;
import dev.motquant.service.refinement.AccurateBounds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.springframework.stereotype.Service;

/** From marginals and a payoff to certified bounds: discretise, solve, report. */
@Service
public class BoundsService implements Calculation<BoundsRequest, BoundsResponse> {

    /** The share of the progress that quantising stands for. */
    private static final double QUANTISING = 0.1;

    /** A request with its laws and its payoff read. */
    private record Read(BoundsRequest request, List<Law> laws, List<String> warnings, Payoff payoff) {}

    private final Discretiser discretiser;
    private final Limits limits;

    public BoundsService(Discretiser discretiser, Limits limits) {
        this.discretiser = discretiser;
        this.limits = limits;
    }

    @Override
    public String kind() {
        return "bounds";
    }

    @Override
    public Class<BoundsRequest> requestType() {
        return BoundsRequest.class;
    }

    @Override
    public Workload measure(BoundsRequest request) {
        return prepare(request, any -> {}).workload();
    }

    @Override
    public Prepared<BoundsResponse> prepare(BoundsRequest request, Consumer<Workload> room) {
        long start = System.nanoTime();
        Prepared<BoundsResponse> prepared = plan(read(request), room);
        double setupSeconds = secondsSince(start);
        return new Prepared<>(prepared.workload(), monitor -> {
            long begun = System.nanoTime();
            BoundsResponse response = prepared.work().apply(monitor);
            monitor.fraction(1);
            return response.took(setupSeconds + secondsSince(begun));
        });
    }

    @Override
    public BoundsResponse run(BoundsRequest request, Monitor monitor) {
        return prepare(request, any -> {}).work().apply(monitor);
    }

    private Read read(BoundsRequest request) {
        if (request.accuracy() != null && request.namesDiscretisation()) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/accuracy",
                    "An accuracy leaves the discretisation to the service, and this request chooses its own. Leave out"
                            + " either the accuracy, or cells, partitions, coupling, method and split. A study takes none.");
        }
        AccurateBounds.check(request.accuracy());
        List<String> warnings = new ArrayList<>();
        List<Law> laws = discretiser.laws(request.discretisation(), warnings);
        Payoff payoff = Pricer.payoff(request, laws.size(), laws.get(0).dimension());
        return new Read(request, laws, warnings, payoff);
    }

    /** Discrete laws are solved as they are, and so are the cells that a request names. Otherwise the service chooses. */
    private Prepared<BoundsResponse> plan(Read read, Consumer<Workload> room) {
        BoundsRequest request = read.request;
        if (!request.namesDiscretisation() && !read.laws.stream().allMatch(BoundsService::isDiscrete)) {
            return refined(read, accurate(read, true), room);
        }
        try {
            BoundsRequest sized = request.namesDiscretisation()
                    ? DefaultCells.choose(
                            request,
                            read.laws,
                            level -> once(read, level, any -> {}).workload())
                    : request;
            return once(read, sized, room);
        } catch (Refusal refusal) {
            boolean open = !request.namesDiscretisation() && !Boolean.TRUE.equals(request.repair());
            if (refusal.code() == Code.LIMIT_EXCEEDED && open) {
                // A product has more atoms than its user ever listed, and an expectation needs no program at all.
                AccurateBounds smaller = accurate(read, false);
                if (smaller.isFixed() || read.laws.stream().allMatch(ProductLaw.class::isInstance)) {
                    return refined(read, smaller, room);
                }
            }
            throw FittingCells.advise(
                    refusal,
                    request,
                    limits.cells(),
                    level -> once(read, request.atLevel(level), room).workload());
        }
    }

    private static boolean isDiscrete(Law law) {
        return law instanceof Margins margins
                ? margins.factors().stream().allMatch(Laws::isDiscrete)
                : Laws.isDiscrete(law);
    }

    private AccurateBounds accurate(Read read, boolean keepAtoms) {
        return new AccurateBounds(read.request, read.payoff, read.laws, keepAtoms, discretiser, limits);
    }

    /** Solves on ever finer discretisations. */
    private Prepared<BoundsResponse> refined(Read read, AccurateBounds accurate, Consumer<Workload> room) {
        Workload laws =
                new Workload(0, UnquantisedLaws.BYTES_PER_GIVEN * ListedPrices.in(read.request.discretisation()));
        ProblemSize shape = new ProblemSize(read.payoff.assets(), new long[read.laws.size()], false);
        BracketRequest sharpening = new BracketRequest(read.request, shape, limits);
        Workload workload = sharpening.workload(accurate.workload().plus(laws));
        room.accept(workload);
        return new Prepared<>(workload, monitor -> {
            monitor.phase("quantising");
            OrderedLaws ordered = OrderedLaws.of(read.request.discretisation(), read.laws, read.warnings, monitor);
            double solved = sharpening.solvedAt();
            BoundsResponse response = accurate.solve(ordered, Stage.step(monitor, 0, solved));
            return sharpening.sharpen(
                    response, read.payoff, ordered.laws(), ordered.forwards(), Stage.step(monitor, solved, 1));
        });
    }

    /** Solves one discrete problem: that of the laws as given, or of the request's cells. */
    private Prepared<BoundsResponse> once(Read read, BoundsRequest request, Consumer<Workload> room) {
        UnquantisedLaws outline = discretiser.read(request.discretisation(), read.laws, splitting(read), read.warnings);
        ProblemSize size = outline.size();
        Pricer pricer = Pricer.of(request, read.payoff);
        BracketRequest sharpening = new BracketRequest(request, size, limits);
        Workload solve = pricer.workload(size, () -> Discretiser.discretise(outline, Monitor.NONE), limits);
        Workload workload = sharpening.workload(solve.plus(outline.workload()));
        room.accept(workload);
        return new Prepared<>(workload, monitor -> {
            long start = System.nanoTime();
            monitor.phase("quantising");
            Discretisation problem = Discretiser.discretise(outline, Stage.step(monitor, 0, QUANTISING));
            double quantisationSeconds = secondsSince(start);
            monitor.fraction(QUANTISING);

            double solved = sharpening.solvedAt();
            BoundsResponse priced = pricer.price(problem, quantisationSeconds, Stage.step(monitor, QUANTISING, solved));
            BoundsResponse stated = problem.isAllGiven()
                    ? priced.withErrors(Map.of(Side.LOWER, 0.0, Side.UPPER, 0.0))
                    : priced.withErrors(Map.of())
                            .warningFirst(Caveats.ofCells(request, read.payoff.inPricesAlone(), problem));
            return sharpening.sharpen(
                    stated, read.payoff, problem.laws(), problem.forwards(), Stage.step(monitor, solved, 1));
        });
    }

    private static CellSplitting splitting(Read read) {
        List<Split> asked = read.request.splits();
        return asked.contains(Split.PAYOFF)
                ? new CellSplitting(
                        asked,
                        new FixedStrikes(Pricer.of(read.request, read.payoff).guides(), read.laws).edges())
                : new CellSplitting(asked, CellSplitting.NONE.thresholds());
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
