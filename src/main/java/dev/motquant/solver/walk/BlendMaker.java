package dev.motquant.solver.walk;

import dev.motquant.certificate.ModelPrices;
import dev.motquant.core.Monitor;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Sorted;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.MemoryClaim;
import dev.motquant.problem.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** Makes the {@link Blend}s of one search. It holds scratch space, so each thread needs its own. */
final class BlendMaker {

    /** About so many blends are made of each policy. */
    private static final int DEPARTURES = 60;

    /** The central model's mass is slight, so its prices need few memories. */
    private static final int ROUGHLY = 20_000;

    final Blend central;

    private final MemoryMesh mesh;
    private final QuoteRows quotes;
    private final Policy.Cloud one;
    private final Policy.Cloud other;

    /** By date, where its knots start in a blend's laws, or −1 if it is not listed. */
    private final int[] offsets;

    /** By date and shared price, its segment among the knots, and how far along that it lies. */
    private final int[][] segments;

    private final double[][] shares;

    /** The masses that have left a row, which the time is in proportion to. */
    long moves;

    BlendMaker(MemoryMesh mesh, QuoteRows quotes, Model centralModel, Monitor monitor) {
        this.mesh = mesh;
        this.quotes = quotes;
        one = new Policy.Cloud(mesh);
        other = new Policy.Cloud(mesh);
        MemoryClaim claim = mesh.claim;
        offsets = new int[claim.dates()];
        Arrays.fill(offsets, -1);
        segments = new int[claim.dates()][];
        shares = new double[claim.dates()][];
        central = new Blend(claim.scales.length, quotes.knots);
        central.central = 1;
        double[] means = new ModelPrices(claim, centralModel, ROUGHLY, monitor).means;
        Arrays.setAll(central.paid, c -> means[c] / claim.scales[c]);
        for (QuoteRows.Listed listed : quotes.dates) {
            int t = listed.date;
            double[] knots = claim.timeline.get(t).knots;
            offsets[t] = listed.offset;
            segments[t] = Arrays.stream(mesh.prices[t])
                    .mapToInt(price -> Polyline.segment(knots, price))
                    .toArray();
            shares[t] = new double[segments[t].length];
            Arrays.setAll(shares[t], j -> Polyline.share(knots, segments[t][j], mesh.prices[t][j]));
            Model.Moves law = centralModel.on(t);
            for (int p = 0; p < law.size(); p++) {
                place(central, t, law.prices()[0][law.atoms()[p]], law.masses()[p]);
            }
        }
    }

    /** For each stretch of first prices, the blend that departs where a policy is cheapest, beside a line of this slope. */
    List<Blend> of(Policy policy, double slope) {
        MemoryMesh.Row root = mesh.rows[0][0];
        double forward = mesh.starts[0][0];
        QuoteRows.Listed nearest = quotes.dates.get(0);
        double[] ends = Sorted.union(
                Vectors.times(forward, nearest.rows.knots()),
                mesh.claim.timeline.get(0).grid(DEPARTURES, mesh.claim.widths[0]));
        Map<Integer, Integer> best = new TreeMap<>();
        IntToDoubleFunction cost = e -> policy.departures[e] - slope * root.prices()[e >> root.shift()] / forward;
        for (int e = 0; e < root.exits(); e++) {
            best.merge(
                    Sorted.countAtMost(ends, root.prices()[e >> root.shift()]),
                    e,
                    (a, b) -> cost.applyAsDouble(b) < cost.applyAsDouble(a) ? b : a);
        }
        List<Blend> blends = best.values().stream()
                .map(exit -> of(policy, exit, root.prices()[exit >> root.shift()] / forward - 1))
                .toList();
        policy.forgetTheRest();
        return blends;
    }

    private Blend of(Policy policy, int departure, double drift) {
        Blend blend = new Blend(central.paid.length, quotes.knots);
        double[] departing = new double[policy.departures.length];
        departing[departure] = 1;
        blend.departures.put(policy, departing);
        blend.drift = drift;
        policy.run(departing, one, other, (t, r, exit, mass) -> {
            moves++;
            MemoryMesh.Row row = mesh.rows[t][r];
            for (int c = 0; c < blend.paid.length; c++) {
                blend.paid[c] += row.paid()[c].length > 0 ? mass * row.paid()[c][exit] : 0;
            }
            int j = exit >> row.shift();
            if (offsets[t] >= 0 && row.prices().length == mesh.prices[t].length) {
                place(offsets[t] + segments[t][j], shares[t][j], mass, blend.laws);
            } else if (offsets[t] >= 0) {
                place(blend, t, row.prices()[j], mass);
            }
        });
        return blend;
    }

    private void place(Blend blend, int date, double price, double mass) {
        double[] knots = mesh.claim.timeline.get(date).knots;
        int k = Polyline.segment(knots, price);
        place(offsets[date] + k, Polyline.share(knots, k, price), mass, blend.laws);
    }

    private static void place(int knot, double share, double mass, double[] laws) {
        laws[knot] += (1 - share) * mass;
        laws[knot + 1] += share * mass;
    }

    /** The chain of a blend with a fair first step. The policies become one, which acts as they do together. */
    Model model(Blend blend, Model centralModel, Monitor monitor) {
        if (blend.departures.isEmpty()) {
            return centralModel;
        }
        double[][][] stopped = new double[mesh.rows.length][][];
        Arrays.setAll(stopped, t -> new double[mesh.rows[t].length][]);
        blend.departures.forEach((policy, masses) -> {
            monitor.checkpoint();
            policy.run(masses, one, other, (t, r, exit, mass) -> {
                if (stopped[t][r] == null) {
                    stopped[t][r] = new double[mesh.rows[t][r].exits()];
                }
                stopped[t][r][exit] += mass / (1 - blend.central);
            });
        });
        return MeshModel.of(mesh, stopped, monitor).mixedWith(centralModel, blend.central);
    }
}
