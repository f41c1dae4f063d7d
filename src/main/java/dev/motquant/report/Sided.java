package dev.motquant.report;

import dev.motquant.core.Side;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a result holds for one end of the price range. */
record Sided<T>(Side side, T it) {

    /** The ends that were asked for, the lower first. */
    static <T> List<Sided<T>> of(@Nullable T lower, @Nullable T upper) {
        List<Sided<T>> both = new ArrayList<>();
        if (lower != null) {
            both.add(new Sided<>(Side.LOWER, lower));
        }
        if (upper != null) {
            both.add(new Sided<>(Side.UPPER, upper));
        }
        return both;
    }

    String name() {
        return side == Side.LOWER ? "Lower" : "Upper";
    }

    int tone() {
        return side == Side.LOWER ? 0 : 1;
    }

    Html card(String noun, String value, @Nullable Object detail) {
        return Html.card(side == Side.LOWER ? "lower" : "upper", name() + " " + noun, value, detail);
    }
}
