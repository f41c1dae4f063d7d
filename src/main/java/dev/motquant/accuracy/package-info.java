/** Where knots go for a payoff, and how far a result is from that of the laws themselves. */
package dev.motquant.accuracy;
