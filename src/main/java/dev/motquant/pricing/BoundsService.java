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
        return measure(request, any -> {});
    }

    @Override
    public Workload measure(BoundsRequest request, Consumer<Workload> room) {
        try {
            return workload(withCells(request), room);
        } catch (Refusal refusal) {
            throw FittingCells.advise(
                    refusal, request, limits.cells(), level -> workload(request.atLevel(level), room));
        }
    }

    @Override
    public BoundsResponse run(BoundsRequest request, Monitor monitor) {
        long start = System.nanoTime();
        Pricer.Answer priced = price(withCells(request), monitor);
        monitor.fraction(1);
        return priced.response(secondsSince(start));
    }

    /** One quantisation and one solve. */
    Pricer.Answer price(BoundsRequest request, Monitor monitor) {
        ProblemSize size = discretiser.size(request.discretisation());
        Payoff payoff = payoff(request, size);
        Pricer pricer = Pricer.choose(request, payoff, size, discretiser);

        long start = System.nanoTime();
        monitor.phase("quantising");
        Discretisation discretisation =
                discretiser.discretise(request.discretisation(), Stage.step(monitor, 0, QUANTISING));
        double quantisationSeconds = secondsSince(start);
        monitor.fraction(QUANTISING);

        Sharpening sharpening = new Sharpening(request, size, limits);
        double solved = sharpening.solvedAt();
        Pricer.Answer priced =
                pricer.price(discretisation, quantisationSeconds, Stage.step(monitor, QUANTISING, solved));
        return sharpening.sharpen(priced, payoff, discretisation, Stage.step(monitor, solved, 1));
    }

    private BoundsRequest withCells(BoundsRequest request) {
        return DefaultCells.choose(request, sized -> workload(sized, any -> {}));
    }

    private Workload workload(BoundsRequest request, Consumer<Workload> room) {
        ProblemSize size = discretiser.size(request.discretisation());
        Workload solve =
                Pricer.choose(request, payoff(request, size), size, discretiser).workload(size, limits);
        Workload whole = new Sharpening(request, size, limits)
                .workload(solve.plus(discretiser.workload(request.discretisation())));
        room.accept(whole);
        return whole;
    }

    private static Payoff payoff(BoundsRequest request, ProblemSize size) {
        return Refusal.within("/payoff", () -> Payoff.parse(request.payoff(), size.dates(), size.assets()));
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
