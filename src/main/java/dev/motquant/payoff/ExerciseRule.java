package dev.motquant.payoff;

/**
 * A way to exercise: from one date on, take the first chance that pays more than a threshold, or the last chance if it
 * pays anything.
 *
 * @param from the number of the first date to consider, as the term sheet counts
 * @param threshold in money of the date of exercise
 */
public record ExerciseRule(int from, double threshold) {}
