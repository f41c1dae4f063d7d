package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.motquant.contract.ChainBoundsResponse.DroppedQuote;
import dev.motquant.market.Skipped;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer of {@code POST /v1/chains}. */
@Schema(description = "An option chain, as read from its files.")
public record ChainResponse(
        @Schema(description = "The chain in a few lines. Null only in a result that was stored without one.") @Nullable
        Summary summary,

        @Schema(description = "The underlying's name. Null where the files give none.") @Nullable
        String underlying,

        @Schema(description = "The day of the quotes. Null where it is unknown.") @Nullable
        LocalDate quoteDate,

        @Schema(description = "The underlying's price, as given or as the files state it. Null where neither does.")
        @Nullable
        Double spot,

        @Schema(description = "The choices made in reading, and what looks wrong, the most important first.")
        List<String> warnings,

        @Schema(description = "The totals, which hold even where a list below is cut short.")
        Counts counts,

        @Schema(description = "The expiries in order. Where roots share a date, the standard one comes first.")
        List<ExpiryQuotes> expiries,

        @Schema(
                description =
                        "The static arbitrage among the quotes used, the most profitable first: 500 trades at most.")
        List<ArbitrageJson> arbitrage,

        @Schema(description = "Each row, or call or put in a row, that gave no quote: the first 20,000.")
        List<SkippedRow> skipped,

        @Schema(
                description = "Only with `marginals`: the quotes that they leave out, since no martingale fits them"
                        + " with the rest. Each `expiry` is followed by its root.")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        List<DroppedQuote> dropped) {

    public static final int MOST_TRADES = 500;
    public static final int MOST_SKIPPED = 20_000;

    /** What was read, in a few lines. */
    @Schema(name = "ChainSummary")
    public record Summary(
            @Schema(description = "The chain in a sentence or two.")
            String text,

            @Schema(description = "The names of the files.") List<String> files,

            @Schema(description = "The underlying's name. Null where the files give none.") @Nullable
            String underlying,

            @Schema(description = "The day of the quotes. Null where it is unknown.") @Nullable
            LocalDate quoteDate,

            @Schema(description = "The distinct maturities in order, as `expiries` in /v1/chains/bounds takes them.")
            List<String> expiries) {}

    /** The sizes of a chain. */
    @Schema(name = "ChainCounts")
    public record Counts(
            @Schema(description = "The distinct maturities. Roots that share one count once.")
            int expiries,

            @Schema(description = "The quotes read.") int quotes,

            @Schema(description = "Those of them that are checked and traded: by default, the out-of-the-money ones.")
            int used,

            @Schema(description = "The rows or options that gave no quote.")
            int skipped,

            @Schema(description = "The quotes that can be traded against the others for a sure profit.")
            int arbitrage) {}

    /** A {@link Skipped} in JSON. */
    public record SkippedRow(
            @Schema(description = "The file's name, with any sheet in brackets.")
            String file,

            @Schema(description = "The line, the sheet's row, or the record of a JSON file, from 1.")
            int line,

            @Schema(description = "Why it gave no quote.") String reason) {

        public static SkippedRow of(Skipped skipped) {
            return new SkippedRow(skipped.file(), skipped.line(), skipped.reason());
        }
    }
}
