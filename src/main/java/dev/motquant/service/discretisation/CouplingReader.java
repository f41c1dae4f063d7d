package dev.motquant.service.discretisation;

import dev.motquant.contract.CouplingSpec;
import dev.motquant.contract.Marginal;
import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.coupling.Branch;
import dev.motquant.coupling.Coupling;
import dev.motquant.coupling.CouplingCheck;
import dev.motquant.coupling.DiscreteChain;
import dev.motquant.coupling.GaussianIncrements;
import dev.motquant.coupling.JointNoise;
import dev.motquant.coupling.KernelChain;
import dev.motquant.coupling.NoiseChain;
import dev.motquant.coupling.NoiseKind;
import dev.motquant.coupling.ProductCoupling;
import dev.motquant.coupling.SampledPaths;
import dev.motquant.measure.DiscreteMeasure;
import dev.motquant.measure.Law;
import dev.motquant.measure.Laws;
import dev.motquant.measure.LineLaw;
import dev.motquant.measure.Margins;
import dev.motquant.measure.Plan;
import dev.motquant.measure.ProductLaw;
import dev.motquant.measure.UniformLaw;
import dev.motquant.measure.order.OrderViolation;
import dev.motquant.quantisation.FineGridCoupling;
import dev.motquant.quantisation.FineGridCoupling.Join;
import dev.motquant.service.marginals.MarginalReader;
import dev.motquant.solver.Ordering;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the coupling that a request names, and checks one that it supplies.
 *
 * @param martingale whether a supplied coupling must be a martingale, beside having the marginals
 */
public record CouplingReader(List<Law> laws, boolean martingale, Monitor monitor, List<String> warnings) {

    static final String PROGRAMME = "linear-programme";
    static final String LEFT_CURTAIN = new CouplingSpec.LeftCurtain().typeName();

    /** Noise with less than this share of the last law's deviation is narrow. */
    private static final double NARROW = 0.01;

    /** A coupling, and the type that {@code auto} came to. */
    record Chosen(Coupling coupling, String name) {}

    /** Whether the request spells the coupling out, so that it may be wrong. */
    static boolean isSupplied(CouplingSpec spec) {
        return spec instanceof CouplingSpec.Kernel || spec instanceof CouplingSpec.Samples || noise(spec) != null;
    }

    static @Nullable Marginal noise(CouplingSpec spec) {
        if (spec instanceof CouplingSpec.Convolution convolution) {
            return convolution.noise();
        }
        return spec instanceof CouplingSpec.Scaling scaling ? scaling.factor() : null;
    }

    static boolean needsProgramme(CouplingSpec spec, List<Law> laws) {
        return spec instanceof CouplingSpec.Auto
                && !Laws.haveIndependentAssets(laws)
                && laws.stream().allMatch(Laws::isDiscrete);
    }

    /** A martingale plan from each measure to the next, in any dimension, or a refusal with the witness. */
    static List<Plan> programmed(List<DiscreteMeasure> measures, Monitor monitor) {
        List<Plan> steps = new ArrayList<>();
        for (int t = 1; t < measures.size(); t++) {
            Ordering ordering = Ordering.of(measures.get(t - 1), measures.get(t), monitor);
            if (ordering instanceof Ordering.Unordered unordered) {
                throw OrderViolation.of(unordered.witness(), measures.get(t - 1), measures.get(t))
                        .refusal("/marginals/" + t);
            }
            steps.add(((Ordering.Ordered) ordering).plan());
        }
        return steps;
    }

    /** The coupling that {@code auto} stands for. */
    public static Coupling auto(List<Law> laws, Monitor monitor) {
        return new CouplingReader(laws, true, monitor, new ArrayList<>()).auto().coupling();
    }

    Chosen read(CouplingSpec spec) {
        if (spec instanceof CouplingSpec.Auto) {
            return auto();
        }
        return new Chosen(named(spec), spec.typeName());
    }

    private Coupling named(CouplingSpec spec) {
        if (spec instanceof CouplingSpec.Samples) {
            return new SampledPaths(laws.stream().map(Laws::enumerate).toList());
        }
        if (spec instanceof CouplingSpec.Convolution) {
            return withNoise(noise(spec), NoiseKind.ADDITIVE, "/coupling/noise");
        }
        if (spec instanceof CouplingSpec.Scaling) {
            return withNoise(noise(spec), NoiseKind.MULTIPLICATIVE, "/coupling/factor");
        }
        if (!Laws.haveIndependentAssets(laws)) {
            throw Refusal.of(
                    Code.INVALID_COUPLING,
                    "/coupling/type",
                    "The %s coupling works on the line, or axis by axis where the assets are independent, and these"
                            + " are not. Use auto, convolution, scaling or samples.",
                    spec.typeName());
        }
        if (spec instanceof CouplingSpec.Kernel kernel) {
            List<Branch> branches = Refusal.within("/coupling", () -> KernelReader.read(kernel));
            return axisByAxis(k -> kernel(branches, k));
        }
        if (spec instanceof CouplingSpec.Bass) {
            // Between normals or lognormals, the Bass martingale is Brownian motion or its exponential.
            return axisByAxis(k ->
                    derived(k).map(Chosen::coupling).orElseGet(() -> new FineGridCoupling(line(laws, k), Join.BASS)));
        }
        return axisByAxis(k -> curtain(k, spec instanceof CouplingSpec.LeftCurtain));
    }

    private Chosen auto() {
        if (Laws.haveIndependentAssets(laws)) {
            List<Chosen> axes = IntStream.range(0, assets())
                    .mapToObj(k -> derived(k).orElseGet(() -> new Chosen(curtain(k, true), LEFT_CURTAIN)))
                    .toList();
            String name = axes.stream().map(Chosen::name).distinct().collect(Collectors.joining(", "));
            return new Chosen(axisByAxis(k -> axes.get(k).coupling()), name);
        }
        if (laws.stream().allMatch(Laws::isDiscrete)) {
            List<DiscreteMeasure> measures = laws.stream().map(Laws::enumerate).toList();
            return new Chosen(new DiscreteChain(measures, programmed(measures, monitor)), PROGRAMME);
        }
        return GaussianIncrements.kind(laws)
                .flatMap(kind -> GaussianIncrements.of(laws, kind)
                        .map(noises -> new Chosen(chain(noises, kind), kind.couplingName())))
                .orElseThrow(() -> Refusal.of(
                        Code.COUPLING_REQUIRED,
                        "/coupling",
                        "No martingale between these laws can be derived: the assets are dependent, and the laws are"
                                + " neither all discrete, nor all normal or all lognormal with a covariance that grows."
                                + " Supply a convolution with its noise, a scaling with its factor, or samples from your"
                                + " own model."));
    }

    private Optional<Chosen> derived(int asset) {
        List<Law> line = List.copyOf(line(laws, asset));
        return GaussianIncrements.kind(line)
                .flatMap(kind -> GaussianIncrements.of(line, kind)
                        .map(noises -> line(noises, 0))
                        .filter(noises ->
                                NoiseChain.supports(noises) && isWide(noises, line.get(line.size() - 1), kind))
                        .map(noises ->
                                new Chosen(NoiseChain.of(line(laws, asset), noises, kind), kind.couplingName())));
    }

    /** Beyond one step, the nodes must resolve the narrowest noise across the whole of the last law. */
    private static boolean isWide(List<LineLaw> noises, Law last, NoiseKind kind) {
        double least = NARROW * GaussianIncrements.deviation(last.margin(0), kind);
        return noises.size() == 1
                || noises.stream()
                        .mapToDouble(noise -> GaussianIncrements.deviation(noise, kind))
                        .allMatch(deviation -> deviation == 0 || deviation >= least);
    }

    private Coupling curtain(int asset, boolean left) {
        List<LineLaw> line = line(laws, asset);
        // Each date doubles the routes of the closed form.
        if (line.size() > 8 || !line.stream().allMatch(UniformLaw.class::isInstance)) {
            return new FineGridCoupling(line, left ? Join.LEFT_CURTAIN : Join.RIGHT_CURTAIN);
        }
        return new KernelChain(
                line.get(0),
                IntStream.range(1, line.size())
                        .mapToObj(t ->
                                Branch.curtain((UniformLaw) line.get(t - 1), (UniformLaw) line.get(t), left ? 1 : -1))
                        .toList());
    }

    private Coupling kernel(List<Branch> branches, int asset) {
        List<LineLaw> line = line(laws, asset);
        for (int t = 1; t < line.size(); t++) {
            CouplingCheck check = new CouplingCheck(laws, t, monitor);
            check.kernel(branches, asset, martingale);
            check.marginal(new KernelChain(line.get(t - 1), List.of(branches)), asset);
        }
        return new KernelChain(line.get(0), Collections.nCopies(line.size() - 1, branches));
    }

    private Coupling withNoise(@Nullable Marginal given, NoiseKind kind, String pointer) {
        if (given == null) {
            return chain(
                    GaussianIncrements.of(laws, kind)
                            .orElseThrow(() -> Refusal.of(
                                    Code.COUPLING_REQUIRED,
                                    pointer,
                                    "This law can be derived only between %s marginals whose covariance grows. Give it,"
                                            + " or use the auto coupling.",
                                    kind == NoiseKind.ADDITIVE ? "normal" : "lognormal")),
                    kind);
        }
        Law read = Refusal.within(pointer, () -> perAsset(MarginalReader.law(given, false, warnings)));
        Law noise = martingale ? CouplingCheck.centred(read, kind, pointer) : read;
        for (int t = 1; t < laws.size(); t++) {
            new CouplingCheck(laws, t, monitor).noise(noise, kind);
        }
        return chain(Collections.nCopies(laws.size() - 1, noise), kind);
    }

    /** Noise on the line acts on each asset independently. */
    private Law perAsset(Law noise) {
        if (noise instanceof LineLaw line && assets() > 1) {
            return new ProductLaw(Collections.nCopies(assets(), line));
        }
        if (noise.dimension() != assets() || noise instanceof Margins) {
            throw Refusal.of(
                    Code.DIMENSION_MISMATCH, "", "Give a joint law of the marginals' %d assets, or of one.", assets());
        }
        return noise;
    }

    private Coupling chain(List<Law> noises, NoiseKind kind) {
        if (Laws.haveIndependentAssets(laws) && Laws.haveIndependentAssets(noises)) {
            return axisByAxis(k -> NoiseChain.of(line(laws, k), line(noises, k), kind));
        }
        return new JointNoise(laws.get(0), noises, kind);
    }

    private Coupling axisByAxis(IntFunction<Coupling> axis) {
        return ProductCoupling.of(
                IntStream.range(0, assets()).mapToObj(axis).toList(),
                laws.stream().map(Law::means).toList());
    }

    private int assets() {
        return laws.get(0).dimension();
    }

    private static List<LineLaw> line(List<Law> laws, int asset) {
        return laws.stream().map(law -> law.margin(asset)).toList();
    }
}
