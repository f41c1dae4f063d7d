/** The search for a model and a hedge that fit option quotes. */
package dev.motquant.solver.quotes;
