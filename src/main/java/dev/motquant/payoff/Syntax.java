package dev.motquant.payoff;

import com.google.errorprone.annotations.FormatMethod;
import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import java.util.List;
import java.util.Locale;

/** A payoff as it was typed, before names, vectors and aggregates have a meaning. */
sealed interface Syntax {

    /** Where this part is in the text, counting characters from 1. */
    int position();

    default List<Syntax> parts() {
        return List.of();
    }

    record Literal(int position, double value) implements Syntax {}

    record Name(int position, String name) implements Syntax {}

    record Operation(int position, Op op, List<Syntax> parts) implements Syntax {}

    record Invocation(int position, String name, List<Syntax> parts) implements Syntax {}

    record Indexed(int position, Syntax target, Syntax index) implements Syntax {
        @Override
        public List<Syntax> parts() {
            return List.of(target, index);
        }
    }

    default boolean isName(String name) {
        return this instanceof Name own && own.name().equals(name);
    }

    @FormatMethod
    static Refusal error(int position, String format, Object... arguments) {
        return Refusal.of(
                        Code.PAYOFF_SYNTAX,
                        "",
                        "At position %d of the payoff: %s",
                        position,
                        String.format(Locale.ROOT, format, arguments))
                .with("position", position);
    }
}
