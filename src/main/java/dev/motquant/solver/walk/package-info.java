/**
 * Bounds on one asset for claims with memory, by a program with a few unknowns for each memory and price, where one with a
 * column for each move would need their square.
 */
package dev.motquant.solver.walk;
