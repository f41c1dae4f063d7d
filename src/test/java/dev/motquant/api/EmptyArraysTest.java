package dev.motquant.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.core.Code;
import dev.motquant.support.HttpTest;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class EmptyArraysTest extends HttpTest {

    /** As the Java client of openapi-generator writes it. */
    private static final String GENERATED = """
            {"marginals": [{"type": "discrete", "points": [99, 101], "weights": []},
                           {"type": "lognormal", "forward": 100, "volatility": 0.2, "expiry": 2, "correlation": []}],
             "partitions": [], "cells": 10, "include": [], "constraints": [], "payoff": "abs(y - x)"}""";

    @Test
    void anEmptyOptionalListIsUnset() {
        String bare = GENERATED.replaceAll(",\\s*\"\\w+\": \\[]", "");

        JsonNode generated = http().post("/v1/bounds", GENERATED).ok();

        assertThat(bare).doesNotContain("[]");
        assertThat(generated.at("/upper/value").asDouble())
                .isPositive()
                .isEqualTo(
                        http().post("/v1/bounds", bare).ok().at("/upper/value").asDouble());
    }

    @Test
    void anEmptyRequiredListIsStillRefused() {
        http().post("/v1/bounds", GENERATED.replace("[99, 101]", "[]"))
                .refused(Code.INVALID_VALUE, "/marginals/0/points");
    }
}
