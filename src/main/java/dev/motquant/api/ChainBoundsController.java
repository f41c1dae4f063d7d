package dev.motquant.api;

import dev.motquant.contract.ChainBoundsFields;
import dev.motquant.contract.ChainBoundsOrder;
import dev.motquant.contract.ChainBoundsRequest;
import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.service.chains.ChainBoundsService;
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
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.multipart.MultipartHttpServletRequest;

@RestController
@Tag(name = "Chains")
@RequestMapping(
        path = "/v1/chains/bounds",
        produces = {MediaType.APPLICATION_JSON_VALUE, TradeSheet.MEDIA_TYPE})
@ApiResponse(
        responseCode = "200",
        description = "The bounds and their hedges, or as CSV the trades to make today.",
        content = {
            @Content(
                    mediaType = MediaType.APPLICATION_JSON_VALUE,
                    schema = @Schema(implementation = ChainBoundsResponse.class)),
            @Content(mediaType = TradeSheet.MEDIA_TYPE, schema = @Schema(type = "string"))
        })
class ChainBoundsController {

    /** A generated client can send only one media type to an address, so the form has a second. */
    static final String UPLOAD = "/upload";

    private static final String ID = "chainBounds";
    private static final String SUMMARY = "Bounds and a hedge in listed options";
    private static final String DESCRIPTION = "Finds the least and the greatest price of a payoff over all martingales"
            + " that price each option inside its spread. Each comes with a portfolio that is proved to hold at every"
            + " price in the domain. The examples send quotes as JSON. To send a file, choose"
            + " `multipart/form-data` beside **Request body**: try [this sample](" + WebConfiguration.SAMPLE_CHAIN
            + ") with the expiries `2026-06-18,2026-12-18`.";

    private final Dispatcher dispatcher;
    private final ChainBoundsService service;

    ChainBoundsController(Dispatcher dispatcher, ChainBoundsService service) {
        this.dispatcher = dispatcher;
        this.service = service;
    }

    @Operation(operationId = ID, summary = SUMMARY, description = DESCRIPTION)
    @PostMapping(consumes = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<Object> fromQuotes(
            @RequestBody ChainBoundsRequest request, @Parameter(hidden = true) @RequestHeader HttpHeaders headers) {
        return dispatcher.answer(service, ChainBoundsOrder.of(request), headers);
    }

    @Operation(operationId = ID, summary = SUMMARY, description = DESCRIPTION)
    @ChainParts(ChainBoundsFields.class)
    @PostMapping(consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    ResponseEntity<Object> fromFiles(
            @Parameter(hidden = true) MultipartHttpServletRequest request,
            @Parameter(hidden = true) @RequestHeader HttpHeaders headers) {
        ChainForm form = ChainForm.read(request, ChainBoundsFields.class);
        return dispatcher.answer(
                service, ChainBoundsOrder.of(form.fields(ChainBoundsFields.class), form.upload()), headers);
    }

    @Operation(
            operationId = "uploadChainBounds",
            summary = "The same from a file, for generated clients",
            description = "Takes the form of `/v1/chains/bounds`, and answers as that route does.")
    @ChainParts(ChainBoundsFields.class)
    @PostMapping(path = UPLOAD, consumes = MediaType.MULTIPART_FORM_DATA_VALUE)
    ResponseEntity<Object> fromFilesOnly(
            @Parameter(hidden = true) MultipartHttpServletRequest request,
            @Parameter(hidden = true) @RequestHeader HttpHeaders headers) {
        return fromFiles(request, headers);
    }
}
