package dev.motquant.contract;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.market.Carry;
import dev.motquant.market.Carry.Estimate;
import dev.motquant.market.Expiry;
import dev.motquant.market.Forwards;
import dev.motquant.market.Maturity;
import dev.motquant.market.Quote;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.media.Schema.RequiredMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An {@link Expiry} in JSON. What {@code /v1/chains} returns can be sent back as it is. */
@Schema(description = "The options of one root that expire together.")
public record ExpiryQuotes(
        @Schema(
                description = "An ISO date, or the time in years where the file has no dates.",
                example = "2026-06-18",
                requiredMode = RequiredMode.REQUIRED)
        @Nullable
        String expiry,

        @Schema(description = "The contract's name, such as SPX or SPXW. Null where the file names none.") @Nullable
        String root,

        @Schema(description = "The time to expiry in years, actual/365. Null where the quote date is unknown.")
        @Nullable
        Double years,

        @Schema(
                description =
                        "The forward price. Null where nothing gives one. In a request it defaults to put–call parity.")
        @Nullable
        Double forward,

        @Schema(description = "Today's price of 1 paid on this expiry. In a request it defaults to put–call parity.")
        @Nullable
        Double discount,

        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Schema(description = "Where the forward and the discount factor came from. It is ignored in a request.")
        @Nullable
        Fit fit,

        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Schema(
                description = "A smooth law that fits the spreads, where `marginals` asked for one. It is ignored in a"
                        + " request.")
        @Nullable
        Marginal marginal,

        @Schema(
                description = "Every quote, in or out of the money, in order of strike.",
                requiredMode = RequiredMode.REQUIRED)
        @Nullable
        List<@Nullable OptionQuote> quotes) {

    /** The origin and the precision of a {@link Carry}. */
    @Schema(name = "ForwardFit")
    public record Fit(
            @Schema(
                    description = "The forward's origin. It is ignored in a request.",
                    allowableValues = {"parity", "given", "file", "spot"})
            @Nullable
            String forwardSource,

            @Schema(description = "The forward's standard error, in the strike's currency. Null unless it was fitted.")
            @Nullable
            Double forwardError,

            @Schema(
                    description = "The discount factor's origin. It is ignored in a request.",
                    allowableValues = {"parity", "given", "file", "curve", "assumed"})
            @Nullable
            String discountSource,

            @Schema(description = "The discount factor's standard error. Null unless it was fitted.") @Nullable
            Double discountError) {

        static Fit of(Carry carry) {
            Estimate forward = carry.forward();
            Estimate discount = carry.discount();
            return new Fit(
                    forward.source().slug(), forward.error(), discount.source().slug(), discount.error());
        }
    }

    public static ExpiryQuotes of(Expiry expiry) {
        Carry carry = expiry.carry();
        return new ExpiryQuotes(
                expiry.maturity().label(),
                expiry.root().isEmpty() ? null : expiry.root(),
                expiry.maturity().years(),
                carry == null ? null : expiry.forward(),
                carry == null ? null : expiry.discount(),
                carry == null ? null : Fit.of(carry),
                null,
                expiry.quotes().stream()
                        .<@Nullable OptionQuote>map(OptionQuote::of)
                        .toList());
    }

    public ExpiryQuotes with(Marginal fitted) {
        return new ExpiryQuotes(expiry, root, years, forward, discount, fit, fitted, quotes);
    }

    /** This expiry, for {@link Forwards} to supply whichever of the forward and the discount factor is left out. */
    public Forwards.Draft toDraft() {
        Estimate givenForward = given("/forward", forward);
        Estimate givenDiscount = given("/discount", discount);
        Carry carry = forward == null || discount == null ? null : Carry.given(forward, discount);
        Expiry quoted = new Expiry(maturity(), Objects.requireNonNullElse(root, ""), carry, toQuotes());
        return new Forwards.Draft(quoted, givenForward, givenDiscount);
    }

    /** This expiry as a result states it: with its forward and discount factor, and perhaps with no quote left. */
    public Expiry toExpiry() {
        Carry carry = Carry.given(Fields.required(forward, "/forward"), Fields.required(discount, "/discount"));
        return new Expiry(
                maturity(),
                Objects.requireNonNullElse(root, ""),
                carry,
                quotes == null || quotes.isEmpty() ? List.of() : toQuotes());
    }

    private static @Nullable Estimate given(String pointer, @Nullable Double value) {
        return value == null ? null : Refusal.within(pointer, () -> Estimate.exact(value, Carry.Source.GIVEN));
    }

    private Maturity maturity() {
        String label = expiry;
        if (label == null) {
            throw Refusal.of(Code.MISSING_FIELD, "/expiry", "Give 'expiry': an ISO date, a tenor or years.");
        }
        Maturity named = Refusal.within("/expiry", () -> Maturity.parse(label));
        return years == null ? named : Refusal.within("/years", () -> new Maturity(named.date(), years));
    }

    private List<Quote> toQuotes() {
        if (quotes == null || quotes.isEmpty()) {
            throw Refusal.of(Code.MISSING_FIELD, "/quotes", "An expiry needs at least one quote.");
        }
        List<Quote> read = new ArrayList<>();
        for (OptionQuote quote : quotes) {
            String pointer = "/quotes/" + read.size();
            if (quote == null) {
                throw Refusal.of(Code.MISSING_FIELD, pointer, "A quote cannot be null.");
            }
            read.add(Refusal.within(pointer, quote::toQuote));
        }
        return read;
    }
}
