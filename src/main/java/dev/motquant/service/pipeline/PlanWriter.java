package dev.motquant.service.pipeline;

import dev.motquant.certificate.Bound;
import dev.motquant.contract.PlanJson;
import dev.motquant.measure.Plan;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Lattice;
import dev.motquant.problem.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a model on a lattice as whole paths or as steps, with the holder's decisions apart from the atoms. */
record PlanWriter(Lattice lattice) {

    /** @param mostPaths the most that are listed where a shorter form exists */
    PlanJson plan(Bound bound, int mostPaths) {
        BoundsProblem problem = lattice.problem;
        Model model = bound.model();
        Plan whole = model.paths(mostPaths).orElse(null);
        PlanJson listed = whole == null ? null : PlanJson.of(outcomes(whole, 0));
        boolean markov = lattice.markov() && !problem.hasDecisions();
        List<PlanJson.Step> steps = problem.dates() > 2 && (markov || whole == null)
                ? IntStream.range(0, problem.dates() - 1)
                        .mapToObj(t -> step(model, t, markov))
                        .toList()
                : null;
        return new PlanJson(
                listed == null ? null : listed.paths(),
                listed == null ? null : listed.mass(),
                whole != null && problem.hasDecisions() ? exercised(whole) : null,
                steps,
                problem.knownPrices().isEmpty() ? null : bound.knownPrices());
    }

    private PlanJson.Step step(Model model, int date, boolean markov) {
        Plan plan = model.step(date);
        return PlanJson.Step.of(
                outcomes(plan, date),
                markov ? null : states(model.on(date + 1)),
                lattice.problem.hasDecisions()
                        ? IntStream.range(0, plan.size())
                                .mapToObj(p -> new boolean[] {
                                    lattice.problem.law(date).exercises(plan.atoms()[0][p]),
                                    lattice.problem.law(date + 1).exercises(plan.atoms()[1][p])
                                })
                                .toArray(boolean[][]::new)
                        : null);
    }

    /** A plan that starts on some date, by the atoms of the measures. */
    private Plan outcomes(Plan plan, int first) {
        int[][] atoms = new int[plan.dates()][];
        Arrays.setAll(
                atoms,
                t -> Arrays.stream(plan.atoms()[t])
                        .map(lattice.problem.law(first + t)::outcome)
                        .toArray());
        return new Plan(atoms, plan.mass());
    }

    private int[] exercised(Plan plan) {
        return IntStream.range(0, plan.size())
                .map(p -> IntStream.range(0, plan.dates())
                        .filter(t -> lattice.problem.law(t).exercises(plan.atoms()[t][p]))
                        .findFirst()
                        .orElse(-1))
                .toArray();
    }

    private static int[][] states(Model.Moves moves) {
        return IntStream.range(0, moves.size())
                .mapToObj(p -> new int[] {moves.from()[p], moves.to()[p]})
                .toArray(int[][]::new);
    }
}
