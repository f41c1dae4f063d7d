package dev.motquant.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class TextTest {

    @Test
    void contentAndAttributesAreEscaped() {
        assertThat(Html.tagWith("p.a.b", List.of("title", "\"'>"), "<i>&amp;", null, List.of(1, Html.code("<")))
                        .markup())
                .isEqualTo("<p class=\"a b\" title=\"&quot;&#39;&gt;\">&lt;i&gt;&amp;amp;1<code>&lt;</code></p>");
    }

    @Test
    void marksThatHideOrReorderTextAreSpeltOut() {
        String name = "a" + (char) 0x202E + "vsc" + (char) 0 + (char) 0xD800 + " é😀\n";

        assertThat(Html.of(name).markup()).isEqualTo("a\\u202Evsc\\u0000\\uD800 é😀\n");
    }

    @Test
    void numbersKeepTheirDigitsInAnyUnits() {
        assertThat(Format.number(1.00000793224)).isEqualTo("1.00000793");
        assertThat(Format.number(-1.00000793224e-7)).isEqualTo("-1.00000793e-7");
        assertThat(Format.number(2e5)).isEqualTo("200000");
        assertThat(Format.number(-0.0)).isEqualTo("0");
    }

    @Test
    void aBracketIsRoundedOutwards() {
        assertThat(Format.range(0.9999999999, 1.0000000001)).isEqualTo("[0.999999999, 1.00000001]");
        assertThat(Format.range(null, -2.0000000099)).isEqualTo("[−∞, -2]");
    }

    @Test
    void aLongListIsCutAndCounted() {
        int[] many = IntStream.range(0, 100_000).toArray();
        String shown = Inputs.abridge(JsonMapper.shared().valueToTree(Map.of("points", many, "forward", 100.0)));

        assertThat(shown).contains("38, 39, … 99,960 more]", "\"forward\": 100").hasSizeLessThan(300);
    }

    @Test
    void aTableSaysWhenItIsCutAndDropsEmptyColumns() {
        String table = new HtmlTable<>(List.of(1.5, 2.5, 3.5), 2)
                .number("Full", row -> row)
                .text("Empty", row -> null)
                .html(null)
                .markup();

        assertThat(table).contains("2.5", "The first 2 of 3 rows.").doesNotContain("3.5", "Empty");
    }
}
