package dev.motquant.coupling;

import dev.motquant.measure.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A two-date plan by rows: atom i moves to {@code targets[p]} with {@code chances[p]}, for p from {@code starts[i]}. */
public record Transitions(int[] starts, int[] targets, double[] chances) {

    static Transitions of(Plan plan, int sources) {
        int[] starts = new int[sources + 1];
        double[] totals = new double[sources];
        for (int p = 0; p < plan.size(); p++) {
            starts[plan.atoms()[0][p] + 1]++;
            totals[plan.atoms()[0][p]] += plan.mass()[p];
        }
        for (int i = 0; i < sources; i++) {
            starts[i + 1] += starts[i];
        }
        int[] next = starts.clone();
        int[] targets = new int[plan.size()];
        double[] chances = new double[plan.size()];
        for (int p = 0; p < plan.size(); p++) {
            int i = plan.atoms()[0][p];
            targets[next[i]] = plan.atoms()[1][p];
            chances[next[i]++] = totals[i] > 0 ? plan.mass()[p] / totals[i] : 0;
        }
        return new Transitions(starts, targets, chances);
    }

    /** The Markov plan over all dates with these steps, unless it has more than {@code most} paths. */
    public static Optional<Plan> glue(List<Plan> steps, long most) {
        Plan plan = steps.get(0);
        for (Plan next : steps.subList(1, steps.size())) {
            int[] ends = plan.atoms()[plan.dates() - 1];
            int sources = IntStream.concat(Arrays.stream(ends), Arrays.stream(next.atoms()[0]))
                            .max()
                            .orElse(0)
                    + 1;
            Transitions step = of(next, sources);
            long size = Arrays.stream(ends)
                    .mapToLong(i -> step.starts[i + 1] - step.starts[i])
                    .sum();
            if (size > most) {
                return Optional.empty();
            }
            plan = step.extend(plan, (int) size);
        }
        return Optional.of(plan);
    }

    private Plan extend(Plan plan, int size) {
        int dates = plan.dates();
        int[][] atoms = new int[dates + 1][size];
        double[] mass = new double[size];
        int path = 0;
        for (int old = 0; old < plan.size(); old++) {
            int end = plan.atoms()[dates - 1][old];
            for (int p = starts[end]; p < starts[end + 1]; p++) {
                for (int t = 0; t < dates; t++) {
                    atoms[t][path] = plan.atoms()[t][old];
                }
                atoms[dates][path] = targets[p];
                mass[path++] = plan.mass()[old] * chances[p];
            }
        }
        return new Plan(atoms, mass);
    }

    /** The chances summed along each row. */
    double[] levels() {
        double[] levels = chances.clone();
        for (int i = 0; i + 1 < starts.length; i++) {
            for (int p = starts[i] + 1; p < starts[i + 1]; p++) {
                levels[p] += levels[p - 1];
            }
        }
        return levels;
    }
}
