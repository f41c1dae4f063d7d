package dev.motquant.contract;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.swagger.v3.oas.annotations.media.Schema;

/** How strictly the prices must form a martingale. */
@Schema(name = "Martingale", description = "How strictly the prices must form a martingale.")
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = MartingaleSpec.Exact.class, name = "exact"),
    @JsonSubTypes.Type(value = MartingaleSpec.Relaxed.class, name = "relaxed"),
    @JsonSubTypes.Type(value = MartingaleSpec.None.class, name = "none")
})
public sealed interface MartingaleSpec {

    /** The largest E‖E[Y | X] − X‖₁ allowed: zero when exact, and infinite with no martingale condition. */
    double allowedDrift();

    @Schema(name = "ExactMartingale", description = "E[Y | X] = X.")
    record Exact() implements MartingaleSpec {

        @Override
        public double allowedDrift() {
            return 0;
        }
    }

    @Schema(name = "RelaxedMartingale", description = "E‖E[Y | X] − X‖₁ is at most the tolerance.")
    record Relaxed(
            @Schema(description = "The mean drift allowed, in price units; zero or more.", requiredMode = REQUIRED)
            Double tolerance)
            implements MartingaleSpec {

        @Override
        public double allowedDrift() {
            return Fields.nonNegative(tolerance, "/martingale/tolerance");
        }
    }

    @Schema(name = "NoMartingale", description = "Classic optimal transport: only the marginals bind.")
    record None() implements MartingaleSpec {

        @Override
        public double allowedDrift() {
            return Double.POSITIVE_INFINITY;
        }
    }
}
