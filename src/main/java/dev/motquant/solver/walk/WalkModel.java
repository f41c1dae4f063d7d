package dev.motquant.solver.walk;

import dev.motquant.certificate.ModelCheck;
import dev.motquant.certificate.Tolerances;
import dev.motquant.core.Monitor;
import dev.motquant.numerics.Groups;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Model;

/** Turns a solution of a {@link WalkProgram} into a chain. */
final class WalkModel {

    private static final int MORE_STEPS = 15;

    private WalkModel() {}

    /** The model at a point of a path, or a few steps further on if it is only there that it meets the quotes. */
    static Model fitting(BoundsProblem problem, WalkProgram program, InteriorPath path, Monitor monitor) {
        Model best = of(program, path.point.masses, monitor);
        double least = new ModelCheck(problem, best).worst();
        for (int more = 0;
                more < MORE_STEPS && least > Tolerances.QUOTE_RESIDUAL / 2 && path.point.advance(monitor);
                more++) {
            Model model = of(program, path.point.masses, monitor);
            double miss = new ModelCheck(problem, model).worst();
            if (miss < least) {
                best = model;
                least = miss;
            }
        }
        return best;
    }

    static Model of(WalkProgram program, double[] solution, Monitor monitor) {
        ModelBuilder builder = new ModelBuilder(program.layers.size());
        for (int t = 0; t < program.layers.size(); t++) {
            WalkLayer layer = program.layers.get(t);
            int[][] entering = builder.entering(layer.walks().size());
            for (int w = 0; w < entering.length; w++) {
                monitor.checkpoint();
                Walk walk = layer.walks().get(w);
                if (walk.passes()) {
                    pass(walk, layer.forward(), entering[w], builder);
                } else {
                    step(walk, new WalkKernel(walk, solution, program.firstColumn[t][w]), entering[w], builder);
                }
            }
            builder.endDate();
        }
        return builder.model();
    }

    private static void pass(Walk walk, double forward, int[] nodes, ModelBuilder builder) {
        double[] prices = builder.prices(nodes);
        double[] masses = builder.masses(nodes);
        for (int n = 0; n < nodes.length; n++) {
            builder.move(
                    nodes[n], new ModelBuilder.Atom(prices[n] * forward, prices[n], false), walk.onward(), masses[n]);
        }
    }

    private static void step(Walk walk, WalkKernel kernel, int[] nodes, ModelBuilder builder) {
        int[][] exitsAt =
                Groups.of(walk.exits().stream().mapToInt(Walk.Exit::knot).toArray(), walk.knots().length);
        kernel.move(builder.prices(nodes), builder.masses(nodes), (entry, knot, mass) -> {
            for (int e : exitsAt[knot]) {
                Walk.Exit exit = walk.exits().get(e);
                ModelBuilder.Atom atom = new ModelBuilder.Atom(exit.price(), walk.knots()[knot], exit.exercise());
                builder.move(nodes[entry], atom, exit.next(), mass * kernel.share(e));
            }
        });
    }
}
