package dev.motquant.payoff;

import dev.motquant.core.Code;
import dev.motquant.core.Refusal;
import dev.motquant.payoff.Lexer.Kind;
import dev.motquant.payoff.Lexer.Token;
import dev.motquant.payoff.Syntax.Literal;
import dev.motquant.payoff.Syntax.Operation;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Recursive descent, with one method for each level of precedence, loosest first. */
final class Parser {

    /** Bounds both this parser's recursion and the height of its tree, over which all later passes recurse. */
    static final int MAX_NESTING = 100;

    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

    private final List<Token> tokens;
    private final IdentityHashMap<Syntax, Integer> heights = new IdentityHashMap<>();
    private int next;
    private int nesting;

    private Parser(List<Token> tokens) {
        this.tokens = tokens;
    }

    static Syntax parse(String text) {
        Parser parser = new Parser(Lexer.tokens(text));
        if (parser.peek().kind() == Kind.END) {
            throw Syntax.error(1, "there is nothing to price. Write an expression such as max(y - x, 0).");
        }
        Syntax syntax = parser.disjunction();
        if (parser.peek().kind() != Kind.END) {
            throw parser.unexpected("an operator or the end");
        }
        return syntax;
    }

    private Syntax disjunction() {
        return joined(Op.OR, () -> joined(Op.AND, this::negation));
    }

    private Syntax joined(Op op, Supplier<Syntax> operand) {
        List<Syntax> parts = new ArrayList<>();
        do {
            parts.add(operand.get());
        } while (accept(op.symbol()));
        return chain(op, parts);
    }

    private Syntax negation() {
        int position = peek().position();
        return accept("not") ? operation(position, Op.NOT, nested(this::negation)) : comparison();
    }

    /** As in mathematics, a &lt; b &lt; c is a conjunction, provided that the comparisons all point one way. */
    private Syntax comparison() {
        Syntax left = sum();
        List<Syntax> links = new ArrayList<>();
        char direction = 0;
        while (COMPARISONS.contains(peek().text())) {
            Token token = tokens.get(next++);
            char sign = token.text().charAt(0);
            if (!links.isEmpty() && (sign != direction || sign == '=' || sign == '!')) {
                throw Syntax.error(token.position(), "this chain of comparisons is ambiguous. Join them with 'and'.");
            }
            direction = sign;
            Syntax right = sum();
            Op op = switch (token.text()) {
                case "<", ">" -> Op.LESS;
                case "<=", ">=" -> Op.AT_MOST;
                case "==" -> Op.EQUAL;
                default -> Op.UNEQUAL;
            };
            links.add(
                    sign == '>'
                            ? operation(token.position(), op, right, left)
                            : operation(token.position(), op, left, right));
            left = right;
        }
        return links.isEmpty() ? left : chain(Op.AND, links);
    }

    private Syntax sum() {
        List<Syntax> terms = new ArrayList<>(List.of(product()));
        while (true) {
            int position = peek().position();
            if (accept("+")) {
                terms.add(product());
            } else if (accept("-")) {
                terms.add(operation(position, Op.NEGATE, product()));
            } else {
                return chain(Op.ADD, terms);
            }
        }
    }

    private Syntax product() {
        List<Syntax> factors = new ArrayList<>(List.of(signed()));
        while (true) {
            if (accept("*")) {
                factors.add(signed());
            } else if (accept("/")) {
                Syntax numerator = chain(Op.MULTIPLY, factors);
                factors.clear();
                factors.add(operation(numerator.position(), Op.DIVIDE, numerator, signed()));
            } else {
                return chain(Op.MULTIPLY, factors);
            }
        }
    }

    private Syntax signed() {
        int position = peek().position();
        if (accept("-")) {
            return operation(position, Op.NEGATE, nested(this::signed));
        }
        return accept("+") ? nested(this::signed) : power();
    }

    private Syntax power() {
        Syntax base = indexed();
        int position = peek().position();
        if (accept("²")) {
            return operation(base.position(), Op.POWER, base, new Literal(position, 2));
        }
        if (accept("³")) {
            return operation(base.position(), Op.POWER, base, new Literal(position, 3));
        }
        if (!accept("^")) {
            return base;
        }
        if (peek().text().equals("+")) {
            throw Syntax.error(position, "'^+' could be a power or a positive part. Write a^p or max(a, 0).");
        }
        return operation(base.position(), Op.POWER, base, nested(this::signed));
    }

    private Syntax indexed() {
        Syntax target = atom();
        for (Token open = peek(); accept("["); open = peek()) {
            target = measured(new Syntax.Indexed(target.position(), target, nested(this::disjunction)));
            if (peek().text().equals(",")) {
                throw Syntax.error(peek().position(), "an index is one number. Write s[t][k] for asset k on date t.");
            }
            close("]", open);
        }
        return target;
    }

    private Syntax atom() {
        Token token = peek();
        if (accept("(")) {
            Syntax inner = nested(this::disjunction);
            close(")", token);
            return inner;
        }
        if (token.kind() != Kind.NUMBER && token.kind() != Kind.NAME) {
            throw Syntax.error(
                    token.position(),
                    "expected a number, a price, a function or '(' but found %s. Supply the missing operand.",
                    token.describe());
        }
        next++;
        return token.kind() == Kind.NUMBER ? literal(token) : nameOrInvocation(token);
    }

    private static Syntax literal(Token token) {
        double value = Double.parseDouble(token.text());
        if (Double.isInfinite(value)) {
            throw Syntax.error(token.position(), "this number is too large. Keep numbers below 1e308.");
        }
        return new Literal(token.position(), value);
    }

    private Syntax nameOrInvocation(Token name) {
        Token open = peek();
        if (!accept("(")) {
            return new Syntax.Name(name.position(), name.text());
        }
        List<Syntax> arguments = new ArrayList<>();
        do {
            refuseSeparator(name);
            arguments.add(nested(this::disjunction));
        } while (accept(","));
        close(")", open);
        return measured(new Syntax.Invocation(name.position(), name.text(), arguments));
    }

    /** In max(y - 1,250, 0) a comma in a number would pass for one between arguments, and give a wrong price. */
    private void refuseSeparator(Token function) {
        Token before = tokens.get(next - 2);
        Token after = peek();
        boolean tight = after.position() == before.position() + before.text().length() + 1;
        if (!tight || !before.text().matches("\\d{1,3}")) {
            return;
        }
        boolean spareArgument = function.text().matches("(?i)min|max")
                && after.text().matches("\\d{3}(\\.\\d*)?")
                && tokens.get(next + 1).text().equals(",");
        if (spareArgument || after.text().matches("0\\d.*")) {
            throw Syntax.error(
                    after.position() - 1,
                    "this comma could be part of a number. Write 5000 for 5,000 and 1.05 for 1,05, or put a space after"
                            + " a comma between arguments.");
        }
    }

    private void close(String bracket, Token open) {
        if (!accept(bracket)) {
            throw unexpected("'" + bracket + "' to close the bracket at position " + open.position());
        }
    }

    private Refusal unexpected(String expected) {
        Token token = peek();
        String advice = switch (token.text()) {
            case "" -> "Add it.";
            case ")", "]" -> "Check that the brackets match.";
            case "," -> "Commas only separate a function's arguments; write decimals with a point.";
            default -> "Put an operator between two operands: a product is written 2 * x.";
        };
        return Syntax.error(token.position(), "expected %s but found %s. %s", expected, token.describe(), advice);
    }

    private Syntax nested(Supplier<Syntax> rule) {
        requireShallow(++nesting);
        Syntax inner = rule.get();
        nesting--;
        return inner;
    }

    private Syntax chain(Op op, List<Syntax> parts) {
        Syntax first = parts.get(0);
        return parts.size() == 1 ? first : measured(new Operation(first.position(), op, List.copyOf(parts)));
    }

    private Syntax operation(int position, Op op, Syntax... parts) {
        return measured(new Operation(position, op, List.of(parts)));
    }

    private Syntax measured(Syntax node) {
        int height = 0;
        for (Syntax part : node.parts()) {
            height = Math.max(height, heights.getOrDefault(part, 0));
        }
        requireShallow(height + 1);
        heights.put(node, height + 1);
        return node;
    }

    private void requireShallow(int depth) {
        if (depth > MAX_NESTING) {
            throw Refusal.of(
                            Code.LIMIT_EXCEEDED,
                            "",
                            "At position %d the payoff is nested more than %d deep. Flatten it: sums, min and max take"
                                    + " any number of terms.",
                            peek().position(),
                            MAX_NESTING)
                    .with("position", peek().position());
        }
    }

    private Token peek() {
        return tokens.get(next);
    }

    private boolean accept(String symbol) {
        boolean found = peek().text().equals(symbol);
        if (found) {
            next++;
        }
        return found;
    }
}
