package dev.motquant.api;

import dev.motquant.contract.HoldingsRequest;
import dev.motquant.contract.HoldingsResponse;
import dev.motquant.service.chains.HoldingsService;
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
@Tag(name = "Chains")
class HoldingsController {

    private final Dispatcher dispatcher;
    private final HoldingsService service;

    HoldingsController(Dispatcher dispatcher, HoldingsService service) {
        this.dispatcher = dispatcher;
        this.service = service;
    }

    @Operation(
            summary = "What a hedge holds, given what has happened",
            description =
                    "Takes a result of `/v1/chains/bounds` and paths of prices, and gives the forward contracts to"
                            + " hold along each. With the hedge's cash and trades, and all payments discounted to today, they"
                            + " end above the claim for `upper` and below it for `lower`.")
    @ApiResponse(
            responseCode = "200",
            description = "The positions along each path.",
            content = @Content(schema = @Schema(implementation = HoldingsResponse.class)))
    @PostMapping(
            path = "/v1/holdings",
            consumes = MediaType.APPLICATION_JSON_VALUE,
            produces = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<Object> holdings(
            @RequestBody HoldingsRequest request, @Parameter(hidden = true) @RequestHeader HttpHeaders headers) {
        return dispatcher.answer(service, request, headers);
    }
}
