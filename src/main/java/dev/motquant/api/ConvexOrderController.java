package dev.motquant.api;

import dev.motquant.contract.ConvexOrderRequest;
import dev.motquant.contract.ConvexOrderResponse;
import dev.motquant.service.order.ConvexOrderService;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Convex order", description = "Whether a martingale can join two laws.")
class ConvexOrderController {

    private final Dispatcher dispatcher;
    private final ConvexOrderService service;

    ConvexOrderController(Dispatcher dispatcher, ConvexOrderService service) {
        this.dispatcher = dispatcher;
        this.service = service;
    }

    @Operation(
            summary = "Whether two laws are in convex order",
            description = "Answers with a martingale plan that joins them, or with a convex function whose mean is"
                    + " larger under the first. Either proof is checked before it is returned.")
    @ApiResponse(
            responseCode = "200",
            description = "The verdict and its proof.",
            content = @Content(schema = @Schema(implementation = ConvexOrderResponse.class)))
    @PostMapping(
            path = "/v1/convex-order",
            consumes = MediaType.APPLICATION_JSON_VALUE,
            produces = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<Object> convexOrder(
            @RequestBody ConvexOrderRequest request, @Parameter(hidden = true) @RequestHeader HttpHeaders headers) {
        return dispatcher.answer(service, request, headers);
    }
}
