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

    /** The kind of a route's jobs, which also names the folder of its examples. */
    static String kind(String route) {
        return route.replaceFirst("^/v1/", "").replace('/', '-');
    }

    /** The bodies for a route such as {@code /v1/bounds}, by the names of their files. */
    static SortedMap<String, String> of(String route) {
        SortedMap<String, String> bodies = new TreeMap<>();
        try {
            for (Resource file : new PathMatchingResourcePatternResolver()
                    .getResources("classpath*:examples/" + kind(route) + "/*.json")) {
                String name = Objects.requireNonNull(file.getFilename()).replaceFirst("\\.json$", "");
                bodies.put(name, file.getContentAsString(StandardCharsets.UTF_8));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return bodies;
    }
}
