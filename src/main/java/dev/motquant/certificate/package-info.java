/**
 * The checks that every bound passes before it leaves the service. Start at {@link dev.motquant.certificate.Certificate}.
 *
 * <p>A hedge that stays on one side of the payoff on every path bounds the payoff's price in every model. If one model
 * also prices the payoff at the hedge's cost, no tighter bound exists. So there are three things to check:
 *
 * <ol>
 *   <li>The model is a martingale that fits the market: {@link dev.motquant.certificate.ModelCheck}.
 *   <li>The hedge holds: {@link dev.motquant.certificate.HedgeCover} on fixed laws, and
 *       {@link dev.motquant.certificate.ListedHedgeCheck} with {@link dev.motquant.certificate.SpotCheck} on quotes,
 *       where {@link dev.motquant.certificate.CashHedge} puts cash alone in its place if that is better.
 *   <li>The states that both use lose nothing of the payoff: {@link dev.motquant.certificate.StateCheck}.
 * </ol>
 *
 * <p>It trusts the problem as stated, the package {@code problem}, the payoff's parser and evaluator, and double
 * arithmetic: on fixed laws a hedge holds to the rounding of its terms, which the gap allows for.
 * On quotes it also trusts the linear enclosures
 * of the payoff. Where the paths are too many to list, it trusts the rewriting of the payoff into steps or states,
 * beyond a sample. It trusts no solver, nor HiGHS: it imports neither, and builds its own lattice and payoff values.
 */
package dev.motquant.certificate;
