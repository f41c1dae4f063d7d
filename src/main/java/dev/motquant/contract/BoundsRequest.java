package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.motquant.core.Code;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.solver.SolverChoice;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The body of {@code POST /v1/bounds}. */
@Schema(description = "The laws of the prices on some dates, and a payoff whose price is to be bounded.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record BoundsRequest(
        @Schema(
                description =
                        "The law of the prices on each date, earliest first. Required, unless a `samples` coupling stands in for it.")
        @Nullable
        List<Marginal> marginals,

        @Schema(
                description =
                        "What the claim pays, in actual prices. `s[t]` is the price on date t and `s[t][k]` that of"
                                + " asset k, both from 1; `x` and `y` stand for `s[1]` and `s[2]`. The bounds are in its units, undiscounted.",
                example = "abs(y - x)")
        String payoff,

        @Schema(description = ChainBoundsRequest.EXERCISE) @Nullable
        List<ScheduleItem> exercise,

        @Schema(
                description =
                        "The error to aim for, as a share of the larger of the bound and a tenth of `diagnostics.payoffSize`."
                                + " The service chooses the discretisation for it, so give no `cells`, `partitions`, `coupling`,"
                                + " `method` or `split`. Default: 0.005.")
        @Nullable
        Double accuracy,

        @Schema(description = "The martingale that the quantisation starts from. Default: `auto`.") @Nullable
        CouplingSpec coupling,

        @Schema(
                description =
                        "The cells of each date. Default: chosen from `cells`; discrete marginals are used as given.")
        @Nullable
        List<PartitionSpec> partitions,

        @Schema(
                description =
                        "The number of cells in each date's default partition. More is slower and closer to the"
                                + " continuous problem. The bounds are then those of the atoms, with no `error`. Default: see `accuracy`.")
        @Nullable
        Integer cells,

        @Schema(
                description =
                        "The quantisation: `martingale` or `u`. Default: `martingale` for two dates, and `u` for more dates on the line.",
                allowableValues = {"martingale", "u"})
        @Nullable
        Method method,

        @Schema(
                description =
                        "Splits the paper's cells further: `atoms` makes each atom of a law a cell, `payoff` cuts at"
                                + " strikes and barriers, and `stay` lets mass stay put. Default: none of these.")
        @Nullable
        List<Split> split,

        @Schema(description = "The ends of the price range to find. Default: `both`.") @Nullable
        Sides bound,

        @Schema(description = "`dense` hands every column to HiGHS, as a baseline for small problems. Default: `auto`.")
        @Nullable
        SolverName solver,

        @Schema(description = "What to return beside the values. Default: none of these.") @Nullable
        List<Include> include,

        @Schema(description = "How strictly the prices must form a martingale. Default: `exact`.") @Nullable
        MartingaleSpec martingale,

        @Schema(
                description =
                        "Whether marginals with arbitrage are moved to the nearest without, instead of being refused. Default: false.")
        @Nullable
        Boolean repair,

        @Schema(
                description =
                        "With `proportional`, the martingale is each price divided by its forward, which is its marginal's mean. Default: `none`.")
        @Nullable
        Drift drift,

        @Schema(description = "Known prices of other claims, which narrow the bounds. Default: none.") @Nullable
        List<Constraint> constraints,

        @Schema(
                description =
                        "The rounds of the recursive scheme, each of which quantises again from the last optimiser. Default: 0.")
        @Nullable
        Integer refinements,

        @Schema(
                description =
                        "The width, in the payoff's units, to which the cells are refined to narrow each bracket. Default: no refinement.")
        @Nullable
        Double tolerance) {

    /** The ends of the price range that are wanted. */
    public enum Sides {
        @JsonProperty("lower")
        LOWER,
        @JsonProperty("upper")
        UPPER,
        @JsonProperty("both")
        BOTH
    }

    /** A {@link SolverChoice} as JSON names it. */
    public enum SolverName {
        @JsonProperty("auto")
        AUTO,
        @JsonProperty("dense")
        DENSE
    }

    /** The optional parts of a response. */
    public enum Include {
        @JsonProperty("measures")
        MEASURES,
        @JsonProperty("plan")
        PLAN,
        @JsonProperty("hedge")
        HEDGE,
        @JsonProperty("bracket")
        BRACKET
    }

    @Schema(description = "A claim whose price is known to lie in a range.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Constraint(
            @Schema(description = "What the claim pays, in the language of the request's payoff.")
            String payoff,

            @Schema(description = "Its least price, in its own units. Default: none.") @Nullable
            Double lower,

            @Schema(description = "Its greatest price, in its own units. Default: none.") @Nullable
            Double upper) {

        /** This constraint, or a refusal if it gives no range of prices. */
        public Constraint priced() {
            if (lower == null && upper == null) {
                throw Refusal.of(
                        Code.MISSING_FIELD,
                        "/lower",
                        "A constraint needs a price. Give lower, upper or both; for one known price, make them equal.");
            }
            if (lower != null && upper != null && !(lower <= upper)) {
                throw Refusal.of(
                        Code.CONFLICTING_CONSTRAINTS,
                        "",
                        "The lower price %s is above the upper price %s. Swap them.",
                        Numbers.show(lower),
                        Numbers.show(upper));
            }
            return this;
        }
    }

    public DiscretisationSpec discretisation() {
        return new DiscretisationSpec(marginals, coupling, partitions, cells, method, martingale, repair, drift);
    }

    public Set<Side> sides() {
        return bound == null || bound == Sides.BOTH
                ? EnumSet.allOf(Side.class)
                : EnumSet.of(bound == Sides.LOWER ? Side.LOWER : Side.UPPER);
    }

    public SolverChoice chosenSolver() {
        return solver == SolverName.DENSE ? SolverChoice.DENSE : SolverChoice.AUTO;
    }

    public List<Constraint> knownPrices() {
        return constraints == null ? List.of() : constraints;
    }

    public boolean hasExercise() {
        return exercise != null && !exercise.isEmpty();
    }

    public List<Split> splits() {
        return split == null ? List.of() : split;
    }

    public boolean includes(Include part) {
        return include != null && include.contains(part);
    }

    /** Whether the request chooses how its laws are made discrete. */
    public boolean namesDiscretisation() {
        return cells != null || partitions != null || coupling != null || method != null || !splits().isEmpty();
    }

    /** This request with every count of cells replaced by {@code level}. */
    public BoundsRequest atLevel(int level) {
        return with(discretisation().atLevel(level), constraints);
    }

    public BoundsRequest withConstraints(List<Constraint> others) {
        return with(discretisation(), others);
    }

    private BoundsRequest with(DiscretisationSpec spec, @Nullable List<Constraint> known) {
        return new BoundsRequest(
                marginals,
                payoff,
                exercise,
                accuracy,
                coupling,
                spec.partitions(),
                spec.cells(),
                method,
                split,
                bound,
                solver,
                include,
                martingale,
                repair,
                drift,
                known,
                refinements,
                tolerance);
    }
}
