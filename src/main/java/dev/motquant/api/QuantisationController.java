package dev.motquant.api;

import dev.motquant.contract.QuantisationRequest;
import dev.motquant.contract.QuantisationResponse;
import dev.motquant.service.discretisation.QuantisationService;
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
@Tag(name = "Quantisations", description = "The atoms that stand for each law.")
class QuantisationController {

    private final Dispatcher dispatcher;
    private final QuantisationService service;

    QuantisationController(Dispatcher dispatcher, QuantisationService service) {
        this.dispatcher = dispatcher;
        this.service = service;
    }

    @Operation(
            summary = "The quantised marginals, with their errors",
            description = "Replaces each marginal by a discrete measure, and returns the plan that couples them and"
                    + " each one's distance from its law beside the diameter bound.")
    @ApiResponse(
            responseCode = "200",
            description = "The discrete measures.",
            content = @Content(schema = @Schema(implementation = QuantisationResponse.class)))
    @PostMapping(
            path = "/v1/quantisations",
            consumes = MediaType.APPLICATION_JSON_VALUE,
            produces = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<Object> quantisations(
            @RequestBody QuantisationRequest request, @Parameter(hidden = true) @RequestHeader HttpHeaders headers) {
        return dispatcher.answer(service, request, headers);
    }
}
