package dev.motquant.contract;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.media.Schema.RequiredMode;
import org.jspecify.annotations.Nullable;

/** A {@link Quote} in JSON. */
@Schema(description = "The market in one European option.")
public record OptionQuote(
        @Schema(
                description = "The option's type.",
                allowableValues = {"call", "put"},
                requiredMode = RequiredMode.REQUIRED)
        @Nullable
        String type,

        @Schema(description = "The strike.", requiredMode = RequiredMode.REQUIRED) @Nullable
        Double strike,

        @Schema(
                description = "The price at which it can be sold today, in the strike's currency. It may be 0.",
                requiredMode = RequiredMode.REQUIRED)
        @Nullable
        Double bid,

        @Schema(
                description = "The price at which it can be bought today, in the strike's currency.",
                requiredMode = RequiredMode.REQUIRED)
        @Nullable
        Double ask) {

    static OptionQuote of(Quote quote) {
        return new OptionQuote(quote.type().slug(), quote.strike(), quote.bid(), quote.ask());
    }

    public Quote toQuote() {
        if (type == null || strike == null || bid == null || ask == null) {
            String field = type == null ? "type" : strike == null ? "strike" : bid == null ? "bid" : "ask";
            throw Refusal.of(Code.MISSING_FIELD, "/" + field, "A quote needs '%s'.", field);
        }
        for (OptionType known : OptionType.values()) {
            if (known.slug().equalsIgnoreCase(type)) {
                return new Quote(known, strike, bid, ask);
            }
        }
        throw Refusal.of(Code.UNKNOWN_TYPE, "/type", "An option is a 'call' or a 'put', not '%.40s'.", type);
    }
}
