package dev.motquant.market.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.motquant.core.Monitor;
import dev.motquant.market.ArbitrageScan;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.Maturity;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Synthetic files in vendors' layouts, against the forwards and discount factors from which they were made. */
class VendorFilesTest {

    /** In percent. Prices are rounded to half a cent, and the narrowest file's strikes span nine dollars. */
    private static final double ROUNDING = 0.05;

    static Stream<Arguments> cases() {
        return JsonMapper.shared().readTree(Uploads.vendorFile("expected.json").content()).properties().stream()
                .map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void isReadAsItWasMade(String name, JsonNode expected) {
        List<ChainFile> files = expected.get("files")
                .valueStream()
                .map(file -> Uploads.vendorFile(file.asString()))
                .toList();
        String[] options = expected.get("params").properties().stream()
                .flatMap(option -> Stream.of(option.getKey(), option.getValue().asString()))
                .toArray(String[]::new);

        Chain chain = Uploads.read(files, options);

        assertThat(chain.expiries()).hasSize(expected.get("expiries").size());
        // With no rate, early exercise leaves the discount factors to be told from a slight curve in the prices.
        double slack = name.equals("american.csv") ? 0.1 : ROUNDING;
        for (int t = 0; t < chain.expiries().size(); t++) {
            Expiry expiry = chain.expiries().get(t);
            JsonNode right = expected.get("expiries").get(t);
            assertThat(expiry.maturity()
                            .matches(Maturity.parse(right.get("expiry").asString())))
                    .as(expiry.name())
                    .isTrue();
            assertThat(expiry.quotes()).hasSize(right.get("quotes").asInt());
            assertThat(expiry.forward()).isCloseTo(right.get("forward").asDouble(), withinPercentage(slack));
            assertThat(expiry.discount()).isCloseTo(right.get("discount").asDouble(), withinPercentage(slack));
        }
        if (expected.has("quoteDate")) {
            assertThat(chain.quoteDate()).hasToString(expected.get("quoteDate").asString());
        }
        if (expected.has("spot")) {
            assertThat(chain.spot()).isEqualTo(expected.get("spot").asDouble());
        }
        assertThat(ArbitrageScan.of(chain.outOfTheMoney(), Monitor.NONE)).isEmpty();
    }
}
