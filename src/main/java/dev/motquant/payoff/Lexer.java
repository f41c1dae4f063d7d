package dev.motquant.payoff;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts text into tokens, giving one spelling to the symbols that pasted text spells in several ways. */
final class Lexer {

    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    record Token(Kind kind, String text, int position) {
        String describe() {
            return kind == Kind.END ? "the end" : "'" + text + "'";
        }
    }

    private static final Pattern NUMBER = Pattern.compile("(\\d++(\\.(?!\\.)\\d*+)?|\\.\\d++)([eE][-+−]?\\d++)?");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*+");
    private static final Set<String> WORDS = Set.of("and", "or", "not");
    private static final Set<String> SYMBOLS =
            Set.of("+", "-", "*", "/", "^", "(", ")", "[", "]", ",", "<", ">", "<=", ">=", "==", "!=", "²", "³");
    private static final Map<String, String> SPELLINGS = Map.ofEntries(
            entry("**", "^"),
            entry("&&", "and"),
            entry("||", "or"),
            entry("!", "not"),
            entry("=", "=="),
            entry("<>", "!="),
            entry("≠", "!="),
            entry("≤", "<="),
            entry("≥", ">="),
            entry("−", "-"),
            entry("–", "-"),
            entry("‑", "-"),
            entry("×", "*"),
            entry("·", "*"),
            entry("⋅", "*"),
            entry("∗", "*"),
            entry("÷", "/"));

    private Lexer() {}

    static List<Token> tokens(String text) {
        List<Token> tokens = new ArrayList<>();
        Matcher number = NUMBER.matcher(text);
        Matcher name = NAME.matcher(text);
        int at = 0;
        while (at < text.length()) {
            if (isBlank(text.charAt(at))) {
                at++;
            } else if (number.region(at, text.length()).lookingAt()) {
                tokens.add(new Token(Kind.NUMBER, number.group().replace('−', '-'), at + 1));
                at = number.end();
            } else if (name.region(at, text.length()).lookingAt()) {
                String word = name.group().toLowerCase(Locale.ROOT);
                tokens.add(
                        WORDS.contains(word)
                                ? new Token(Kind.SYMBOL, word, at + 1)
                                : new Token(Kind.NAME, name.group(), at + 1));
                at = name.end();
            } else {
                String symbol = symbolAt(text, at);
                tokens.add(new Token(Kind.SYMBOL, SPELLINGS.getOrDefault(symbol, symbol), at + 1));
                at += symbol.length();
            }
        }
        tokens.add(new Token(Kind.END, "", text.length() + 1));
        return tokens;
    }

    /** White space, non-breaking spaces, the zero-width space and the byte-order mark. */
    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
    }

    private static String symbolAt(String text, int at) {
        for (int end = Math.min(at + 2, text.length()); end > at; end--) {
            String symbol = text.substring(at, end);
            if (SYMBOLS.contains(symbol) || SPELLINGS.containsKey(symbol)) {
                return symbol;
            }
        }
        int c = text.codePointAt(at);
        String shown = c > ' ' && c < 127 ? "'" + (char) c + "'" : String.format(Locale.ROOT, "U+%04X", c);
        throw Syntax.error(at + 1, "the character %s has no meaning here. %s", shown, advice(c));
    }

    private static String advice(int c) {
        return switch (c) {
            case '|' -> "Write abs(a) for an absolute value, and 'or' between conditions.";
            case '&' -> "Write 'and' between conditions.";
            case '%' -> "Write a percentage as a fraction, such as 0.05.";
            case '?' -> "Write a choice as if(condition, a, b).";
            case ':', '.' -> "Write a range of dates as in mean(t, 1, 3, s[t]).";
            case ';' -> "Separate arguments with commas, and write decimals with a point.";
            case '{', '}' -> "Group with round brackets.";
            default -> "Remove it, or use one of + - * / ^ < <= > >= == != ( ) [ ] and the comma.";
        };
    }
}
