package dev.motquant.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.motquant.report.Page;
import dev.motquant.report.Reports;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Jobs")
class ReportController {

    private static final String REFRESH_SECONDS = "2";

    private final Reports reports;

    ReportController(Reports reports) {
        this.reports = reports;
    }

    /** Some generated clients accept only the JSON among a route's media types, which here is that of its errors. */
    @GetMapping(
            path = "/v1/jobs/{id}/report",
            produces = {MediaType.TEXT_HTML_VALUE, MediaType.APPLICATION_PROBLEM_JSON_VALUE})
    @ApiResponse(
            responseCode = "200",
            description = "The page.",
            content = @Content(mediaType = MediaType.TEXT_HTML_VALUE, schema = @Schema(type = "string")))
    @Operation(
            summary = "A job's report, as one HTML page",
            description = "The inputs, bounds, certificate and charts, in a page that can be saved, printed or mailed."
                    + " Until the job ends it shows the progress. Open this address in a browser, or press"
                    + " **Execute** and then **Download file**.")
    ResponseEntity<String> getJobReport(@Parameter(description = "The job's id.") @PathVariable String id) {
        Page page = reports.of(Caller.current(), id);
        HttpHeaders headers = new HttpHeaders();
        headers.setContentType(new MediaType(MediaType.TEXT_HTML, UTF_8));
        headers.setContentDisposition(
                ContentDisposition.inline().filename("motquant-" + id + ".html").build());
        // This makes Swagger UI offer the page as a file, instead of printing its source.
        headers.set("Content-Description", "File Transfer");
        headers.set("Content-Security-Policy", Page.POLICY);
        if (page.live()) {
            // A header, so that a saved copy does not reload for ever.
            headers.set("Refresh", REFRESH_SECONDS);
        }
        return ResponseEntity.ok().headers(headers).body(page.html());
    }
}
