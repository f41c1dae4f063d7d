package dev.motquant.partition;

import java.util.List;

/** Numbered cells that cover the whole space of one date's prices. A cell may hold no mass. */
public sealed interface Partition permits Intervals, Grid, Voronoi {

    /** The number of cells. */
    int size();

    /** The cell that holds a point. */
    int cell(double[] point);

    /** The intervals of each axis, or nothing if the cells are not boxes. */
    List<Intervals> axes();

    /** The diameter of each cell within a box, or a bound on it. It is infinite where that part is unbounded. */
    double[] diameters(double[] lower, double[] upper);

    /** These cells with each axis stretched by a positive factor. */
    Partition scaled(double[] factors);
}
