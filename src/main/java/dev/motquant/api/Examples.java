package dev.motquant.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** The requests under {@code examples/}, where {@code chains-bounds/} holds those for {@code /v1/chains/bounds}. */
final class Examples {

    private Examples() {}

    /** The bodies for a route such as {@code /v1/bounds}, by the names of their files. */
    static SortedMap<String, String> of(String route) {
        String folder = route.replaceFirst("^/v1/", "").replace('/', '-');
        SortedMap<String, String> bodies = new TreeMap<>();
        try {
            for (Resource file : new PathMatchingResourcePatternResolver()
                    .getResources("classpath*:examples/" + folder + "/*.json")) {
                String name = Objects.requireNonNull(file.getFilename()).replaceFirst("\\.json$", "");
                bodies.put(name, file.getContentAsString(StandardCharsets.UTF_8));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return bodies;
    }
}
