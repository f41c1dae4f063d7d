package dev.motquant.api.guard;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.motquant.job.Misconfiguration;
import dev.motquant.job.Owner;
import dev.motquant.job.Sha256;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** The keys of {@code motquant.api-keys}, held as digests. An entry is a key, or {@code sha256:} and a key's digest. */
@Component
class ApiKeys {

    static final String HEADER = "X-API-Key";

    private static final String DIGEST_PREFIX = "sha256:";

    private final List<String> digests;

    /** Stops the service from starting if it would be open to other machines by accident. */
    ApiKeys(Environment environment) {
        Binder settings = Binder.get(environment);
        digests = settings.bind("motquant.api-keys", Bindable.listOf(String.class)).orElseGet(List::of).stream()
                .map(String::strip)
                .filter(entry -> !entry.isEmpty())
                .map(ApiKeys::digest)
                .toList();
        InetAddress address = settings.bind("server.address", InetAddress.class).orElse(null);
        boolean loopback = address != null && address.isLoopbackAddress();
        boolean allowed = Boolean.TRUE.equals(
                settings.bind("motquant.allow-open-access", Boolean.class).orElse(false));
        if (digests.isEmpty() && !loopback && !allowed) {
            throw new Misconfiguration(
                    "The service would listen beyond loopback with no API keys, so anyone who reaches it could use it and read every job.",
                    "Set motquant.api-keys, or set motquant.allow-open-access=true if something else guards it.");
        }
    }

    boolean required() {
        return !digests.isEmpty();
    }

    /** Compares with every digest in full, so the time taken says nothing about any key. */
    Optional<Owner> owner(String key) {
        String digest = Sha256.hex(key);
        boolean known = false;
        for (String candidate : digests) {
            known |= MessageDigest.isEqual(candidate.getBytes(US_ASCII), digest.getBytes(US_ASCII));
        }
        return known ? Optional.of(new Owner(digest)) : Optional.empty();
    }

    private static String digest(String entry) {
        if (!entry.startsWith(DIGEST_PREFIX)) {
            return Sha256.hex(entry);
        }
        String digest = entry.substring(DIGEST_PREFIX.length()).toLowerCase(Locale.ROOT);
        if (!digest.matches("[0-9a-f]{64}")) {
            throw new Misconfiguration(
                    "An entry of motquant.api-keys starts with sha256: but 64 hexadecimal digits do not follow.",
                    "Make the digest with: echo -n \"$KEY\" | sha256sum");
        }
        return digest;
    }
}
