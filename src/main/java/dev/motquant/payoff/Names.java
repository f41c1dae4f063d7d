package dev.motquant.payoff;

import dev.motquant.core.Refusal;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The language's vocabulary, and what to say about a word outside it. */
final class Names {

    /** {@code x}, {@code y}, {@code x1}, {@code y2} and so on. */
    static final Pattern SHORTHAND = Pattern.compile("([xy])(\\d{1,9})?");

    private static final List<String> FUNCTIONS = List.of(
            "abs", "max", "min", "sqrt", "exp", "log", "pow", "norm", "if", "sum", "mean", "maxOver", "minOver", "pay");
    private static final Map<String, String> SYNONYMS =
            Map.of("avg", "mean", "average", "mean", "power", "pow", "maximum", "max", "minimum", "min");
    private static final int MAX_QUOTED = 40;

    private Names() {}

    /** The function that is meant, in any letter case. */
    static Optional<String> function(String name) {
        String meant = name.equalsIgnoreCase("ln") ? "log" : name;
        return FUNCTIONS.stream().filter(meant::equalsIgnoreCase).findFirst();
    }

    static boolean isVariable(String name) {
        return name.equals("s") || name.equals("T") || SHORTHAND.matcher(name).matches();
    }

    static Refusal unknownFunction(Syntax.Invocation call) {
        String name = quoted(call.name());
        if (isVariable(name)) {
            return Syntax.error(
                    call.position(),
                    "%s is not a function. Write s[1] for an index, and x * (...) for a product.",
                    name);
        }
        String hint = Optional.ofNullable(SYNONYMS.get(name.toLowerCase(Locale.ROOT)))
                .or(() -> nearest(name, FUNCTIONS))
                .map(Names::suggest)
                .orElse("");
        return Syntax.error(
                call.position(),
                "there is no function '%s'.%s The functions are %s.",
                name,
                hint,
                String.join(", ", FUNCTIONS));
    }

    static Refusal unknownVariable(Syntax.Name variable, Collection<String> indices) {
        String name = quoted(variable.name());
        int position = variable.position();
        if (function(name).isPresent()) {
            return Syntax.error(position, "%s is a function. Put its arguments in round brackets.", name);
        }
        if (name.equals("t")) {
            return Syntax.error(
                    position,
                    "t has a value only inside sum, mean, maxOver or minOver, or with 'exercise'. The last date is T.");
        }
        List<String> known = Stream.concat(Stream.of("x", "y", "s", "x1", "x2", "y1", "y2"), indices.stream())
                .toList();
        Optional<String> meant = name.matches("[sS]_?\\d+")
                ? Optional.of("s[" + name.replaceAll("\\D", "") + "]")
                : nearest(name, known);
        return Syntax.error(
                position,
                "there is no name '%s'.%s Prices are s[t], s[t][k], x and y; write strikes and other parameters as"
                        + " numbers.",
                name,
                meant.map(Names::suggest).orElse(""));
    }

    private static Optional<String> nearest(String name, List<String> known) {
        int reach = Math.min(2, name.length() - 1);
        return known.stream()
                .min(Comparator.comparingInt(candidate -> distance(name, candidate)))
                .filter(candidate -> distance(name, candidate) <= reach);
    }

    private static int distance(String a, String b) {
        return LevenshteinDistance.getDefaultInstance().apply(a.toLowerCase(Locale.ROOT), b.toLowerCase(Locale.ROOT));
    }

    private static String suggest(String name) {
        return " Did you mean " + name + "?";
    }

    private static String quoted(String name) {
        return name.length() <= MAX_QUOTED ? name : name.substring(0, MAX_QUOTED) + "...";
    }
}
