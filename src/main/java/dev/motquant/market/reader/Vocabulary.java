package dev.motquant.market.reader;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The words and patterns of {@code vocabulary.txt}, which is all that the reader knows of vendors' spellings. */
final class Vocabulary {

    private static final Pattern NOISE = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern PART = Pattern.compile("(?<!\\\\p)\\{([a-z]+)}");
    private static final Map<String, List<String>> SECTIONS = load();

    private Vocabulary() {}

    /** Text without case, accents, spaces or punctuation. */
    static String key(String text) {
        return NOISE.matcher(Normalizer.normalize(text, Normalizer.Form.NFD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** The words of a section in order, each as {@link #key} writes it. */
    static List<String> words(String section) {
        return lines(section).stream()
                .flatMap(line -> Stream.of(line.split(" +")))
                .map(Vocabulary::key)
                .toList();
    }

    static String first(String section) {
        String line = Objects.requireNonNull(SECTIONS.get(section), section).get(0);
        return line.substring(0, line.indexOf(' '));
    }

    static Set<String> set(String section) {
        return Set.copyOf(words(section));
    }

    /** A pattern that matches where any line of the section does. */
    static Pattern pattern(String section) {
        return compile(String.join("|", lines(section)));
    }

    static List<Pattern> patterns(String section) {
        return lines(section).stream().map(Vocabulary::compile).toList();
    }

    /** The lines of a section, with their parts filled in. */
    static List<String> lines(String section) {
        return Objects.requireNonNull(SECTIONS.get(section), section).stream()
                .map(line -> PART.matcher(line)
                        .replaceAll(part -> Matcher.quoteReplacement(
                                lines("part " + part.group(1)).get(0))))
                .toList();
    }

    private static Pattern compile(String pattern) {
        return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    }

    private static Map<String, List<String>> load() {
        try (InputStream stream = Objects.requireNonNull(Vocabulary.class.getResourceAsStream("vocabulary.txt"))) {
            Map<String, List<String>> sections = new HashMap<>();
            List<String> section = new ArrayList<>();
            for (String line : new String(stream.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                if (line.matches("\\[[a-z_ ]+]")) {
                    section = new ArrayList<>();
                    sections.put(line.substring(1, line.length() - 1), section);
                } else if (!line.isBlank() && !line.startsWith("#")) {
                    section.add(line);
                }
            }
            return sections;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
