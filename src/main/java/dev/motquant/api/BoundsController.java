package dev.motquant.api;

import dev.motquant.contract.BoundsRequest;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.service.bounds.BoundsService;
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
@Tag(name = "Bounds", description = "From the law of the prices on each date.")
class BoundsController {

    private final Dispatcher dispatcher;
    private final BoundsService service;

    BoundsController(Dispatcher dispatcher, BoundsService service) {
        this.dispatcher = dispatcher;
        this.service = service;
    }

    @Operation(
            summary = "The lowest and highest price of a payoff",
            description = "Quantises the marginals, and finds the least and the greatest mean of the payoff over all"
                    + " martingales that have them. Each bound is checked against a model that attains it and a hedge"
                    + " that enforces it.")
    @ApiResponse(
            responseCode = "200",
            description = "The certified bounds.",
            content = @Content(schema = @Schema(implementation = BoundsResponse.class)))
    @PostMapping(
            path = "/v1/bounds",
            consumes = MediaType.APPLICATION_JSON_VALUE,
            produces = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<Object> bounds(
            @RequestBody BoundsRequest request, @Parameter(hidden = true) @RequestHeader HttpHeaders headers) {
        return dispatcher.answer(service, request, headers);
    }
}
