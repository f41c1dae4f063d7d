package dev.motquant.payoff;

import dev.motquant.payoff.Expr.Call;
import dev.motquant.payoff.Expr.Constant;
import dev.motquant.payoff.Expr.Price;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A payoff as cash, claims on single dates, and the gains from trading the assets. Every martingale with the given
 * marginals then gives it the same price. For example, (y − x)² = y² − x² − 2x(y − x).
 *
 * @param claims each reads one date
 * @param gains a sum of terms h·(Sₜ − Sₜ₋₁Fₜ/Fₜ₋₁), where h reads earlier dates only
 */
public record Replication(double cash, List<Claim> claims, Payoff gains) {

    /** A claim on the prices of some assets, ascending, on one date. */
    public record Claim(int date, List<Integer> assets, Payoff payoff) {}

    /** Multiplying out is given up beyond this many terms, or beyond this power. */
    private static final int MOST_TERMS = 4_000;

    private static final int HIGHEST_POWER = 3;

    /**
     * The replication, if the payoff's form shows one.
     *
     * @param forwards [date][asset]; null if the prices need not form a martingale
     * @param positive whether all prices are, so that the logarithm of a ratio may be split
     */
    public static Optional<Replication> of(Payoff payoff, double @Nullable [][] forwards, boolean positive) {
        List<Product> terms = new Expansion(positive).terms(payoff.expression());
        if (terms == null) {
            return Optional.empty();
        }
        double cash = 0;
        Map<Set<Price>, List<Expr>> claims = new LinkedHashMap<>();
        List<Expr> gains = new ArrayList<>(List.of(new Constant(0)));
        for (Product term : terms) {
            Product rest = term;
            while (dates(rest.expression()) > 1) {
                Product earlier = forwards == null ? null : rest.conditioned(forwards);
                if (earlier == null) {
                    return Optional.empty();
                }
                gains.add(rest.expression());
                gains.add(earlier.times(-1).expression());
                rest = earlier;
            }
            if (rest.factors.isEmpty()) {
                cash += rest.coefficient;
            } else {
                claims.computeIfAbsent(prices(rest.expression()), key -> new ArrayList<>())
                        .add(rest.expression());
            }
        }
        return Optional.of(new Replication(
                cash,
                claims.entrySet().stream()
                        .map(entry -> claim(payoff.with(Call.chain(Op.ADD, entry.getValue())), entry.getKey()))
                        .toList(),
                payoff.with(Call.chain(Op.ADD, gains))));
    }

    private static Claim claim(Payoff payoff, Set<Price> prices) {
        return new Claim(
                prices.iterator().next().date(),
                prices.stream().map(Price::asset).sorted().toList(),
                payoff);
    }

    /** Whether nothing is traded. */
    public boolean isStatic() {
        return gains.expression() instanceof Constant;
    }

    /** A number times factors that each read one date. */
    private record Product(double coefficient, List<Expr> factors) {

        static Product of(Expr factor) {
            return factor instanceof Constant constant
                    ? new Product(constant.value(), List.of())
                    : new Product(1, List.of(factor));
        }

        Product times(double number) {
            return new Product(coefficient * number, factors);
        }

        Product times(Product other) {
            return new Product(
                    coefficient * other.coefficient,
                    Stream.concat(factors.stream(), other.factors.stream()).toList());
        }

        Expr expression() {
            return Call.chain(
                    Op.MULTIPLY,
                    Stream.concat(Stream.of(new Constant(coefficient)), factors.stream())
                            .toList());
        }

        /** The mean given all dates but the last that it reads, if it is linear in one price of that date. */
        @Nullable
        Product conditioned(double[][] forwards) {
            int last = prices(expression()).stream().mapToInt(Price::date).max().orElseThrow();
            List<Expr> latest = factors.stream()
                    .filter(factor -> prices(factor).iterator().next().date() == last)
                    .toList();
            if (latest.size() > 1 || !(latest.get(0) instanceof Price price)) {
                return null;
            }
            List<Expr> earlier = new ArrayList<>(factors);
            earlier.set(factors.indexOf(price), new Price(last - 1, price.asset()));
            return new Product(
                    coefficient * forwards[last][price.asset()] / forwards[last - 1][price.asset()], earlier);
        }
    }

    /** Multiplies an expression out, only as far as it takes to part its dates and its summands. */
    private record Expansion(boolean positive) {

        @Nullable
        List<Product> terms(Expr expression) {
            List<Product> split = expression instanceof Call call ? split(call) : null;
            return split == null && dates(expression) <= 1 ? List.of(Product.of(expression)) : split;
        }

        private @Nullable List<Product> split(Call call) {
            boolean mixed = dates(call) > 1;
            return switch (call.op()) {
                case ADD -> sum(call.operands());
                case NEGATE -> product(List.of(new Constant(-1), call.operand(0)));
                case MULTIPLY -> mixed || isMultiple(call) ? product(call.operands()) : null;
                case DIVIDE -> mixed || call.operand(1) instanceof Constant ? quotient(call) : null;
                case POWER -> mixed ? power(call) : null;
                case LOG -> mixed && positive ? logarithm(call.operand(0)) : null;
                default -> null;
            };
        }

        private static boolean isMultiple(Call call) {
            return call.operands().stream()
                            .filter(operand -> !(operand instanceof Constant))
                            .count()
                    == 1;
        }

        private @Nullable List<Product> sum(List<Expr> operands) {
            List<Product> all = new ArrayList<>();
            for (Expr operand : operands) {
                List<Product> own = terms(operand);
                if (own == null || all.size() + own.size() > MOST_TERMS) {
                    return null;
                }
                all.addAll(own);
            }
            return all;
        }

        private @Nullable List<Product> product(List<Expr> operands) {
            List<Product> all = List.of(new Product(1, List.of()));
            for (Expr operand : operands) {
                List<Product> own = terms(operand);
                if (own == null || all.size() * own.size() > MOST_TERMS) {
                    return null;
                }
                all = all.stream()
                        .flatMap(left -> own.stream().map(left::times))
                        .toList();
            }
            return all;
        }

        private @Nullable List<Product> quotient(Call call) {
            Expr divisor = call.operand(1);
            List<Product> above = dates(divisor) > 1 ? null : terms(call.operand(0));
            Product reciprocal = Product.of(
                    divisor instanceof Constant constant
                            ? new Constant(1 / constant.value())
                            : new Call(Op.DIVIDE, List.of(new Constant(1), divisor)));
            return above == null ? null : above.stream().map(reciprocal::times).toList();
        }

        private @Nullable List<Product> power(Call call) {
            double p = call.operand(1) instanceof Constant constant ? constant.value() : 0;
            boolean whole = p == Math.rint(p) && p >= 1 && p <= HIGHEST_POWER;
            return whole ? product(Collections.nCopies((int) p, call.operand(0))) : null;
        }

        private @Nullable List<Product> logarithm(Expr argument) {
            if (!(argument instanceof Call ratio
                    && ratio.op() == Op.DIVIDE
                    && ratio.operands().stream().allMatch(Price.class::isInstance))) {
                return null;
            }
            return List.of(
                    Product.of(new Call(Op.LOG, List.of(ratio.operand(0)))),
                    Product.of(new Call(Op.LOG, List.of(ratio.operand(1)))).times(-1));
        }
    }

    private static long dates(Expr expression) {
        return prices(expression).stream().mapToInt(Price::date).distinct().count();
    }

    private static Set<Price> prices(Expr expression) {
        Set<Price> prices = new HashSet<>();
        collect(expression, prices);
        return prices;
    }

    private static void collect(Expr expression, Set<Price> prices) {
        if (expression instanceof Price price) {
            prices.add(price);
        } else if (expression instanceof Call call) {
            call.operands().forEach(operand -> collect(operand, prices));
        }
    }
}
