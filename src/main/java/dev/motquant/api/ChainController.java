package dev.motquant.api;

import dev.motquant.contract.ChainFields;
import dev.motquant.contract.ChainRequest;
import dev.motquant.contract.ChainResponse;
import dev.motquant.service.chains.ChainService;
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
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartHttpServletRequest;

@RestController
@Tag(name = "Chains", description = "From the bids and asks of listed options.")
class ChainController {

    private final Dispatcher dispatcher;
    private final ChainService service;

    ChainController(Dispatcher dispatcher, ChainService service) {
        this.dispatcher = dispatcher;
        this.service = service;
    }

    @Operation(
            summary = "An option-chain file, read into expiries and quotes",
            description =
                    "Reads a chain as it was downloaded, fits each expiry's forward and discount factor by put–call"
                            + " parity, and lists the arbitrage among the quotes. Only the file is needed: where it is"
                            + " ambiguous, the answer names the field that settles it. Try [this sample]("
                            + WebConfiguration.SAMPLE_CHAIN + ").")
    @ApiResponse(
            responseCode = "200",
            description = "The chain.",
            content = @Content(schema = @Schema(implementation = ChainResponse.class)))
    @ChainParts(ChainFields.class)
    @PostMapping(
            path = "/v1/chains",
            consumes = MediaType.MULTIPART_FORM_DATA_VALUE,
            produces = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<Object> chains(
            @Parameter(hidden = true) MultipartHttpServletRequest form,
            @Parameter(hidden = true) @RequestHeader HttpHeaders headers) {
        ChainForm parts = ChainForm.read(form, ChainFields.class);
        return dispatcher.answer(service, new ChainRequest(parts.upload(), parts.fields(ChainFields.class)), headers);
    }
}
