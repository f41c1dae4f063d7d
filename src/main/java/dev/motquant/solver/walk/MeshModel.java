package dev.motquant.solver.walk;

import dev.motquant.core.Monitor;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.Model;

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

    private static void add(MemoryMesh mesh, int t, MemoryMesh.Row row, double[] exits, int[] nodes, ModelBuilder builder) {
        double[] stops = new double[row.prices().length];
        for (int e = 0; e < exits.length; e++) {
            stops[e >> row.shift()] += exits[e];
        }
        double[] knots = Vectors.times(1 / mesh.claim.timeline.get(t).forward, row.prices());
        Shadows.couple(builder.prices(nodes), builder.masses(nodes), knots, stops.clone(), (entry, j, mass) -> {
            // Rounding may send a trace to a price where nothing stops, and it is lost.
            for (int e = j << row.shift(); stops[j] > 0 && e < (j + 1) << row.shift(); e++) {
                double part = mass * exits[e] / stops[j];
                ModelBuilder.Atom atom = new ModelBuilder.Atom(row.prices()[j], knots[j], (e & row.shift()) == 1);
                if (row.next().length == 0) {
                    builder.move(nodes[entry], atom, 0, part);
                } else {
                    mesh.follow(t, row, e, (next, chance) -> builder.move(nodes[entry], atom, next, part * chance));
                }
            }
        });
    }
}
