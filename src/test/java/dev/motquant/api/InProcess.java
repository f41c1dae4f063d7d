package dev.motquant.api;

import dev.motquant.contract.ChainBoundsOrder;
import dev.motquant.contract.ChainBoundsRequest;
import dev.motquant.contract.Problem;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.service.Calculation;
import dev.motquant.service.Limits;
import dev.motquant.service.bounds.BoundsService;
import dev.motquant.service.chains.ChainBoundsService;
import dev.motquant.service.chains.ChainService;
import dev.motquant.service.discretisation.Discretiser;
import dev.motquant.service.discretisation.QuantisationService;
import dev.motquant.service.order.ConvexOrderService;
import dev.motquant.service.study.StudyService;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The computing routes with no server in between. A number that is not finite stays visible, as a string. */
public enum InProcess {
    BOUNDS,
    QUANTISATIONS,
    CONVEX_ORDER,
    STUDIES,
    CHAINS_BOUNDS,

    /** The two uploads, in the form in which a job stores them. */
    CHAINS,
    UPLOADED_BOUNDS;

    private static final Limits LIMITS = Limits.defaults();
    private static final Discretiser DISCRETISER = new Discretiser(LIMITS);
    private static final BoundsService PRICER = new BoundsService(DISCRETISER, LIMITS);

    /** The result, or the problem of a refusal, which alone has a {@code code}. */
    public JsonNode post(String body, Monitor monitor) {
        Object answer;
        try {
            answer = switch (this) {
                case BOUNDS -> answer(PRICER, body, monitor);
                case QUANTISATIONS -> answer(new QuantisationService(DISCRETISER), body, monitor);
                case CONVEX_ORDER -> answer(new ConvexOrderService(LIMITS), body, monitor);
                case STUDIES -> answer(new StudyService(PRICER, LIMITS), body, monitor);
                case CHAINS -> stored(new ChainService(), body, monitor);
                case UPLOADED_BOUNDS -> stored(new ChainBoundsService(), body, monitor);
                case CHAINS_BOUNDS ->
                    run(new ChainBoundsService(), ChainBoundsOrder.of(read(body, ChainBoundsRequest.class)), monitor);
            };
        } catch (Refusal refusal) {
            answer = Problem.of(refusal);
        }
        return JsonMapper.shared().readTree(JsonMapper.shared().writeValueAsString(answer));
    }

    private static <Q> Object answer(Calculation<Q, ?> calculation, String body, Monitor monitor) {
        return run(calculation, read(body, calculation.requestType()), monitor);
    }

    private static <Q> Object stored(Calculation<Q, ?> calculation, String body, Monitor monitor) {
        return run(calculation, JsonMapper.shared().readValue(body, calculation.requestType()), monitor);
    }

    private static <Q> Object run(Calculation<Q, ?> calculation, Q request, Monitor monitor) {
        return calculation.prepare(request, any -> {}).work().apply(monitor);
    }

    private static <Q> Q read(String body, Class<Q> type) {
        return StrictJson.read(new ByteArrayInputStream(body.getBytes(StandardCharsets.UTF_8)), type);
    }
}
