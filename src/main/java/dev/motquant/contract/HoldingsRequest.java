package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.motquant.core.Side;
import io.swagger.v3.oas.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The body of {@code POST /v1/holdings}. */
@Schema(description = "A hedge from `/v1/chains/bounds`, and the prices that have come about since.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record HoldingsRequest(
        @Schema(description = "A response of `/v1/chains/bounds`, with every digit. Any `plan` may be left out.")
        ChainBoundsResponse result,

        @Schema(description = "The bound whose hedge is held.")
        End bound,

        @Schema(
                description =
                        "Each path is the prices on the first k dates of the result's `timeline`, for any k from 0.")
        double[][] paths,

        @Schema(
                description = "For each path, the index in the timeline, from 0, of the date on which the holder"
                        + " exercised, or -1. Default: -1, or for a lower bound what its rule does.")
        int @Nullable [] exercised) {

    /** One end of the price range. */
    public enum End {
        @JsonProperty("lower")
        LOWER,
        @JsonProperty("upper")
        UPPER
    }

    public Side side() {
        return bound == End.LOWER ? Side.LOWER : Side.UPPER;
    }
}
