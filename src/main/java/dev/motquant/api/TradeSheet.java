package dev.motquant.api;

import static dev.motquant.core.Numbers.show;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.QuotedBound;
import dev.motquant.contract.ChainBoundsResponse.Rule;
import dev.motquant.contract.ChainBoundsResponse.TimelineDate;
import dev.motquant.contract.ExpiryQuotes;
import dev.motquant.contract.HedgeJson;
import dev.motquant.contract.Portfolio;
import dev.motquant.contract.Portfolio.Trade;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;

/** Writes what each hedge holds today as CSV: a row for each option, each constraint, the forward and the cash. It reads nothing. */
final class TradeSheet extends AbstractHttpMessageConverter<ChainBoundsResponse> {

    static final String MEDIA_TYPE = "text/csv";

    private static final CSVFormat FORMAT = CSVFormat.RFC4180
            .builder()
            .setHeader("bound", "expiry", "root", "type", "strike", "quantity", "price", "cost", "note")
            .get();

    /** The places where a cell can start, whichever delimiter a spreadsheet assumes, that a formula's sign follows. */
    private static final Pattern FORMULA = Pattern.compile("(^|[,;\\t\\r\\n])(?=[\\s\"]*[=+\\-@＝＋－＠])");

    private static final int MOST_RANGES = 13;

    TradeSheet() {
        super(StandardCharsets.UTF_8, MediaType.parseMediaType(MEDIA_TYPE));
    }

    @Override
    protected boolean supports(Class<?> type) {
        return type == ChainBoundsResponse.class;
    }

    @Override
    protected boolean canRead(@Nullable MediaType mediaType) {
        return false;
    }

    @Override
    protected ChainBoundsResponse readInternal(Class<? extends ChainBoundsResponse> type, HttpInputMessage message) {
        throw new UnsupportedOperationException();
    }

    @Override
    protected void writeInternal(ChainBoundsResponse response, HttpOutputMessage message) throws IOException {
        CSVPrinter sheet = new CSVPrinter(new OutputStreamWriter(message.getBody(), StandardCharsets.UTF_8), FORMAT);
        write(sheet, "lower", response.lower(), response);
        write(sheet, "upper", response.upper(), response);
        sheet.flush();
    }

    private static void write(CSVPrinter sheet, String side, @Nullable QuotedBound bound, ChainBoundsResponse response)
            throws IOException {
        if (bound == null) {
            return;
        }
        Portfolio hedge = bound.hedge();
        for (ExpiryQuotes expiry : response.expiries()) {
            for (Trade trade : hedge.trades()) {
                if (trade.expiry().equals(expiry.expiry())) {
                    sheet.printRecord(
                            side,
                            trade.expiry(),
                            text(expiry.root()),
                            trade.type(),
                            trade.strike(),
                            trade.quantity(),
                            trade.price(),
                            tidy(trade.quantity() * trade.price()),
                            "");
                }
            }
        }
        List<HedgeJson.Claim> claims = Objects.requireNonNullElse(hedge.constraints(), List.of());
        for (int c = 0; c < claims.size(); c++) {
            HedgeJson.Claim claim = claims.get(c);
            sheet.printRecord(
                    side,
                    "",
                    "",
                    "constraint",
                    "",
                    tidy(claim.quantity()),
                    claim.price(),
                    tidy(claim.quantity() * claim.price()),
                    text(Objects.requireNonNull(response.constraints()).get(c).payoff()));
        }
        TimelineDate first = response.timelineOrExpiries().get(0);
        String delta = hedge.resolution() != null
                ? "The hedge also needs the later positions that /v1/holdings gives."
                : hedge.delta() == null ? "" : "The hedge also needs the delta in the JSON response.";
        sheet.printRecord(
                side,
                first.date(),
                text(response.expiries().get(0).root()),
                "forward",
                first.forward(),
                tidy(hedge.forward()),
                0,
                0,
                delta);
        Rule rule = bound.exerciseRule();
        double cash = tidy(hedge.cash());
        sheet.printRecord(
                side,
                "",
                "",
                "cash",
                "",
                cash,
                1,
                cash,
                text((rule == null ? "" : rule.text() + " ") + caveats(response)));
    }

    /** The same number, with 0 for −0. */
    private static double tidy(double value) {
        return value + 0.0;
    }

    private static String caveats(ChainBoundsResponse response) {
        List<String> ranges = response.domain().stream()
                .map(range -> show(range.lower()) + " to " + show(range.upper()))
                .toList();
        String domain = ranges.size() <= MOST_RANGES
                ? String.join(", then ", ranges)
                : ranges.get(0) + " on the first date, and " + ranges.get(ranges.size() - 1)
                        + " on the last; see the JSON response for those between";
        return ("The hedge holds at prices from " + domain + ". " + String.join(" ", response.warnings())).strip();
    }

    /** Text from a user's file, with an apostrophe wherever a spreadsheet would start a formula. */
    private static String text(@Nullable String text) {
        return FORMULA.matcher(Objects.requireNonNullElse(text, "")).replaceAll("$1'");
    }
}
