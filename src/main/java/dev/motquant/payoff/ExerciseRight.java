package dev.motquant.payoff;

import dev.motquant.payoff.Expr.Call;
import dev.motquant.payoff.Expr.Constant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The holder's right to be paid once, on one of some dates to come. Left unused, it pays nothing. */
public record ExerciseRight(List<Chance> chances) {

    /**
     * One date of exercise.
     *
     * @param number as the term sheet counts its dates, from 1
     * @param date its index in the timeline
     * @param amount what exercise pays on that date
     * @param worth what 1 paid then comes to on the timeline's last date
     */
    public record Chance(int number, int date, Payoff amount, double worth) {}

    /** The payoff of a holder who follows a rule. It leaves no choice. */
    public Payoff following(ExerciseRule rule) {
        Payoff like = chances.get(0).amount;
        return like.named(
                like + ", exercised by a rule",
                firstOf(
                        from(rule),
                        chance -> new Call(
                                Op.LESS, List.of(new Constant(threshold(rule, chance)), chance.amount.expression()))));
    }

    /** The rule that holds to the last chance. */
    public ExerciseRule last() {
        return new ExerciseRule(chances.get(chances.size() - 1).number(), 0);
    }

    /** The mean of what the chances pay, which has the kinks, the jumps and the tails of them all. */
    Payoff averaged() {
        Payoff like = chances.get(0).amount;
        Expr sum = Call.chain(
                Op.ADD,
                chances.stream().map(chance -> chance.amount.expression()).toList());
        return like.named(
                like + ", over the dates of exercise", new Call(Op.DIVIDE, List.of(sum, new Constant(chances.size()))));
    }

    /** The first chance that a path with decisions takes. */
    Optional<Chance> taken(double[][] path, int assets) {
        return chances.stream()
                .filter(chance -> path[chance.date].length > assets && path[chance.date][assets] == 1)
                .findFirst();
    }

    /** The index in the timeline at which a rule exercises on a path, which may end early; or −1. */
    public int exercised(ExerciseRule rule, double[][] path) {
        return from(rule).stream()
                .filter(chance -> chance.date < path.length && chance.amount.value(path) > threshold(rule, chance))
                .mapToInt(Chance::date)
                .findFirst()
                .orElse(-1);
    }

    /** The payoff in the prices and the holder's decisions, which follow the assets as one more price. */
    Expr decided(int assets) {
        return firstOf(chances, chance -> new Expr.Price(chance.date, assets));
    }

    private List<Chance> from(ExerciseRule rule) {
        return chances.stream().filter(chance -> chance.number >= rule.from()).toList();
    }

    private double threshold(ExerciseRule rule, Chance chance) {
        return chance.date == chances.get(chances.size() - 1).date ? 0 : rule.threshold();
    }

    private static Expr firstOf(List<Chance> chances, Function<Chance, Expr> taken) {
        Expr rest = new Constant(0);
        for (int c = chances.size() - 1; c >= 0; c--) {
            Chance chance = chances.get(c);
            Expr amount = chance.amount.expression();
            Expr paid = chance.worth == 1 ? amount : new Call(Op.MULTIPLY, List.of(new Constant(chance.worth), amount));
            rest = new Call(Op.IF, List.of(taken.apply(chance), paid, rest));
        }
        return rest;
    }
}
