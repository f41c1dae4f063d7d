package dev.motquant.report;

import dev.motquant.contract.HoldingsResponse;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The report of {@code /v1/holdings}. */
final class HoldingsReport {

    private static final int MOST_PATHS = 50;

    private HoldingsReport() {}

    static Html of(HoldingsResponse result) {
        double[][] positions = result.positions();
        int[] exercised = result.exercised();
        return Html.section(
                "Holdings",
                Html.tag("p", result.summary().text()),
                new HtmlTable<>(IntStream.range(0, positions.length).boxed().toList(), MOST_PATHS)
                        .text("Path", String::valueOf)
                        .text(
                                "Exercised at index",
                                p -> exercised == null || exercised[p] < 0 ? null : String.valueOf(exercised[p]))
                        .text(
                                "Units from today, and from each date",
                                p -> Arrays.stream(positions[p])
                                        .mapToObj(Format::number)
                                        .collect(Collectors.joining("; ")))
                        .html(null));
    }
}
