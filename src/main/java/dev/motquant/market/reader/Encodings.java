package dev.motquant.market.reader;

import static dev.motquant.market.reader.Tables.startsWith;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns bytes into text. Numbers, dates and symbols are ASCII, so the choice of a code page can only change a label. */
final class Encodings {

    private static final int SAMPLE = 1 << 16;
    private static final int HEAD = 1 << 12;
    private static final Pattern BREAK = Pattern.compile("[,;|\\s\"]+");

    /** The first is the default. */
    private static final List<String> CODE_PAGES = List.of("windows-1252", "GB18030", "windows-31j", "Big5");

    private Encodings() {}

    static String decode(byte[] content, @Nullable String encoding) {
        Charset charset = encoding == null ? unicode(content) : named(encoding);
        charset = charset != null ? charset : isUtf8(content) ? StandardCharsets.UTF_8 : codePage(content);
        return new String(content, charset).replace("\uFEFF", "").replace("\u001a", "");
    }

    private static boolean isUtf8(byte[] content) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.wrap(content);
        CharBuffer scratch = CharBuffer.allocate(HEAD);
        CoderResult result;
        do {
            result = decoder.decode(bytes, scratch.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }

    /** The code page in which the top of the file has the most headers that are known. */
    private static Charset codePage(byte[] content) {
        return CODE_PAGES.stream()
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .max(Comparator.comparingLong(charset -> BREAK.splitAsStream(
                                new String(content, 0, Math.min(content.length, HEAD), charset))
                        .filter(word -> word.length() < 30 && word.chars().anyMatch(c -> c > 0x7f))
                        .filter(word -> Heading.exact(word) != null)
                        .count()))
                .orElseThrow();
    }

    private static Charset named(String encoding) {
        try {
            return Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw Refusal.of(
                    Code.INVALID_VALUE, "/encoding", "'%.40s' is not an encoding such as windows-1251.", encoding);
        }
    }

    /** The form of Unicode that a byte-order mark shows, or the zero bytes of UTF-16 without one. */
    private static @Nullable Charset unicode(byte[] content) {
        if (startsWith(content, 0xff, 0xfe, 0, 0) || startsWith(content, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(content, 0xff, 0xfe) || startsWith(content, 0xfe, 0xff)) {
            return StandardCharsets.UTF_16;
        }
        if (startsWith(content, 0xef, 0xbb, 0xbf)) {
            return StandardCharsets.UTF_8;
        }
        int length = Math.min(content.length, SAMPLE);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += content[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= length / 4) {
            return null;
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
}
