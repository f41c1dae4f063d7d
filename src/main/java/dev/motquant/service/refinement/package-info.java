/** The choice of a discretisation for a payoff, its refinement, and the estimate of its error. */
package dev.motquant.service.refinement;
