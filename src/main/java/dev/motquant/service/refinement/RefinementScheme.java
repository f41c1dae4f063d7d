package dev.motquant.service.refinement;

import dev.motquant.contract.BoundsResponse;
import dev.motquant.core.Monitor;
import dev.motquant.service.discretisation.Discretisation;

/** Ever finer discretisations of one request's laws. */
interface RefinementScheme {

    /** The knots or cells of each level, ascending. */
    int[] levels();

    /** Values below this level can agree without having begun to converge, so refining does not stop for them. */
    int convincing();

    /** The knots or cells along one axis. */
    double resolution(int level);

    Discretisation at(int level, Monitor monitor);

    /** The part of a level's error that comparing levels would not show. */
    double unseen(BoundsResponse response, Monitor monitor);
}
