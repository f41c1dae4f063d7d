package dev.motquant.benchmark;

import dev.motquant.fuzz.Kind;
import dev.motquant.fuzz.Trial;
import dev.motquant.fuzz.Trial.Outcome;
import dev.motquant.fuzz.Trial.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;

/**
 * Seeded problems of every kind, each judged by an oracle. It prints the request of each that goes wrong, and then a
 * table of outcomes. The arguments are the problems of each kind, the number of the first, and any kinds to keep to:
 * {@code 1 57 repair} runs one problem again.
 */
public final class FuzzRun {

    private static final String ROW = "| %-15s | %9s | %7s | %9s | %13s | %7s | %5s | %5s | %9s |%n";

    private FuzzRun() {}

    public static void main(String[] args) {
        int count = args.length > 0 ? Integer.parseInt(args[0]) : 150;
        int first = args.length > 1 ? Integer.parseInt(args[1]) : 0;
        List<String> chosen = Arrays.stream(args).skip(2).toList();
        List<Tally> tallies = new ArrayList<>();
        Tally all = new Tally("all");
        for (Kind kind : Kind.values()) {
            if (chosen.isEmpty() || chosen.contains(kind.slug())) {
                Tally tally = new Tally(kind.slug());
                tallies.add(tally);
                for (int number = first; number < first + kind.share(count); number++) {
                    run(kind, number, List.of(tally, all));
                }
            }
        }
        tallies.add(all);
        System.out.printf(
                ROW,
                "kind",
                "certified",
                "refused",
                "too small",
                "not certified",
                "stalled",
                "wrong",
                "CPU s",
                "slowest s");
        System.out.println("|---" + "|--:".repeat(8) + "|");
        tallies.forEach(Tally::print);
        System.exit(all.count(Outcome.STALLED) + all.count(Outcome.WRONG) == 0 ? 0 : 1);
    }

    private static void run(Kind kind, int number, List<Tally> tallies) {
        Duration start = Trial.processorTime();
        Verdict verdict = Trial.run(kind, number);
        double seconds = Trial.processorTime().minus(start).toMillis() / 1e3;
        tallies.forEach(tally -> tally.add(verdict.outcome(), seconds));
        if (!verdict.right()) {
            String cause = StringUtils.abbreviate(StringUtils.normalizeSpace(verdict.cause()), 600);
            System.out.printf("%s %s %s: %s%n%s%n%n", verdict.outcome(), kind.slug(), number, cause, verdict.request());
        }
    }

    private static final class Tally {
        private final String name;
        private final List<Outcome> outcomes = new ArrayList<>();
        private double total;
        private double slowest;

        Tally(String name) {
            this.name = name;
        }

        void add(Outcome outcome, double seconds) {
            outcomes.add(outcome);
            total += seconds;
            slowest = Math.max(slowest, seconds);
        }

        int count(Outcome outcome) {
            return Collections.frequency(outcomes, outcome);
        }

        void print() {
            List<Object> cells = new ArrayList<>(List.of(name));
            Arrays.stream(Outcome.values()).map(this::count).forEach(cells::add);
            cells.add(String.format(Locale.ROOT, "%.0f", total));
            cells.add(String.format(Locale.ROOT, "%.1f", slowest));
            System.out.printf(Locale.ROOT, ROW, cells.toArray());
        }
    }
}
