package dev.motquant.service.refinement;

import static dev.motquant.core.Numbers.rough;

import dev.motquant.accuracy.AccuracyTarget;
import dev.motquant.contract.BoundJson;
import dev.motquant.contract.BoundsResponse;
import dev.motquant.contract.Diagnostics;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.core.Side;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * Certified bounds, with how far each may be from the bound for the laws as given.
 *
 * @param levels the discretisations that the errors come from
 * @param amounts the size of the payments that the bounds are sums of
 */
record EstimatedBounds(
        BoundsResponse response, Map<Side, Double> errors, List<Diagnostics.Level> levels, double amounts) {

    /** An error under this share of the amounts is their rounding. It meets any accuracy, even where the scale is 0. */
    private static final double NEGLIGIBLE_ERROR = 1e-9;

    /** The larger of the sides' errors, each as a share of its scale. */
    double share() {
        return share(worst());
    }

    /** The response with its errors, and a warning first if they miss the accuracy. A meaningless one is refused, and {@code advice} ends the warning. */
    BoundsResponse judged(double accuracy, String advice) {
        Side worst = worst();
        double share = share(worst);
        String name = worst.name().toLowerCase(Locale.ROOT);
        if (!Double.isFinite(error(worst))) {
            throw tooCoarse("The payoff is paid, if at all, only so far out in the tails that no discretisation within"
                    + " the limits reaches it.");
        }
        if (!(share <= AccuracyTarget.MEANINGLESS)) {
            throw tooCoarse("The finest discretisation within the limits, on "
                            + response.diagnostics().describeAtoms()
                            + ", leaves the " + name + " bound uncertain by " + rough(error(worst))
                            + ", which is more than a fifth of its scale of " + rough(scale(worst)) + ".")
                    .with("error", error(worst))
                    .with("scale", scale(worst))
                    .with("warnings", response.warnings());
        }
        BoundsResponse stated = response.withErrors(errors).withLevels(levels);
        return share <= accuracy
                ? stated
                : stated.warningFirst(
                        List.of("The " + name + " bound may be off by " + rough(error(worst)) + ", which is "
                                + rough(100 * share) + "% of its scale, where the accuracy asked for is "
                                + rough(100 * accuracy) + "%. The limits on work stop at "
                                + response.diagnostics().describeAtoms() + "." + advice));
    }

    static Refusal tooCoarse(String cause) {
        return Refusal.of(
                Code.TOO_COARSE,
                "/accuracy",
                "%s A finer accuracy is allowed more work, and fewer dates or assets need less. A pole or a jump in the"
                        + " payoff can be the cause too. With `cells` you get the bounds for that many atoms, whatever they"
                        + " say of the laws.",
                cause);
    }

    private Side worst() {
        return errors.keySet().stream()
                .max(Comparator.comparingDouble(this::share))
                .orElseThrow();
    }

    private double share(Side side) {
        return error(side) <= NEGLIGIBLE_ERROR * amounts ? 0 : error(side) / scale(side);
    }

    private double error(Side side) {
        return Objects.requireNonNull(errors.get(side));
    }

    private double scale(Side side) {
        BoundJson bound = Objects.requireNonNull(response.side(side));
        return AccuracyTarget.scale(bound.value(), response.diagnostics().payoffSize());
    }
}
