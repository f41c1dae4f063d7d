package dev.motquant.payoff;

import dev.motquant.core.Code;
import dev.motquant.core.Monitor;
import dev.motquant.core.Refusal;
import dev.motquant.payoff.Expr.Call;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Some payoffs on one asset, as a machine that reads one price on each date. Its <em>memory</em> is a {@link Mode},
 * such as whether a barrier was touched, and a few numbers, such as a running sum. What it pays along a path adds up to
 * each payoff, for all positive prices. Immutable.
 */
public final class MemoryMachine {

    /** With more, a grid on the memory is too coarse to say anything. */
    public static final int MOST_NUMBERS = 2;

    private static final int MOST_MODES = 300;
    private static final int MOST_BRANCHES = 50_000;

    /** Conditions that only decide a payment are followed both ways up to this depth, which encloses them best. */
    private static final int SHALLOW = 4;

    /** What identifies a mode. {@code held} has the {@linkplain Recollection#dateOf date} of each number. */
    private record Key(List<Expr> remainders, List<Integer> held) {}

    private final List<List<Mode>> modes = new ArrayList<>();
    private final Monitor monitor;
    private Map<Key, Integer> reached = new LinkedHashMap<>();
    private int branches;

    /** A memory that is too large is refused, with a pointer to the payoff. */
    public MemoryMachine(List<Payoff> payoffs, Monitor monitor) {
        this.monitor = monitor;
        Remainder before = new Remainder(-1);
        reached.put(
                new Key(
                        payoffs.stream()
                                .map(payoff -> before.fold(Barriers.byDate(payoff.expression())))
                                .toList(),
                        List.of()),
                0);
        for (int date = 0; date < payoffs.get(0).dates(); date++) {
            List<Key> keys = List.copyOf(reached.keySet());
            reached = new LinkedHashMap<>();
            List<Mode> layer = new ArrayList<>();
            for (Key key : keys) {
                List<Mode.Case> cases = new ArrayList<>();
                explore(date, key.remainders, new Remainder(date), List.of(), cases);
                layer.add(new Mode(date, key.held, cases));
            }
            modes.add(layer);
        }
    }

    public int dates() {
        return modes.size();
    }

    /** The modes in which the machine can be just before a date. Before the first there is one, with no numbers. */
    public List<Mode> modes(int date) {
        return modes.get(date);
    }

    /** The most numbers in any memory. */
    public int numbers() {
        return modes.stream()
                .flatMap(List::stream)
                .mapToInt(Mode::numbers)
                .max()
                .orElseThrow();
    }

    private void explore(int date, List<Expr> given, Remainder known, List<Mode.Test> tests, List<Mode.Case> cases) {
        monitor.checkpoint();
        List<Expr> folded = given.stream().map(known::fold).toList();
        List<Remainder.Split> splits = folded.stream().map(known::split).toList();
        List<Expr> rests = splits.stream().map(Remainder.Split::rest).toList();
        List<Expr> payments = splits.stream()
                .map(split -> split.known().isEmpty() ? Remainder.ZERO : Call.chain(Op.ADD, split.known()))
                .toList();
        for (Expr part : tests.size() < SHALLOW ? join(rests, payments) : rests) {
            Call test = known.openTest(part);
            if (test != null) {
                for (boolean holds : new boolean[] {true, false}) {
                    explore(
                            date,
                            folded,
                            known.given(test, holds),
                            join(tests, List.of(new Mode.Test(test, holds))),
                            cases);
                }
                return;
            }
        }
        Recollection memory = Recollection.of(rests, known);
        Key key = new Key(
                memory.remainders(),
                memory.numbers().stream().map(Recollection::dateOf).toList());
        cases.add(new Mode.Case(
                tests, payments, reached.computeIfAbsent(key, first -> reached.size()), memory.numbers()));
        requireRoom(date, memory.numbers().size());
    }

    private void requireRoom(int date, int numbers) {
        if (numbers > MOST_NUMBERS) {
            throw tooLarge(date, numbers, MOST_NUMBERS, "numbers");
        }
        if (reached.size() > MOST_MODES) {
            throw tooLarge(date, reached.size(), MOST_MODES, "or more outcomes of its conditions");
        }
        if (++branches > MOST_BRANCHES) {
            throw tooLarge(date, branches, MOST_BRANCHES, "or more outcomes of its conditions over all dates so far");
        }
    }

    private static Refusal tooLarge(int date, int size, int limit, String what) {
        return Refusal.of(
                        Code.LIMIT_EXCEEDED,
                        "/payoff",
                        "After date %d of the timeline, the payoff and any constraints must remember %,d %s, and the limit"
                                + " is %,d. What fits is flags and counts, such as a barrier's, with two numbers: a running"
                                + " sum, product, maximum or minimum, or an earlier price. As written, it would fit with"
                                + " no fixing after that date.",
                        date + 1,
                        size,
                        what,
                        limit)
                .with("size", size)
                .with("limit", limit);
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
