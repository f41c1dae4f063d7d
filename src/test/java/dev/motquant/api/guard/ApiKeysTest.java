package dev.motquant.api.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.motquant.job.Misconfiguration;
import dev.motquant.job.Owner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.env.MockEnvironment;

class ApiKeysTest {

    /** The SHA-256 of "abc", from FIPS 180-2. */
    private static final String ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::", "192.0.2.1", ""})
    void listeningBeyondLoopbackNeedsKeysOrLeave(String address) {
        assertThatThrownBy(() -> new ApiKeys(on(address).withProperty("motquant.api-keys", " , ")))
                .isInstanceOf(Misconfiguration.class)
                .hasMessageContaining("motquant.allow-open-access");
        assertThat(new ApiKeys(on(address).withProperty("motquant.allow-open-access", "true")).required())
                .isFalse();
        assertThat(new ApiKeys(on(address).withProperty("motquant.api-keys", "abc")).required())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "::1"})
    void loopbackNeedsNeither(String address) {
        assertThat(new ApiKeys(on(address)).required()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"other,abc", "sha256:" + ABC})
    void aKeyAndItsDigestNameOneOwner(String setting) {
        ApiKeys keys = new ApiKeys(on("127.0.0.1").withProperty("motquant.api-keys", setting));

        assertThat(keys.owner("abc")).contains(new Owner(ABC));
        assertThat(keys.owner("ab")).isEmpty();
    }

    @Test
    void aBrokenDigestStopsTheStartAndIsNotRepeated() {
        assertThatThrownBy(() -> new ApiKeys(on("127.0.0.1").withProperty("motquant.api-keys", "sha256:hush")))
                .isInstanceOf(Misconfiguration.class)
                .hasMessageNotContaining("hush");
    }

    private static MockEnvironment on(String address) {
        return new MockEnvironment().withProperty("server.address", address);
    }
}
