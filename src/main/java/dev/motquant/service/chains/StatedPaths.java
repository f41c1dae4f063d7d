package dev.motquant.service.chains;

import static dev.motquant.core.Numbers.show;

import dev.motquant.contract.HoldingsRequest;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.market.QuotedOptions;
import dev.motquant.payoff.ExerciseRight;
import dev.motquant.payoff.ExerciseRule;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks what a request says has happened against the timeline of its result. */
final class StatedPaths {

    private static final int MOST_NAMED = 20;

    private StatedPaths() {}

    static void requireInDomain(double[][] paths, StatedMarket market) {
        List<QuotedOptions> timeline = market.timeline();
        for (int p = 0; p < paths.length; p++) {
            if (paths[p].length > timeline.size()) {
                throw Refusal.of(
                        Code.DIMENSION_MISMATCH,
                        "/paths/" + p,
                        "The path has %d prices, but the timeline has %d dates. Leave out today's price and the past"
                                + " fixings.",
                        paths[p].length,
                        timeline.size());
            }
            for (int t = 0; t < paths[p].length; t++) {
                QuotedOptions date = timeline.get(t);
                if (!(paths[p][t] >= date.lower && paths[p][t] <= date.upper)) {
                    throw Refusal.of(
                            Code.INVALID_VALUE,
                            "/paths/" + p + "/" + t,
                            "The price %s on %s is outside the domain, %s to %s, where alone the hedge is proved. Ask"
                                    + " for the bounds again with a wider 'domainLower' or 'domainUpper'.",
                            show(paths[p][t]),
                            market.labels().get(t),
                            show(date.lower),
                            show(date.upper));
                }
            }
        }
    }

    /** The index of each path's exercise, or −1, where the holder is free to choose. */
    static int[] exercised(HoldingsRequest request, @Nullable ExerciseRight right) {
        int[] given = request.exercised();
        double[][] paths = request.paths();
        if (given == null) {
            return never(paths.length);
        }
        if (given.length != paths.length) {
            throw Refusal.of(
                    Code.DIMENSION_MISMATCH,
                    "/exercised",
                    "'exercised' has %d entries for %d paths. Give one for each, with -1 for no exercise.",
                    given.length,
                    paths.length);
        }
        BitSet chances = new BitSet();
        if (right != null) {
            right.chances().forEach(chance -> chances.set(chance.date()));
        }
        for (int p = 0; p < given.length; p++) {
            if (given[p] != -1 && (given[p] < 0 || !chances.get(given[p]))) {
                throw Refusal.of(
                        Code.INVALID_VALUE,
                        "/exercised/" + p,
                        "The claim cannot be exercised at index %d of the timeline. Give -1%s.",
                        given[p],
                        chances.isEmpty() ? ", since it has no 'exercise'" : ", or one of " + some(chances));
            }
            if (given[p] >= paths[p].length) {
                throw Refusal.of(
                        Code.INVALID_VALUE,
                        "/exercised/" + p,
                        "The path has %d price(s), so it has not reached index %d. Give -1 until it does.",
                        paths[p].length,
                        given[p]);
            }
        }
        return given;
    }

    /** The same where a rule chooses. The hedge holds for no other exercise. */
    static int[] ruled(HoldingsRequest request, ExerciseRight right, ExerciseRule rule, Monitor monitor) {
        double[][] paths = request.paths();
        int[] ruled = new int[paths.length];
        for (int p = 0; p < paths.length; p++) {
            monitor.checkpoint();
            ruled[p] = right.exercised(
                    rule,
                    Arrays.stream(paths[p])
                            .mapToObj(price -> new double[] {price})
                            .toArray(double[][]::new));
        }
        int[] given = request.exercised();
        int p = given == null ? -1 : Arrays.mismatch(given, ruled);
        if (given != null && p >= 0) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/exercised/" + p,
                    "The lower bound's hedge holds only under its 'exerciseRule', which gives %d on this path and not"
                            + " %d. Leave 'exercised' out, and the answer says when to exercise.",
                    ruled[p],
                    given[p]);
        }
        return ruled;
    }

    static int[] never(int paths) {
        int[] never = new int[paths];
        Arrays.fill(never, -1);
        return never;
    }

    private static String some(BitSet indices) {
        return indices.stream().limit(MOST_NAMED).mapToObj(Integer::toString).collect(Collectors.joining(", "))
                + (indices.cardinality() > MOST_NAMED ? ", …" : "");
    }
}
