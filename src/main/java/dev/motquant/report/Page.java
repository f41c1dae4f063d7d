package dev.motquant.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.motquant.job.Sha256;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.HexFormat;
import org.springframework.core.io.ClassPathResource;

/**
 * A whole report.
 *
 * @param live whether its job has yet to end, so that the page will change
 */
public record Page(String html, boolean live) {

    private static final String STYLE = read("report/report.css");
    private static final String CHARTS = read("report/charts.js");
    private static final String ECHARTS = read("echarts/echarts.min.js");

    /** Nothing may be fetched, and no script or style may run but the page's own. */
    public static final String POLICY = "default-src 'none'; script-src " + digest(ECHARTS) + " " + digest(CHARTS)
            + "; style-src " + digest(STYLE) + "; img-src data:; base-uri 'none'; form-action 'none'";

    /** The policy is in the page too, since a file has no headers. The empty icon stops a request for one. */
    private static final String FRAME = """
            <!doctype html>
            <html lang="en-GB">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="%s">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            %s
            <style>%s</style>
            </head>
            <body>
            %s
            %s
            </body>
            </html>
            """;

    /** A page with no chart has no script. */
    static Page of(String title, Html body, boolean live) {
        boolean charts = body.markup().contains("<figure");
        String scripts = charts ? "<script>" + ECHARTS + "</script>\n<script>" + CHARTS + "</script>" : "";
        return new Page(
                FRAME.formatted(POLICY, Html.tag("title", title).markup(), STYLE, body.markup(), scripts), live);
    }

    /** A browser turns CR LF into LF before it takes a digest. */
    private static String read(String resource) {
        try {
            return new ClassPathResource(resource, Page.class.getClassLoader())
                    .getContentAsString(UTF_8)
                    .replace("\r\n", "\n");
        } catch (IOException missing) {
            throw new UncheckedIOException(missing);
        }
    }

    private static String digest(String source) {
        return "'sha256-" + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Sha256.hex(source))) + "'";
    }
}
