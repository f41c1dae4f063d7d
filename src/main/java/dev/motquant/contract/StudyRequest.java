package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.media.Schema;

/** The body of {@code POST /v1/studies}: the fields of a bounds request, and {@code levels} beside them. */
@Schema(description = "A bounds request, and the numbers of cells to solve it with.")
public record StudyRequest(
        @JsonUnwrapped BoundsRequest bounds,

        @Schema(
                description = "Numbers of cells, each of which in turn replaces every count of cells in the request."
                        + " A limit needs three or more; five or more that double each time are best.",
                example = "[10, 20, 40, 80, 160]")
        int[] levels) {}
