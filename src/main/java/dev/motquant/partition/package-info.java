/** Cells: intervals on the line, grids of them, and Voronoi cells, with the rules that place them for a law. */
package dev.motquant.partition;
