package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.motquant.measure.Plan;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A plan in a response. */
@Schema(name = "Plan", description = "A joint law of the prices on all dates, as the paths that carry mass.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PlanJson(
        @Schema(
                description =
                        "Each path as one 0-based index per date into the atoms of `measures`. Absent when they are too many to list, and `steps` stands for them.")
        int @Nullable [][] paths,

        @Schema(description = "The probability of each path.")
        double @Nullable [] mass,

        @Schema(
                description =
                        "For each path, the index from 0 of the date on which the holder exercises, or -1. Absent where the claim"
                                + " has no exercise, or the bound's `exerciseRule` decides.")
        int @Nullable [] exercised,

        @Schema(
                description =
                        "For a bound over more than two dates: the plan as a Markov chain, from each date to the next."
                                + " Present when the payoff splits into steps, or when `paths` is absent.")
        @Nullable
        List<Step> steps,

        @Schema(description = "The price of each constraint's claim under this plan, in its own units.")
        double @Nullable [] constraintPrices) {

    @Schema(name = "PlanStep", description = "The moves from one date to the next.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Step(
            @Schema(description = "Each move's atoms on the two dates, from 0.")
            int[][] paths,

            @Schema(description = "The probability of each move. They add up to 1.")
            double[] mass,

            @Schema(
                    description =
                            "Each move's state before and after. A move follows those that end in the state that it"
                                    + " starts from. Absent when the state is the atom.")
            int @Nullable [][] states,

            @Schema(
                    description =
                            "Whether the holder exercises on each of the move's two dates. Only the first exercise on a path counts."
                                    + " Absent where the claim has no exercise, or the bound's `exerciseRule` decides.")
            boolean @Nullable [][] exercised) {

        public static Step of(Plan plan, int @Nullable [][] states, boolean @Nullable [][] exercised) {
            return new Step(byPath(plan), plan.mass(), states, exercised);
        }
    }

    public static PlanJson of(Plan plan) {
        return new PlanJson(byPath(plan), plan.mass(), null, null, null);
    }

    private static int[][] byPath(Plan plan) {
        int[][] paths = new int[plan.size()][plan.dates()];
        for (int t = 0; t < plan.dates(); t++) {
            for (int p = 0; p < paths.length; p++) {
                paths[p][t] = plan.atoms()[t][p];
            }
        }
        return paths;
    }
}
