package dev.motquant.benchmark;

import static dev.motquant.support.DeskCases.cloud;
import static dev.motquant.support.DeskCases.quantiles;
import static dev.motquant.support.Requests.discrete;
import static dev.motquant.support.Requests.json;
import static dev.motquant.support.Requests.marginals;

import dev.motquant.support.Paper;
import java.util.LinkedHashMap;
import java.util.Map;

/** Requests too large for the plain LP, by name. Example 2 asks for the lower bound, and the rest for both. */
final class LargeCases {

    private LargeCases() {}

    static Map<String, String> all() {
        Map<String, String> cases = new LinkedHashMap<>();
        for (int cells : new int[] {100, 200, 400}) {
            cases.put("example-2-n" + cells, json(Paper.EXAMPLE_2, "cells: " + cells));
        }
        String line = marginals(discrete(quantiles(2000, 1)), discrete(quantiles(2000, 1.4)));
        cases.put("line-smooth", json(line, "payoff: 'abs(y - x)^2.3'"));
        cases.put("line-kinked", json(line, "payoff: 'abs(y - x)'"));
        cases.put("line-digital", json(line, "payoff: 'if(y > x + 0.5, 1, 0)'"));
        String plane = marginals(cloud(400, 1), cloud(2500, 1.5));
        cases.put("plane-smooth", json(plane, "payoff: 'norm(y - x)^2.3'"));
        cases.put("plane-kinked", json(plane, "payoff: 'max(y1 - x1, y2 - x2, 0)'"));
        cases.put("plane-digital", json(plane, "payoff: 'if(y1 + y2 > x1 + x2 + 0.5, 1, 0)'"));
        return cases;
    }
}
