package dev.motquant.contract;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.swagger.v3.oas.annotations.media.Schema;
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
    @JsonSubTypes.Type(value = Marginal.Mixture.class, name = "mixture"),
    @JsonSubTypes.Type(value = Marginal.Density.class, name = "density"),
    @JsonSubTypes.Type(value = Marginal.Calls.class, name = "calls"),
    @JsonSubTypes.Type(value = Marginal.Smile.class, name = "smile"),
    @JsonSubTypes.Type(value = Marginal.Svi.class, name = "svi"),
    @JsonSubTypes.Type(value = Marginal.Product.class, name = "product"),
    @JsonSubTypes.Type(value = Marginal.Margins.class, name = "margins")
})
public sealed interface Marginal {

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

    @Schema(name = "MixtureMarginal", description = "A weighted mixture of laws.")
    record Mixture(
            @Schema(description = "The laws mixed, all of the same assets.", requiredMode = REQUIRED)
            List<Marginal> components,

            @Schema(description = "The probability of each component; they sum to 1. Default: equal.")
            double @Nullable [] weights)
            implements Marginal {}

    @Schema(name = "DensityMarginal", description = "A density that is linear between points and zero outside them.")
    record Density(
            @Schema(description = "The prices, ascending. A price given twice makes a jump.", requiredMode = REQUIRED)
            double[] points,

            @Schema(
                    description = "The density at each point, per unit of price. It is rescaled to integrate to 1.",
                    requiredMode = REQUIRED)
            double[] values)
            implements Marginal {}

    @Schema(name = "CallsMarginal", description = "The law of greatest entropy that reprices these calls.")
    record Calls(
            @Schema(description = "The strikes, in any order; none is negative.", requiredMode = REQUIRED)
            double[] strikes,

            @Schema(
                    description = "Today's price of each call, in the currency of the strikes.",
                    requiredMode = REQUIRED)
            double[] prices,

            @Schema(description = "The forward price, which is the mean; positive.", requiredMode = REQUIRED)
            Double forward,

            @Schema(description = "The discount factor to the expiry. Default: 1.") @Nullable
            Double discount)
            implements Marginal {}

    @Schema(name = "SmileMarginal", description = "The law of greatest entropy with these implied volatilities.")
    record Smile(
            @Schema(description = "The strikes, in any order; positive.", requiredMode = REQUIRED)
            double[] strikes,

            @Schema(description = "The yearly Black volatility at each strike, 0.2 for 20%.", requiredMode = REQUIRED)
            double[] volatilities,

            @Schema(description = "The forward price, which is the mean; positive.", requiredMode = REQUIRED)
            Double forward,

            @Schema(description = "The time to this date, in years.", requiredMode = REQUIRED)
            Double expiry)
            implements Marginal {}

    @Schema(
            name = "SviMarginal",
            description = "A raw SVI slice: at k = log(strike / forward), the total implied variance is"
                    + " a + b (rho (k - m) + sqrt((k - m)^2 + sigma^2)).")
    record Svi(
            @Schema(
                    description = "The level of total variance, volatility squared times years.",
                    requiredMode = REQUIRED)
            Double a,

            @Schema(description = "The steepness of the wings; not negative.", requiredMode = REQUIRED)
            Double b,

            @Schema(description = "The skew, from -1 to 1.", requiredMode = REQUIRED)
            Double rho,

            @Schema(description = "The centre, in log-moneyness.", requiredMode = REQUIRED)
            Double m,

            @Schema(
                    description = "The width of the rounded bottom, in log-moneyness; positive.",
                    requiredMode = REQUIRED)
            Double sigma,

            @Schema(description = "The forward price, which is the mean; positive.", requiredMode = REQUIRED)
            Double forward)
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
