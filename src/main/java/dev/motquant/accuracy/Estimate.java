package dev.motquant.accuracy;

/**
 * The mean of a claim on one date.
 *
 * @param error an estimate from above of its distance from the true mean
 * @param points the prices at which the claim was evaluated for it
 */
public record Estimate(double value, double error, long points) {}
