package dev.motquant.support;

import static dev.motquant.support.Requests.marginals;
import static dev.motquant.support.Requests.uniform;

/** The paper's problems, as parts for {@link Requests#json}. The first two lack only their number of cells. */
public final class Paper {

    public static final String UNIFORMS = marginals(uniform(-1, 1), uniform(-2, 2));

    public static final String EXAMPLE_1 = UNIFORMS + """
            , coupling: {type: 'left-curtain'}, partitions: [{type: 'uniform'}, {type: 'uniform'}],
            payoff: 'abs(y - x)^2.3', bound: 'lower'""";

    public static final String EXAMPLE_2 = """
            marginals: [{type: 'normal', mean: 0, variance: 1}, {type: 'normal', mean: 0, variance: 2}],
            coupling: {type: 'convolution', noise: {type: 'normal', mean: 0, variance: 1}},
            partitions: [{type: 'voronoi'}, {type: 'same'}], payoff: 'abs(y - x)^2.3', bound: 'lower'""";

    public static final String EXAMPLE_3 =
            marginals(uniform("[-1, -1]", "[1, 1]"), uniform("[-2, -2]", "[2, 2]")) + """
            , coupling: {type: 'convolution', noise: {type: 'discrete', points: [[-1, -1], [-1, 1], [1, -1], [1, 1]]}},
            partitions: [{type: 'uniform', cells: 10}, {type: 'uniform', cells: 10}],
            payoff: 'abs(y1 - x1)^2.3 + abs(y2 - x2)^2.3', bound: 'lower'""";

    private Paper() {}
}
