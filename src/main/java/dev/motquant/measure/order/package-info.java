/** The convex order between laws: the check on the line, and the disproofs that refusals carry. */
package dev.motquant.measure.order;
