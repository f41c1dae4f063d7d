package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.motquant.core.Code;
import dev.motquant.core.Numbers;
import dev.motquant.core.Refusal;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of {@code POST /v1/quantisations}. */
@Schema(description = "The laws of the prices on some dates, to be replaced by discrete measures.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record QuantisationRequest(
        @Schema(
                description = "The law of the prices on each date, earliest first. Required, unless a `samples`"
                        + " coupling stands in for it.")
        @Nullable
        List<Marginal> marginals,

        @Schema(
                description = "The coupling whose cells are averaged. Default: `auto`; for `barycentric`, none, which"
                        + " quantises each date by itself.")
        @Nullable
        CouplingSpec coupling,

        @Schema(
                description = "The cells of each date, or one description for all. Default: chosen from `cells`;"
                        + " discrete marginals are used as given.")
        @Nullable
        List<PartitionSpec> partitions,

        @Schema(
                description = "The most cells in each date's default partition, over all assets. Default: chosen from"
                        + " the coupling and the numbers of dates and assets.")
        @Nullable
        Integer cells,

        @Schema(description = "The p of the errors W_p, from 1 to 16. Default: 1.") @Nullable
        Double order,

        @Schema(description = "The quantisation. Default: `martingale`, and `u` for more than two dates on the line.")
        @Nullable
        Method method,

        @Schema(
                description = "Whether marginals with arbitrage are moved to the nearest without, instead of being"
                        + " refused. Default: false.")
        @Nullable
        Boolean repair,

        @Schema(
                description = "With `proportional`, the martingale is each price divided by its marginal's mean."
                        + " Default: `none`.")
        @Nullable
        Drift drift) {

    private static final double MAX_ORDER = 16;

    public DiscretisationSpec discretisation() {
        return new DiscretisationSpec(marginals, coupling, partitions, cells, method, null, repair, drift);
    }

    /** The order, checked, with the default applied. */
    public double chosenOrder() {
        if (order != null && !(order >= 1 && order <= MAX_ORDER)) {
            throw Refusal.of(
                    Code.INVALID_VALUE,
                    "/order",
                    "The order is %s. Give one from 1 to %s.",
                    Numbers.show(order),
                    Numbers.show(MAX_ORDER));
        }
        return order == null ? 1 : order;
    }
}
