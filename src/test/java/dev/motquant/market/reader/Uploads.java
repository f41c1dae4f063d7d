package dev.motquant.market.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.market.Chain;
import dev.motquant.market.OptionType;
import dev.motquant.market.Quote;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** One small market, and ways to write and read it. Its mids meet parity exactly at F = 1510 and D = 0.98. */
final class Uploads {

    /** Strike, the call's bid and ask, and the put's. */
    private static final double[][] MARKET = {
        {1400, 132.3, 133.3, 24.75, 25.25}, {1500, 69.3, 70.3, 59.5, 60.5}, {1600, 26.55, 27.05, 114.5, 115.5}
    };

    static final List<Quote> QUOTES = List.of(MARKET).stream()
            .flatMap(r ->
                    List.of(new Quote(OptionType.CALL, r[0], r[1], r[2]), new Quote(OptionType.PUT, r[0], r[3], r[4]))
                            .stream())
            .toList();

    static final String PLAIN = "expiry,type,strike,bid,ask\n" + rows("2026-06-18,{type},{K},{bid},{ask}");

    private Uploads() {}

    /** A row per option where the template has {bid}, and else a row per strike. */
    static String rows(String template) {
        StringBuilder text = new StringBuilder();
        for (double[] r : MARKET) {
            String row = template.replace("{K}", "" + (int) r[0])
                    .replace("{K,}", String.format(Locale.ROOT, "%,.2f", r[0]))
                    .replace("{cb}", "" + r[1])
                    .replace("{ca}", "" + r[2])
                    .replace("{pb}", "" + r[3])
                    .replace("{pa}", "" + r[4]);
            text.append(
                    row.contains("{bid}")
                            ? option(row, "call", r[1], r[2]) + option(row, "put", r[3], r[4])
                            : row + "\n");
        }
        return text.toString();
    }

    private static String option(String row, String type, double bid, double ask) {
        return row.replace("{type}", type)
                        .replace("{C}", type.substring(0, 1).toUpperCase(Locale.ROOT))
                        .replace("{bid}", "" + bid)
                        .replace("{ask}", "" + ask)
                + "\n";
    }

    static String without(String word, String text) {
        return text.lines().filter(line -> !line.contains(word)).collect(Collectors.joining("\n", "", "\n"));
    }

    static ChainFile file(String name, String text) {
        return new ChainFile(name, text.getBytes(UTF_8));
    }

    /** One of the synthetic files in vendors' layouts. */
    static ChainFile vendorFile(String name) {
        try {
            return new ChainFile(name, Files.readAllBytes(Path.of("src/test/resources/vendor-files", name)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] gzip(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Reads with options that are given as name, value, .... */
    static Chain read(List<ChainFile> files, String... options) {
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < options.length; i += 2) {
            values.put(options[i], options[i + 1]);
        }
        return ChainReader.read(files, new ReadOptions(values), Monitor.NONE);
    }

    static Chain read(String text, String... options) {
        return read(List.of(file("chain.csv", text)), options);
    }

    static Chain read(byte[] content, String... options) {
        return read(List.of(new ChainFile("chain", content)), options);
    }

    static void assertIsTheMarket(Chain chain) {
        assertThat(chain.expiries()).hasSize(1);
        assertThat(chain.expiries().get(0).maturity().label()).isEqualTo("2026-06-18");
        assertThat(chain.expiries().get(0).quotes()).isEqualTo(QUOTES);
    }

    static Refusal refused(Code code, String pointer, ThrowingCallable reading) {
        Refusal refusal = catchThrowableOfType(Refusal.class, reading);
        assertThat(refusal).isNotNull();
        assertThat(refusal.code()).as(refusal.getMessage()).isEqualTo(code);
        assertThat(refusal.faults().get(0).pointer()).as(refusal.getMessage()).isEqualTo(pointer);
        return refusal;
    }
}
