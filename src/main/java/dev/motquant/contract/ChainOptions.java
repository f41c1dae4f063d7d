package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.motquant.market.reader.ReadOptions;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** The form fields that go with a chain's files, as they were typed. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ChainOptions(
        @Schema(
                description =
                        "The underlying to read where the files hold several, such as SPX or BTC. Default: the only one.")
        @Nullable
        String underlying,

        @Schema(
                description =
                        "The day of the quotes, such as 2026-01-30, or a moment such as 2026-01-30T16:00. It chooses among several and sets the times to expiry. Default: from the files.")
        @Nullable
        String quoteDate,

        @Schema(
                description =
                        "A flat, continuously compounded yearly rate, such as 0.04. It sets every discount factor. Default: put–call parity.")
        @Nullable
        String rate,

        @Schema(
                description =
                        "Forward prices, as in 2026-06-18=7014.5,2026-12-18=7114.2, or one per expiry in order. Default: put–call parity.")
        @Nullable
        String forwards,

        @Schema(
                description =
                        "Discount factors, written like forwards. They come before rate. Default: put–call parity.")
        @Nullable
        String discounts,

        @Schema(
                description =
                        "The underlying's price. With rate and dividendYield it gives the forwards that parity cannot. Default: the files' own, if rate is given.")
        @Nullable
        String spot,

        @Schema(description = "A continuous yearly yield, such as 0.013, for forwards from spot. Default: 0.") @Nullable
        String dividendYield,

        @Schema(
                description = "The quotes to check and to trade: those out of the money, or all. Default: otm.",
                allowableValues = {"otm", "all"})
        @Nullable
        String quotes,

        @Schema(
                description =
                        "The expiry of a file whose rows give none: a date, a tenor such as 3M, or years. Default: the date in its name.")
        @Nullable
        String expiry,

        @Schema(
                description = "The type of the options in a file whose rows give none. Default: from its name.",
                allowableValues = {"call", "put"})
        @Nullable
        String type,

        @Schema(
                description =
                        "Meanings for columns, by header or position, as in strike=Basis,callBid=Geld,callAsk=#4. Default: from the headers.")
        @Nullable
        String columns,

        @Schema(
                description =
                        "The order of the fields in a date such as 06/05/2026. Default: from the other dates in the file.",
                allowableValues = {"dmy", "mdy", "ymd"})
        @Nullable
        String dateOrder,

        @Schema(
                description = "The decimal mark. Default: from the numbers in the file.",
                allowableValues = {"point", "comma"})
        @Nullable
        String decimal,

        @Schema(
                description =
                        "The text's encoding, such as windows-1251. Default: a form of Unicode where it fits, or else the Western, Chinese or Japanese code page in which its headers are known.")
        @Nullable
        String encoding,

        @Schema(description = "The sheet of a workbook to read. Default: every sheet that holds quotes.") @Nullable
        String sheet,

        @Schema(
                description = "What an expiry that is a bare number counts. Default: from its header or its size.",
                allowableValues = {"days", "months", "years"})
        @Nullable
        String expiryUnit,

        @Schema(description = "The number to divide the strikes by. Default: 1000 for OptionMetrics, or else 1.")
        @Nullable
        String strikeScale,

        @Schema(
                description =
                        "What prices are in: the strike's currency today, the same at expiry, units of the underlying, or Black volatilities. Default: from the prices, the headers and the symbols.",
                allowableValues = {"currency", "undiscounted", "underlying", "volatility"})
        @Nullable
        String priceUnit,

        @Schema(
                description =
                        "What the levels of a volatility grid are: strikes, or moneyness against the spot or the forward. Default: from their size.",
                allowableValues = {"strike", "spot", "forward"})
        @Nullable
        String gridAxis,

        @Schema(
                description =
                        "How volatilities with no percent sign are written. Default: percent if their median is above 3.",
                allowableValues = {"fraction", "percent"})
        @Nullable
        String volatilityUnit,

        @Schema(description = "The number to divide the prices by, such as 100 for cents or pence. Default: 1.")
        @Nullable
        String priceScale,

        @Schema(
                description =
                        "The exchange's time zone, such as Asia/Tokyo, which decides the day of a Unix time. Default: the file's own, New York for options listed in the United States, or else UTC.")
        @Nullable
        String timeZone,

        @Schema(
                description =
                        "How the listed options can be exercised. American quotes have their early-exercise premium taken out. Default: from the prices, the file and the symbols.",
                allowableValues = {"american", "european"})
        @Nullable
        String exerciseStyle,

        @Schema(
                description =
                        "The delta of a smile that is quoted by delta: against the spot or the forward, and whether adjusted for the premium. Default: spot up to a year, and forward beyond or with no spot.",
                allowableValues = {"spot", "forward", "spot-adjusted", "forward-adjusted"})
        @Nullable
        String deltaConvention,

        @Schema(
                description = "The strike at the money in a smile by delta. Default: delta-neutral.",
                allowableValues = {"delta-neutral", "forward", "spot"})
        @Nullable
        String atmConvention,

        @Schema(
                description =
                        "What a butterfly in a smile by delta is: the wings' mean volatility less that at the money, or the broker's strangle at one volatility. Default: smile.",
                allowableValues = {"smile", "market"})
        @Nullable
        String butterfly) {

    public ReadOptions toReadOptions() {
        return new ReadOptions(JsonMapper.shared().convertValue(this, new TypeReference<Map<String, String>>() {}));
    }
}
