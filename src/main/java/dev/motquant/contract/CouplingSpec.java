package dev.motquant.contract;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A martingale that joins the marginals, as a request describes it. */
@Schema(
        name = "Coupling",
        description = "The martingale whose cells are averaged. It applies from each date X to the next Y. One for the"
                + " line applies axis by axis where the assets are independent.")
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = CouplingSpec.Auto.class, name = "auto"),
    @JsonSubTypes.Type(value = CouplingSpec.LeftCurtain.class, name = "left-curtain"),
    @JsonSubTypes.Type(value = CouplingSpec.RightCurtain.class, name = "right-curtain"),
    @JsonSubTypes.Type(value = CouplingSpec.Bass.class, name = "bass"),
    @JsonSubTypes.Type(value = CouplingSpec.Convolution.class, name = "convolution"),
    @JsonSubTypes.Type(value = CouplingSpec.Scaling.class, name = "scaling"),
    @JsonSubTypes.Type(value = CouplingSpec.Kernel.class, name = "kernel"),
    @JsonSubTypes.Type(value = CouplingSpec.Samples.class, name = "samples")
})
public sealed interface CouplingSpec {

    /** The {@code type} that names this coupling in a request. */
    default String typeName() {
        return getClass().getSimpleName().replace("Curtain", "-curtain").toLowerCase(Locale.ROOT);
    }

    @Schema(
            name = "AutoCoupling",
            description = "Convolution for normals, scaling for lognormals, and otherwise the left curtain on each"
                    + " independent axis, or a plan found by linear programming between discrete laws.")
    record Auto() implements CouplingSpec {}

    @Schema(name = "LeftCurtainCoupling", description = "From the lowest up, each price spreads as little as it can.")
    record LeftCurtain() implements CouplingSpec {}

    @Schema(name = "RightCurtainCoupling", description = "The mirror image of the left curtain.")
    record RightCurtain() implements CouplingSpec {}

    @Schema(name = "BassCoupling", description = "The martingale nearest to Brownian motion.")
    record Bass() implements CouplingSpec {}

    @Schema(name = "ConvolutionCoupling", description = "Y = X + Z, with Z independent of X.")
    record Convolution(
            @Schema(description = "The law of Z, with mean 0, in price units. Default: derived, for normal marginals.")
            @Nullable
            Marginal noise)
            implements CouplingSpec {}

    @Schema(name = "ScalingCoupling", description = "Y = X·G, with G independent of X.")
    record Scaling(
            @Schema(description = "The law of G, with mean 1. Default: derived, for lognormal marginals.") @Nullable
            Marginal factor)
            implements CouplingSpec {}

    @Schema(name = "KernelCoupling", description = "X moves to one of a few prices that depend on it.")
    record Kernel(
            @Schema(
                    description = "The moves. At every x their probabilities sum to 1 and their mean is x.",
                    requiredMode = REQUIRED)
            List<Branch> branches)
            implements CouplingSpec {}

    @Schema(name = "KernelBranch", description = "One move of a kernel, as expressions in the earlier price x.")
    record Branch(
            @Schema(description = "Its probability.", example = "1/4", requiredMode = REQUIRED)
            Expression probability,

            @Schema(description = "The later price.", example = "-x/2 - 3/2", requiredMode = REQUIRED)
            Expression to) {}

    @Schema(name = "SamplesCoupling", description = "Draws from your own model. They stand in for the marginals.")
    record Samples(
            @Schema(description = "Each path as one point per date.", requiredMode = REQUIRED)
            List<List<Point>> paths,

            @Schema(description = "The probability of each path; they sum to 1. Default: equal.")
            double @Nullable [] weights)
            implements CouplingSpec {}
}
