package dev.motquant.pricing;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.payoff.Payoff;
import java.util.function.Consumer;
import org.springframework.stereotype.Service;

/** From marginals and a payoff to certified bounds: discretise, solve, report. */
@Service
public class BoundsService implements Calculation<BoundsRequest, BoundsResponse> {

    /** The share of the progress that quantising stands for. */
    private static final double QUANTISING = 0.1;

    /** What sizing and solving a request both start from. */
    private record Setup(Outline outline, Payoff payoff, Pricer pricer, Sharpening sharpening) {}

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
        try {
            Setup setup = setUp(withCells(request));
            Workload workload = workload(setup, room);
            double setupSeconds = secondsSince(start);
            return new Prepared<>(workload, monitor -> answer(setup, setupSeconds, monitor));
        } catch (Refusal refusal) {
            throw FittingCells.advise(
                    refusal, request, limits.cells(), level -> workload(setUp(request.atLevel(level)), room));
        }
    }

    @Override
    public BoundsResponse run(BoundsRequest request, Monitor monitor) {
        long start = System.nanoTime();
        Setup setup = setUp(withCells(request));
        return answer(setup, secondsSince(start), monitor);
    }

    private BoundsRequest withCells(BoundsRequest request) {
        return DefaultCells.choose(request, sized -> workload(setUp(sized), any -> {}));
    }

    private Setup setUp(BoundsRequest request) {
        Outline outline = discretiser.outline(request.discretisation());
        ProblemSize size = outline.size();
        Payoff payoff = Refusal.within("/payoff", () -> Payoff.parse(request.payoff(), size.dates(), size.assets()));
        return new Setup(
                outline, payoff, Pricer.choose(request, payoff, outline), new Sharpening(request, size, limits));
    }

    private Workload workload(Setup setup, Consumer<Workload> room) {
        Workload solve = setup.pricer.workload(setup.outline.size(), limits);
        Workload whole = setup.sharpening.workload(solve.plus(setup.outline.workload()));
        room.accept(whole);
        return whole;
    }

    private BoundsResponse answer(Setup setup, double setupSeconds, Monitor monitor) {
        long start = System.nanoTime();
        monitor.phase("quantising");
        Discretisation discretisation = Discretiser.discretise(setup.outline, Stage.step(monitor, 0, QUANTISING));
        double quantisationSeconds = secondsSince(start);
        monitor.fraction(QUANTISING);

        double solved = setup.sharpening.solvedAt();
        Pricer.Answer priced =
                setup.pricer.price(discretisation, quantisationSeconds, Stage.step(monitor, QUANTISING, solved));
        Pricer.Answer sharpened =
                setup.sharpening.sharpen(priced, setup.payoff, discretisation, Stage.step(monitor, solved, 1));
        monitor.fraction(1);
        return sharpened.response(setupSeconds + secondsSince(start));
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
