package dev.motquant.solver;

import dev.motquant.certificate.Bound;
import java.util.List;

/**
 * Known prices that no martingale meets together, though one does as soon as any of them is dropped. It is the
 * {@code conflict} in the evidence of a refusal.
 *
 * @param culprit the one whose range the others rule out
 * @param given those others, in order; there are none when the marginals alone rule it out
 * @param proof a certified bound of the culprit's claim under the others, which lies beyond its range
 */
public record Conflict(int culprit, List<Integer> given, Bound proof) {}
