package dev.motquant.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** A request for /v1/bounds from the paper's examples, with the lower bound that the plain LP gives. */
public record PaperExample(String json, double lower) {

    public static final String ROUTE = "/v1/bounds";

    /** Example 1 with 20 cells a date. */
    public static final PaperExample SMALL = new PaperExample("""
            {"marginals": [{"type": "uniform", "lower": -1, "upper": 1}, {"type": "uniform", "lower": -2, "upper": 2}],
             "coupling": {"type": "left-curtain"},
             "partitions": [{"type": "uniform", "cells": 20}, {"type": "uniform", "cells": 20}],
             "payoff": "abs(y - x)^2.3", "bound": "lower"}""", 1.000205029);

    /** Example 2 with 100 cells: a million columns. */
    public static final PaperExample LARGE = new PaperExample(second(100, "auto"), 1.001737887);

    /** Example 2 with 50 cells, all handed to HiGHS: a few seconds, time enough to interrupt it. */
    public static final PaperExample SLOW = new PaperExample(second(50, "dense"), 0.9993130508);

    /** The same with 100 cells: the best part of a minute. */
    public static final PaperExample VERY_SLOW = new PaperExample(second(100, "dense"), LARGE.lower);

    /** Example 2, whose LP has cells³ columns. */
    public static String second(int cells, String solver) {
        return """
                {"marginals": [{"type": "normal", "mean": 0, "variance": 1}, {"type": "normal", "mean": 0, "variance": 2}],
                 "coupling": {"type": "convolution", "noise": {"type": "normal", "mean": 0, "variance": 1}},
                 "partitions": [{"type": "voronoi", "cells": %d}, {"type": "same"}],
                 "payoff": "abs(y - x)^2.3", "bound": "lower", "solver": "%s"}""".formatted(cells, solver);
    }

    public void check(Reply reply) {
        assertThat(reply.ok().at("/lower/value").asDouble()).isCloseTo(lower, within(1e-7));
    }
}
