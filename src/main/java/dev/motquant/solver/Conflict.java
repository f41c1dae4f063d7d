package dev.motquant.solver;

import dev.motquant.core.Side;
import java.util.List;

/**
 * Constraints that no martingale meets together, though one does as soon as any of them is dropped. It is the
 * {@code conflict} in the evidence of a refusal.
 *
 * @param culprit the constraint whose range the others rule out
 * @param given those others, in order; there are none when the marginals alone rule it out
 * @param proof the certified bound, on this side, of the culprit's claim under the others; it lies beyond the range
 */
public record Conflict(int culprit, List<Integer> given, Side side, PathBound proof) {}
