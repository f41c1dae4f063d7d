package dev.motquant.fuzz;

import static dev.motquant.fuzz.Json.object;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.api.InProcess;
import dev.motquant.fuzz.Trial.Outcome;
import dev.motquant.market.reader.ChainFile;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes a known market into files, and uploads them to both chain routes. A refusal must ask for something that the
 * files really leave open. It is then given, as a user would give it, and the upload must go through. So is the unit of
 * volatilities, where a warning says that they were taken for fractions.
 */
final class FileTrial {

    private final Dice dice;
    private final BiFunction<InProcess, ObjectNode, JsonNode> service;
    private final Format format;
    private final Market market;
    private final Typist typist;
    private final List<ChainFile> files;
    private ObjectNode options;
    private boolean refused;

    FileTrial(Dice dice, BiFunction<InProcess, ObjectNode, JsonNode> service) {
        this.dice = dice;
        this.service = service;
        format = dice.among(List.of(Format.values()));
        market = Market.draw(dice, format);
        typist = new Typist(dice);
        files = typist.write(new Sheets(dice, market).in(format));
        options = object("quotes", dice.among("otm", "otm", "all"), "quoteDate", market.today.toString());
        switch (dice.from(0, 2)) {
            case 0 -> giveCarry();
            case 1 -> options.put("rate", String.valueOf(market.rate));
            default -> {}
        }
    }

    Outcome judge() {
        ObjectNode marginals = object("marginals", dice.chance(0.3));
        JsonNode chain = upload(InProcess.CHAINS, marginals);
        if (chain.path("warnings").toString().contains("Set 'volatilityUnit' to percent")) {
            options.put("volatilityUnit", "percent");
            chain = upload(InProcess.CHAINS, marginals);
        }
        oracle().chain(chain);

        Claim claim = market.claim();
        String expiries = chain.path("expiries")
                .valueStream()
                .map(expiry -> expiry.path("expiry").asString())
                .collect(Collectors.joining(","));
        ObjectNode fields = object(
                "expiries",
                expiries,
                "payoff",
                claim.text(),
                "domainLower",
                Market.LOWEST,
                "domainUpper",
                Market.HIGHEST);
        JsonNode bounds = upload(InProcess.UPLOADED_BOUNDS, fields);
        if (bounds.has("code")) {
            assertThat(claim.singular()).as(bounds.path("detail").asString()).isTrue();
            return Outcome.REFUSED;
        }
        oracle().bounds(bounds, claim);
        return refused ? Outcome.REFUSED : Outcome.CERTIFIED;
    }

    private FileOracle oracle() {
        return new FileOracle(market, format, options);
    }

    /** The result, or the refusal of a payoff that is not finite. */
    private JsonNode upload(InProcess route, ObjectNode fields) {
        ObjectNode request = object("upload", object("files", files, "options", options), "fields", fields);
        JsonNode answer =
                service.apply(route, route == InProcess.CHAINS ? request : Json.with(request, "expiries", List.of()));
        if (!answer.has("code") || answer.path("code").asString().equals("payoff-not-finite")) {
            return answer;
        }
        refused = true;
        assertThat(settle(answer.at("/errors/0/pointer").asString()))
                .as("%s refused for no true reason: %s", format, answer.path("errors"))
                .isTrue();
        return upload(route, fields);
    }

    /** Gives the parameter that a refusal points at, and tells whether it was needed. */
    private boolean settle(String pointer) {
        ObjectNode before = options.deepCopy();
        switch (pointer) {
            case "/decimal" -> options = Json.with(options, "decimal", typist.decimal());
            case "/dateOrder" -> options = Json.with(options, "dateOrder", typist.dateOrder());
            case "/gridAxis" -> options.put("gridAxis", "strike");
            case "/forwards", "/spot" -> {
                if (IntStream.range(0, market.dates()).anyMatch(date -> market.pairs(date) == 0)) {
                    giveCarry();
                }
            }
            default -> {}
        }
        return !options.equals(before);
    }

    private void giveCarry() {
        options.put("forwards", byExpiry(market::forward)).put("discounts", byExpiry(market::discount));
    }

    private String byExpiry(IntToDoubleFunction value) {
        return IntStream.range(0, market.dates())
                .mapToObj(date -> String.valueOf(value.applyAsDouble(date)))
                .collect(Collectors.joining(","));
    }
}
