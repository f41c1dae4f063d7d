package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of {@code POST /v1/convex-order}. */
@Schema(description = "Two laws, to be tested for convex order.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ConvexOrderRequest(
        @Schema(
                description =
                        "The earlier law and the later one: any laws on the line, or discrete laws of several assets.")
        List<Marginal> marginals,

        @Schema(
                description = "The number of atoms that stand for a continuous law in the plan. The verdict does not"
                        + " depend on it. Default: 100.")
        @Nullable
        Integer cells,

        @Schema(
                description =
                        "Whether to mend butterfly arbitrage, and to move an earlier law that is out of order to"
                                + " the nearest one in order. `ordered` still speaks of the earlier law before that move. Default: false.")
        @Nullable
        Boolean repair,

        @Schema(
                description = "`proportional` compares the laws with the later one scaled to the earlier one's"
                        + " forward. The measures are in actual prices, and the witness in scaled ones. Default: none.")
        @Nullable
        Drift drift) {

    public DiscretisationSpec discretisation() {
        return new DiscretisationSpec(marginals, null, null, cells, null, null, repair, drift);
    }
}
