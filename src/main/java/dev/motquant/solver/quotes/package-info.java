/**
 * The search on quoted dates, where the atoms are unknown too. It picks each price's arrivals as it goes, which a
 * lattice's shared atoms cannot. Start at {@link dev.motquant.solver.quotes.QuoteSolver}.
 */
package dev.motquant.solver.quotes;
