package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How a bounds response came about. */
@Schema(description = "The size of a problem, its errors and the work that it took.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Diagnostics(
        @Schema(description = "The number of prices on each date.")
        int assets,

        @Schema(description = "The number of atoms on each date.")
        long[] atoms,

        @Schema(description = "The columns of the whole linear program: the paths through the atoms.")
        long columns,

        @Schema(
                description =
                        "For more than two dates: the histories up to each date but the last that the payoffs tell"
                                + " apart. They are the atoms when the problem splits into steps.")
        int @Nullable [] states,

        @Schema(description = "The method, coupling and partitions that were used.")
        Construction construction,

        @Schema(
                description =
                        "How far each date's discrete measure lies from its law; under `margins`, for the asset that is furthest.")
        List<QuantisationError> errors,

        @Schema(
                description =
                        "The payoff's price under the quantised starting coupling, which lies between the bounds. Absent when there is none.")
        @Nullable
        Double startingPrice,

        @Schema(
                description =
                        "The largest mean of the payoff's absolute value under the starting and the optimal plans: the yardstick for a bound near 0.")
        double payoffSize,

        @Schema(description = "Each date's forward of each asset, in price units. Present under proportional drift.")
        double @Nullable [][] forwards,

        @Schema(description = "The solver's work, over both sides.")
        SolverWork solver,

        @Schema(description = "The wall time of each phase.")
        Seconds seconds,

        @Schema(
                description =
                        "Where the service chose the discretisation: the bounds on each one that it solved, coarsest"
                                + " first. `error` is estimated from them, and the last is the answer.")
        @Nullable
        List<Level> levels) {

    @Schema(name = "RefinementLevel", description = "The certified bounds on one discretisation.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Level(
            @Schema(description = "The number of atoms on each date.")
            long[] atoms,

            @Schema(description = "The least price on them.") @Nullable
            Double lower,

            @Schema(description = "The greatest price on them.") @Nullable
            Double upper) {

        public static Level of(BoundsResponse response) {
            BoundJson lower = response.lower();
            BoundJson upper = response.upper();
            return new Level(
                    response.diagnostics().atoms(),
                    lower == null ? null : lower.value(),
                    upper == null ? null : upper.value());
        }
    }

    /** The atoms in words, such as "50 and 2,500 atoms". */
    public String describeAtoms() {
        long most = Arrays.stream(atoms).max().orElseThrow();
        return switch (atoms.length) {
            case 1 -> String.format(Locale.ROOT, "%,d atoms", most);
            case 2 -> String.format(Locale.ROOT, "%,d and %,d atoms", atoms[0], atoms[1]);
            default -> String.format(Locale.ROOT, "up to %,d atoms a date", most);
        };
    }

    Diagnostics with(@Nullable List<Level> levels, double totalSeconds) {
        Seconds timed =
                new Seconds(seconds.quantisation, seconds.payoff, seconds.solve, seconds.certificate, totalSeconds);
        return new Diagnostics(
                assets,
                atoms,
                columns,
                states,
                construction,
                errors,
                startingPrice,
                payoffSize,
                forwards,
                solver,
                timed,
                levels);
    }

    @Schema(description = "The solver's work, over both sides.")
    public record SolverWork(
            @Schema(description = "The solver: `auto` or `dense`.")
            String name,

            @Schema(description = "The Newton steps of the search.")
            int newtonSteps,

            @Schema(description = "The linear programs that HiGHS solved.")
            int rounds,

            @Schema(description = "HiGHS's iterations over all rounds.")
            int iterations,

            @Schema(description = "The columns of the largest program that HiGHS was given.")
            int columns) {}

    @Schema(name = "PhaseSeconds", description = "The wall time of each phase, in seconds.")
    public record Seconds(
            @Schema(description = "From the marginals to discrete measures.")
            double quantisation,

            @Schema(description = "Evaluating the payoff for the solver.")
            double payoff,

            @Schema(description = "Solving.") double solve,

            @Schema(description = "Checking plan and hedge against the original data.")
            double certificate,

            @Schema(description = "The whole calculation, without reading and writing JSON.")
            double total) {}
}
