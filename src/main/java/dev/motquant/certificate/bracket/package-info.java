/**
 * The check of a bracket's hedge, in the form in which it is returned. Start at {@link
 * dev.motquant.certificate.bracket.OptionHedgeCheck}.
 *
 * <p>It proves that the hedge ends on the safe side of the payoff on every path in the two laws' supports, and that its
 * prices are the laws' own. The check reads the trades, and works out its own tables from them. It imports no solver and
 * nothing of {@code continuum}. The code that builds a hedge calls {@code BoxSlack} and {@code TailBound} to learn what
 * a proposal lacks, but no result of those calls reaches the check.
 *
 * <p>It trusts these, and nothing else:
 *
 * <ol>
 *   <li>The problem as it is given: the parsed payoff, the two laws and the carry.
 *   <li>{@code payoff.Encloser}, the interval arithmetic on the payoff. It rounds outwards, given that {@code exp},
 *       {@code log} and {@code pow} are within an ulp.
 *   <li>{@code payoff.Growth} and {@code Payoff.homogeneity}, which bound the payoff in the tails from its form.
 *   <li>Each law's support, atoms, mean and masses, and its calls and puts to 1e-12 of their prices.
 *   <li>That floating point errs by less than 1e-13 of the terms on a box, and by less than 1% in a tail's bound. The
 *       options' payments at the knots are summed exactly.
 *   <li>That a tail claim is worth nothing beyond the last mass of 1e-280, once its terms have died away.
 * </ol>
 *
 * <p>The builder may name prices at which to cut the supports into boxes. They are not trusted: the boxes cover the
 * supports whatever they are. The other end of a bracket, a model's price, is not checked here.
 */
package dev.motquant.certificate.bracket;
