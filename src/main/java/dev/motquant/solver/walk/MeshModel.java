package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Groups;
import dev.motquant.problem.Model;
import java.util.stream.IntStream;

/** The chain on a {@link MemoryMesh} that stops given masses at each exit. */
final class MeshModel {

    private MeshModel() {}

    /** {@code stopped} is by date, row and exit, with null for a row that nothing enters. It is used up. */
    static Model of(MemoryMesh mesh, double[][][] stopped, Monitor monitor) {
        ModelBuilder builder = new ModelBuilder(mesh.rows.length);
        for (int t = 0; t < mesh.rows.length; t++) {
            int[][] entering = builder.entering(mesh.rows[t].length);
            for (int r = 0; r < entering.length; r++) {
                monitor.checkpoint();
                if (entering[r].length > 0) {
                    add(mesh, t, mesh.rows[t][r], stopped[t][r], entering[r], builder);
                }
            }
            stopped[t] = new double[0][];
            builder.endDate();
        }
        return builder.model();
    }

    private static void add(
            MemoryMesh mesh, int t, MemoryMesh.Row row, double[] exits, int[] nodes, ModelBuilder builder) {
        DateGrid grid = DateGrid.on(row.prices(), mesh.claim.timeline.get(t).forward);
        double[] knots = grid.knots();
        int[] knotOf = IntStream.range(0, exits.length)
                .map(e -> grid.knotOf()[e >> row.shift()])
                .toArray();
        double[] stops = Model.totals(knotOf, exits, knots.length);
        int[][] exitsAt = Groups.of(knotOf, knots.length);
        Shadows.couple(builder.prices(nodes), builder.masses(nodes), knots, stops.clone(), (entry, j, mass) -> {
            // Rounding may send a trace to a price where nothing stops, and it is lost.
            for (int e : stops[j] > 0 ? exitsAt[j] : new int[0]) {
                double part = mass * exits[e] / stops[j];
                ModelBuilder.Atom atom =
                        new ModelBuilder.Atom(row.prices()[e >> row.shift()], knots[j], (e & row.shift()) == 1);
                if (row.next().length == 0) {
                    builder.move(nodes[entry], atom, 0, part);
                } else {
                    mesh.follow(t, row, e, (next, chance) -> builder.move(nodes[entry], atom, next, part * chance));
                }
            }
        });
    }
}
