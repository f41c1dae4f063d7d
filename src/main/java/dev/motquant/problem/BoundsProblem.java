package dev.motquant.problem;

import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The least and the greatest price of a payoff over the laws of paths that fit every date's grid, are martingales
 * given the whole past, and price each constraint within its range.
 *
 * @param forwards the martingale is the price of asset k on date t over {@code forwards[t][k]}
 * @param martingale a tolerance applies to each step by itself
 * @param known a feasible plan from each date to the next, as a hint; or empty
 */
public record BoundsProblem(
        List<FixedLaw> grids,
        double[][] forwards,
        Martingale martingale,
        Claim payoff,
        List<KnownPrice> constraints,
        List<Plan> known) {

    public int dates() {
        return grids.size();
    }

    public FixedLaw grid(int date) {
        return grids.get(date);
    }

    /** The payoff, and then each constraint's claim. */
    public List<Claim> claims() {
        return Stream.concat(Stream.of(payoff), constraints.stream().map(KnownPrice::claim))
                .toList();
    }

    /** Whether nothing but the constraints ties one step to another. */
    public boolean splits() {
        return dates() > 1
                && grids.stream().allMatch(grid -> grid.laws().size() == 1)
                && claims().stream().allMatch(Claim::stepwise);
    }

    /** The atoms of the date before {@code date}, each moved to its forward for {@code date}. */
    public DiscreteMeasure carriedTo(int date) {
        double[] growth = new double[forwards[date].length];
        Arrays.setAll(growth, k -> forwards[date][k] / forwards[date - 1][k]);
        return grid(date - 1).atoms().scaled(growth);
    }

    public BoundsProblem under(Martingale condition) {
        return new BoundsProblem(grids, forwards, condition, payoff, constraints, known);
    }

    public BoundsProblem asking(Claim claim, List<KnownPrice> given) {
        return new BoundsProblem(grids, forwards, martingale, claim, given, known);
    }
}
