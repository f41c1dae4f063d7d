/**
 * The convex order between laws: the checks that need no solver, and the violations that refusals carry.
 */
package dev.motquant.measure.order;
