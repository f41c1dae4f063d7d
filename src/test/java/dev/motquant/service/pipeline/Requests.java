package dev.motquant.service.pipeline;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.core.Monitor;
import dev.motquant.service.Limits;
import dev.motquant.service.bounds.BoundsService;
import dev.motquant.service.discretisation.Discretiser;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Writes bounds requests as JSON, and answers them without a server. */
public final class Requests {

    static final JsonMapper JSON = JsonMapper.shared();

    private static final Limits LIMITS = Limits.defaults();
    static final BoundsService SERVICE = new BoundsService(new Discretiser(LIMITS), LIMITS);

    private Requests() {}

    public static ObjectNode of(List<?> marginals, String payoff) {
        return JSON.valueToTree(Map.of("marginals", marginals, "payoff", payoff));
    }

    /** Mean-1 lognormals with volatility 0.25, a fixed number of years apart. */
    public static ObjectNode lognormals(int dates, double years, String payoff) {
        return of(
                IntStream.rangeClosed(1, dates)
                        .mapToObj(t -> lognormal(0.25, t * years))
                        .toList(),
                payoff);
    }

    /** Assets whose own laws are mean-1 lognormals, with volatilities 0.2, 0.3 and so on, a year apart. */
    public static ObjectNode margins(int dates, int assets, String payoff) {
        return of(
                IntStream.rangeClosed(1, dates)
                        .mapToObj(t -> margins(IntStream.range(0, assets)
                                .mapToObj(k -> lognormal(0.2 + 0.1 * k, t))
                                .toList()))
                        .toList(),
                payoff);
    }

    static Map<String, Object> margins(List<?> factors) {
        return Map.of("type", "margins", "factors", factors);
    }

    /** Adds a constraint, and returns it for its prices to be put in. */
    public static ObjectNode constrain(ObjectNode request, String payoff) {
        return request.withArray("constraints").addObject().put("payoff", payoff);
    }

    /** Asks for the paper's quantisation, with all its defaults. */
    public static ObjectNode onCells(ObjectNode request) {
        request.putObject("coupling").put("type", "auto");
        return request;
    }

    static ObjectNode inFull(ObjectNode request) {
        request.putArray("include").add("measures").add("plan").add("hedge");
        return request;
    }

    static BoundsRequest read(JsonNode request) {
        return JSON.treeToValue(request, BoundsRequest.class);
    }

    public static JsonNode answer(JsonNode request) {
        SERVICE.measure(read(request));
        return JSON.valueToTree(SERVICE.run(read(request), Monitor.NONE));
    }

    public static double value(JsonNode response, String side) {
        return response.get(side).get("value").asDouble();
    }

    private static Map<String, Object> lognormal(double volatility, double expiry) {
        return Map.of("type", "lognormal", "forward", 1, "volatility", volatility, "expiry", expiry);
    }
}
