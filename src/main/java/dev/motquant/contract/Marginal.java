package dev.motquant.contract;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.motquant.measure.Law;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The law of the prices on one date, as a request describes it. */
@Schema(description = "The law of the prices on one date.")
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Marginal.Uniform.class, name = "uniform"),
    @JsonSubTypes.Type(value = Marginal.Normal.class, name = "normal"),
    @JsonSubTypes.Type(value = Marginal.Lognormal.class, name = "lognormal"),
    @JsonSubTypes.Type(value = Marginal.Discrete.class, name = "discrete"),
    @JsonSubTypes.Type(value = Marginal.Product.class, name = "product"),
    @JsonSubTypes.Type(value = Marginal.Margins.class, name = "margins")
})
public sealed interface Marginal {

    /**
     * The law described, checked in full. A law of one asset is always a {@code LineLaw}. Refusals point into this
     * description.
     *
     * @param repair whether quotes with butterfly arbitrage are mended instead of refused
     * @param warnings receives a sentence for each change made to what was given
     */
    default Law toLaw(boolean repair, List<String> warnings) {
        return new MarginalReader(repair, warnings).read(this);
    }

    /** The law described, with no repair and no report of rescaled weights. */
    default Law toLaw() {
        return toLaw(false, new ArrayList<>());
    }

    /**
     * The laws of a request's {@code marginals}, which must have one dimension. Refusals point at {@code /marginals},
     * and warnings name their date. Prefer this to reading the dates one by one, since quoted slices are then
     * interpolated together so that they stay in convex order.
     */
    static List<Law> toLaws(@Nullable List<Marginal> marginals, boolean repair, List<String> warnings) {
        return MarginalReader.readDates(marginals, repair, warnings);
    }

    @Schema(name = "UniformMarginal", description = "Uniform on an interval, or on a box for several assets.")
    record Uniform(
            @Schema(description = "The lowest price of each asset.", requiredMode = REQUIRED)
            Point lower,

            @Schema(description = "The highest price of each asset.", requiredMode = REQUIRED)
            Point upper)
            implements Marginal {}

    @Schema(name = "NormalMarginal", description = "Normal. Give either variance or covariance.")
    record Normal(
            @Schema(description = "The mean price of each asset.", requiredMode = REQUIRED)
            Point mean,

            @Schema(
                    description = "The variance of independent assets, in price squared: one for all, or one each."
                            + " Zero gives a known price.")
            @Nullable
            Point variance,

            @Schema(description = "The covariance matrix, in price squared. It may be singular.")
            double @Nullable [][] covariance)
            implements Marginal {}

    @Schema(name = "LognormalMarginal", description = "Lognormal, as in the Black-Scholes model.")
    record Lognormal(
            @Schema(description = "The mean price of each asset; positive.", requiredMode = REQUIRED)
            Point forward,

            @Schema(
                    description = "The yearly volatility, 0.2 for 20%: one for all assets, or one each.",
                    requiredMode = REQUIRED)
            Point volatility,

            @Schema(description = "The time to this date, in years.", requiredMode = REQUIRED)
            Double expiry,

            @Schema(description = "The correlation matrix of the log prices. Default: independent assets.")
            double @Nullable [][] correlation)
            implements Marginal {}

    @Schema(name = "DiscreteMarginal", description = "Finitely many points, such as a sample.")
    record Discrete(
            @Schema(description = "The prices, in any order; they may repeat.", requiredMode = REQUIRED)
            List<Point> points,

            @Schema(description = "The probability of each point; they sum to 1. Default: equal.")
            double @Nullable [] weights)
            implements Marginal {}

    @Schema(name = "ProductMarginal", description = "Independent assets.")
    record Product(
            @Schema(description = "The law of each asset.", requiredMode = REQUIRED)
            List<Marginal> factors) implements Marginal {}

    @Schema(name = "MarginsMarginal", description = "Assets whose own laws are fixed and whose dependence is free.")
    record Margins(
            @Schema(description = "The law of each asset.", requiredMode = REQUIRED)
            List<Marginal> factors) implements Marginal {}
}
