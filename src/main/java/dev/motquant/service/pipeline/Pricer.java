package dev.motquant.service.pipeline;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.ExerciseDates;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import dev.motquant.core.Stage;
import dev.motquant.core.Workload;
import dev.motquant.payoff.ExerciseRight;
import dev.motquant.payoff.ExerciseRule;
import dev.motquant.payoff.Payoff;
import dev.motquant.payoff.Schedule;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.problem.Claim;
import dev.motquant.problem.FixedLaw;
import dev.motquant.problem.KnownPrice;
import dev.motquant.problem.Martingale;
import dev.motquant.problem.PayoffClaim;
import dev.motquant.problem.PriceRange;
import dev.motquant.problem.WarmStart;
import dev.motquant.service.Limits;
import dev.motquant.service.discretisation.Discretisation;
import dev.motquant.service.discretisation.ProblemSize;
import dev.motquant.solver.BoundsSolver;
import dev.motquant.solver.ExercisedBounds;
import dev.motquant.solver.Solution;
import dev.motquant.solver.SolverChoice;
import dev.motquant.solver.search.PlanForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a bounds request, on any discretisation of its laws, to the solver and back.
 *
 * @param payoffs the request's own, and then each constraint's
 * @param rule the rule of exercise for the lower bound, if it is settled; otherwise each discretisation gets its best
 */
public record Pricer(
        BoundsRequest request,
        List<Payoff> payoffs,
        @Nullable ExerciseRule rule) {

    /** The share of the progress that choosing a rule of exercise stands for. */
    private static final double CHOOSING = 0.5;

    /** Reads the request's payoff, with any dates of exercise. */
    public static Payoff payoff(BoundsRequest request, int dates, int assets) {
        List<Integer> exercise = ExerciseDates.read(request.exercise(), dates);
        return Refusal.within("/payoff", () -> Payoff.parse(request.payoff(), Schedule.plain(dates), assets, exercise));
    }

    /** Reads and checks the constraints. */
    public static Pricer of(BoundsRequest request, Payoff payoff) {
        List<Payoff> payoffs = new ArrayList<>(List.of(payoff));
        for (BoundsRequest.Constraint constraint : request.knownPrices()) {
            payoffs.add(Refusal.within("/constraints/" + (payoffs.size() - 1), () -> read(constraint, payoff)));
        }
        return new Pricer(request, payoffs, null);
    }

    public Pricer withConstraints(List<BoundsRequest.Constraint> others) {
        return new Pricer(
                request.withConstraints(others), of(request.withConstraints(others), payoffs.get(0)).payoffs, rule);
    }

    public Pricer following(ExerciseRule settled) {
        return new Pricer(request, payoffs, settled);
    }

    public Optional<ExerciseRight> right() {
        return payoffs.get(0).right();
    }

    /** Whether a rule of exercise is still to be chosen. */
    public boolean needsRule() {
        return rule == null && right().isPresent() && request.sides().contains(Side.LOWER);
    }

    /**
     * The functions of the prices that a discretisation must serve. They are the payoffs, but that a right of exercise
     * comes first as all its chances together, and last as the payoff under the rule.
     */
    public List<Payoff> guides() {
        List<Payoff> guides = new ArrayList<>(payoffs);
        guides.set(0, payoffs.get(0).inPricesAlone());
        right().ifPresent(right -> guides.add(right.following(rule == null ? right.last() : rule)));
        return guides;
    }

    /**
     * What the solve will take. A problem past a limit is refused.
     *
     * @param discretisation builds the problem, where the counts of its atoms do not tell
     */
    public Workload workload(ProblemSize size, Supplier<Discretisation> discretisation, Limits limits) {
        Supplier<BoundsProblem> problem = () -> problem(discretisation.get());
        ExerciseRight right = right().orElse(null);
        if (right == null) {
            return new Sizing(request, payoffs, size, request.sides().size(), limits).workload(problem);
        }
        Workload work = new Workload(0, 0);
        if (request.sides().contains(Side.UPPER)) {
            long[] atoms = size.atoms().clone();
            right.chances().forEach(chance -> atoms[chance.date()] = (long) (2.0 * atoms[chance.date()]));
            work = new Sizing(request, payoffs, new ProblemSize(size.assets(), atoms, size.margins()), 1, limits)
                    .workload(problem);
        }
        return request.sides().contains(Side.LOWER) ? work.plus(underRules(right, size, problem, limits)) : work;
    }

    /** Of the rules still to be tried, the one that can exercise first needs as many states as any. */
    private Workload underRules(ExerciseRight right, ProblemSize size, Supplier<BoundsProblem> problem, Limits limits) {
        ExerciseRule sized =
                rule != null ? rule : new ExerciseRule(right.chances().get(0).number(), 0);
        List<Payoff> ruled = new ArrayList<>(payoffs);
        ruled.set(0, right.following(sized));
        Workload one = new Sizing(request, ruled, size, 1, limits)
                .workload(() -> ExercisedBounds.following(problem.get(), sized));
        long solves = rule != null || right.chances().size() == 1 ? 1 : 1 + ExercisedBounds.TRIALS;
        return new Workload(solves * one.columns(), one.bytes(), one.nativeBytes());
    }

    /**
     * The best rule of exercise, of those that are tried.
     *
     * @param base the discretisation that sets their thresholds
     * @param discretisations the one to try each rule on
     */
    public ExerciseRule bestRule(
            Discretisation base, Function<ExerciseRule, Discretisation> discretisations, Monitor monitor) {
        return ExercisedBounds.rule(
                problem(base),
                (each, part) -> {
                    Discretisation own = discretisations.apply(each);
                    return following(each)
                            .solve(problem(own), own, Set.of(Side.LOWER), PlanForm.ANY, part)
                            .bound(Side.LOWER)
                            .value();
                },
                monitor);
    }

    /** The certified bounds. Their total time is for the caller to fill in. */
    public BoundsResponse price(Discretisation discretisation, double quantisationSeconds, Monitor monitor) {
        if (needsRule()) {
            return following(bestRule(discretisation, any -> discretisation, Stage.step(monitor, 0, CHOOSING)))
                    .price(discretisation, quantisationSeconds, Stage.step(monitor, CHOOSING, 1));
        }
        BoundsProblem problem = problem(discretisation);
        PlanForm form = request.includes(BoundsRequest.Include.PLAN) ? PlanForm.VERTEX : PlanForm.ANY;
        Solution solution = solve(problem, discretisation, request.sides(), form, monitor);
        return Findings.of(this, discretisation, problem, solution, quantisationSeconds)
                .response(request);
    }

    private Solution solve(
            BoundsProblem problem, Discretisation discretisation, Set<Side> sides, PlanForm form, Monitor monitor) {
        WarmStart start = WarmStart.ofPlans(discretisation.steps());
        try {
            return rule == null
                    ? BoundsSolver.solve(problem, sides, request.chosenSolver(), form, start, monitor)
                    : ExercisedBounds.solve(problem, rule, sides, request.chosenSolver(), form, start, monitor);
        } catch (Refusal refusal) {
            throw new ProofWriter(request, problem).withEvidence(refusal);
        }
    }

    private BoundsProblem problem(Discretisation discretisation) {
        List<Discretisation> parts =
                discretisation.assets().isEmpty() ? List.of(discretisation) : discretisation.assets();
        List<FixedLaw> laws = IntStream.range(0, discretisation.laws().size())
                .mapToObj(t -> new FixedLaw(
                        parts.stream().map(part -> part.measures().get(t)).toList()))
                .collect(Collectors.toCollection(ArrayList::new));
        right().ifPresent(right -> right.chances()
                .forEach(chance ->
                        laws.set(chance.date(), laws.get(chance.date()).withDecision())));
        List<KnownPrice> knownPrices = new ArrayList<>();
        for (BoundsRequest.Constraint known : request.knownPrices()) {
            int index = knownPrices.size();
            knownPrices.add(new KnownPrice(
                    claim(1 + index, "/constraints/" + index + "/payoff"),
                    new PriceRange(
                            Objects.requireNonNullElse(known.lower(), Double.NEGATIVE_INFINITY),
                            Objects.requireNonNullElse(known.upper(), Double.POSITIVE_INFINITY))));
        }
        Martingale martingale = new Martingale(request.discretisation().allowedDrift());
        return new BoundsProblem(laws, discretisation.forwards(), martingale, claim(0, "/payoff"), knownPrices);
    }

    /** The dense solver is a second opinion, so it relies on no analysis of the payoff. */
    private Claim claim(int index, String pointer) {
        return new PayoffClaim(payoffs.get(index), pointer, request.chosenSolver() != SolverChoice.DENSE);
    }

    private static Payoff read(BoundsRequest.Constraint constraint, Payoff like) {
        String text = constraint.priced().payoff();
        return Refusal.within("/payoff", () -> Payoff.parse(text, like.dates(), like.assets()));
    }
}
