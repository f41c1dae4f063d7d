package dev.motquant.api;

import dev.motquant.core.Code;
import dev.motquant.support.HttpTest;
import org.junit.jupiter.api.Test;

class HttpFaultsTest extends HttpTest {

    @Test
    void anUnknownRouteIsAProblem() {
        http().get("/v1/nothing").refused(Code.NOT_FOUND, "");
    }
}
