package dev.motquant.contract;

import dev.motquant.measure.Plan;
import io.swagger.v3.oas.annotations.media.Schema;

/** A plan in a response. */
@Schema(name = "Plan", description = "A joint law of the prices on all dates, as the paths that carry mass.")
public record PlanJson(
        @Schema(description = "Each path as one 0-based index per date into the atoms of `measures`.")
        int[][] paths,

        @Schema(description = "The probability of each path.")
        double[] mass) {

    public static PlanJson of(Plan plan) {
        int[][] paths = new int[plan.size()][plan.dates()];
        for (int t = 0; t < plan.dates(); t++) {
            for (int p = 0; p < paths.length; p++) {
                paths[p][t] = plan.atoms()[t][p];
            }
        }
        return new PlanJson(paths, plan.mass());
    }
}
