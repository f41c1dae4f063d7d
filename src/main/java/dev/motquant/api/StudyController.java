package dev.motquant.api;

import dev.motquant.contract.StudyRequest;
import dev.motquant.contract.StudyResponse;
import dev.motquant.service.study.StudyService;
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
@Tag(name = "Bounds")
class StudyController {

    private final Dispatcher dispatcher;
    private final StudyService service;

    StudyController(Dispatcher dispatcher, StudyService service) {
        this.dispatcher = dispatcher;
        this.service = service;
    }

    @Operation(
            summary = "Bounds over a list of sizes, with their rate and limit",
            description =
                    "Solves a bounds request once for each of `levels`, fits the order of convergence, and"
                            + " extrapolates to the continuous problem. Where the values support no limit, it gives the reason instead.")
    @ApiResponse(
            responseCode = "200",
            description = "The rows, and each side's limit.",
            content = @Content(schema = @Schema(implementation = StudyResponse.class)))
    @PostMapping(
            path = "/v1/studies",
            consumes = MediaType.APPLICATION_JSON_VALUE,
            produces = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<Object> studies(
            @RequestBody StudyRequest request, @Parameter(hidden = true) @RequestHeader HttpHeaders headers) {
        return dispatcher.answer(service, request, headers);
    }
}
