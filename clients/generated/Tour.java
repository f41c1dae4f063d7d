import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.openapitools.client.ApiClient;
import org.openapitools.client.ApiException;
import org.openapitools.client.JSON;
import org.openapitools.client.api.*;
import org.openapitools.client.model.*;

/** Uses the client that openapi-generator makes for Java. Its arguments are examples, as {@code bounds/asian}. */
public final class Tour {

    private static final String ASYNC = "respond-async";
    private static final List<File> SAMPLE = List.of(new File("examples/chains/sample.csv"));

    private static final ApiClient CLIENT =
            new ApiClient().setBasePath(System.getenv("MOTQUANT_URL")).setReadTimeout(0);
    private static final BoundsApi BOUNDS = new BoundsApi(CLIENT);
    private static final ChainsApi CHAINS = new ChainsApi(CLIENT);
    private static final JobsApi JOBS = new JobsApi(CLIENT);
    private static final ResultsApi RESULTS = new ResultsApi(CLIENT);

    public static void main(String[] examples) throws Exception {
        firstBound();
        uploads();
        failure();
        for (String example : examples) {
            readsWhole(example);
        }
        System.out.println("The generated Java client works.");
        System.exit(0);
    }

    private static void firstBound() throws Exception {
        BoundsRequest request = straddle(1, 2);
        BoundsResponse direct = BOUNDS.bounds(request, null, null);
        double lower = direct.getLower().getValue();
        check(direct.getId() == null && 7 < lower && lower < 8, "the README's lower bound is " + lower);

        String id = BOUNDS.bounds(request, ASYNC, null).getId();
        await(id);
        check(RESULTS.getBoundsResult(id).getLower().getValue() == lower, "a job gives another bound");
        check(JOBS.getJobResult(id).containsKey("lower"), "the untyped result has no bound");
        check(JOBS.getJobReport(id).contains("<html"), "the report is no page");
        check(JOBS.listJobs(null, 500, null).getJobs().stream().anyMatch(job -> id.equals(job.getId())), "not listed");
    }

    private static void uploads() throws Exception {
        check("DEMO".equals(CHAINS.chains(SAMPLE).marginals("true").execute().getUnderlying()), "the chain is misread");
        ChainBoundsResponse bounds = CHAINS.uploadChainBounds(SAMPLE, "max(y - x, 0)")
                .expiries("2026-06-18,2026-12-18")
                .execute();
        check(Math.abs(bounds.getUpper().getValue() - 357.5) < 0.1, "the chain gives " + bounds.getUpper());
    }

    /** The problem of marginals out of order has a member, its witness, that other problems lack. */
    private static void failure() throws Exception {
        String id = BOUNDS.bounds(straddle(2, 1), ASYNC, null).getId();
        check(await(id).getError().getCode().equals("not-in-convex-order"), "the job did not fail as it should");
        try {
            RESULTS.getBoundsResult(id);
            check(false, "a failed job has a result");
        } catch (ApiException refused) {
            check(Problem.fromJson(refused.getResponseBody()).getStatus() == 422, refused.getResponseBody());
        }
    }

    /** An example goes through the client's types as a job, and its result must come through them whole. */
    private static void readsWhole(String example) throws Exception {
        String json = Files.readString(Path.of("examples", example + ".json"));
        String id;
        Object result;
        switch (example.substring(0, example.indexOf('/'))) {
            case "bounds" -> {
                id = BOUNDS.bounds(BoundsRequest.fromJson(json), ASYNC, null).getId();
                result = RESULTS.getBoundsResult(await(id).getId());
            }
            case "studies" -> {
                id = BOUNDS.studies(StudyRequest.fromJson(json), ASYNC, null).getId();
                result = RESULTS.getStudiesResult(await(id).getId());
            }
            case "chains-bounds" -> {
                id = CHAINS.chainBounds(ChainBoundsRequest.fromJson(json), ASYNC, null).getId();
                result = RESULTS.getChainBoundsResult(await(id).getId());
            }
            case "quantisations" -> {
                var request = QuantisationRequest.fromJson(json);
                id = new QuantisationsApi(CLIENT).quantisations(request, ASYNC, null).getId();
                result = RESULTS.getQuantisationsResult(await(id).getId());
            }
            default -> {
                var request = ConvexOrderRequest.fromJson(json);
                id = new ConvexOrderApi(CLIENT).convexOrder(request, ASYNC, null).getId();
                result = RESULTS.getConvexOrderResult(await(id).getId());
            }
        }
        contains(JsonParser.parseString(JSON.serialize(result)), JSON.getGson().toJsonTree(JOBS.getJobResult(id)), example);
    }

    private static void contains(JsonElement typed, JsonElement sent, String place) {
        check(typed != null || sent.isJsonNull(), place + " is lost");
        if (sent.isJsonObject()) {
            sent.getAsJsonObject()
                    .asMap()
                    .forEach((name, value) -> contains(typed.getAsJsonObject().get(name), value, place + "/" + name));
        } else if (sent.isJsonArray()) {
            for (int i = 0; i < sent.getAsJsonArray().size(); i++) {
                contains(typed.getAsJsonArray().get(i), sent.getAsJsonArray().get(i), place + "/" + i);
            }
        } else if (!sent.isJsonNull()) {
            check(Objects.equals(typed, sent), place + " is " + typed + ", not " + sent);
        }
    }

    private static BoundsRequest straddle(double... years) {
        BoundsRequest request = new BoundsRequest().payoff("abs(y - x)");
        for (double expiry : years) {
            request.addMarginalsItem(new Marginal(new LognormalMarginal()
                    .type(LognormalMarginal.TypeEnum.LOGNORMAL)
                    .forward(100)
                    .volatility(0.2)
                    .expiry(expiry)));
        }
        return request;
    }

    private static Job await(String id) throws Exception {
        Job job = JOBS.getJob(id);
        while (job.getFinishedAt() == null) {
            Thread.sleep(50);
            job = JOBS.getJob(id);
        }
        return job;
    }

    private static void check(boolean holds, String fault) {
        if (!holds) {
            throw new AssertionError(fault);
        }
    }
}
