package dev.motquant.continuum;

import dev.motquant.core.Monitor;
import dev.motquant.core.Numbers;
import dev.motquant.core.Parallel;
import dev.motquant.core.Side;
import dev.motquant.problem.ContinuousProblem;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rounds of one side: the first bracket, then the recursive scheme, then as many as the tolerance needs. */
public final class Narrowing {

    /** This many rounds running that each leave more than {@link #STALLED} of the width end the narrowing. */
    private static final int PATIENCE = 4;

    private static final double STALLED = 0.98;

    private final Side side;
    private final GridSchedule schedule;
    private final BracketSearch search;
    private final List<Bracket> rounds = new ArrayList<>();
    private long pairs;
    private int stalls;
    private boolean finished;
    private @Nullable String limit;

    private Narrowing(ContinuousProblem problem, Side side, GridSchedule schedule, Monitor monitor) {
        this.side = side;
        this.schedule = schedule;
        search = new BracketSearch(problem, side, schedule, monitor);
    }

    /**
     * Runs the sides in step. After each round the monitor hears the hedges' costs as bounds, and every round so far as
     * the part {@code narrowing}.
     *
     * @param shown the form in which the monitor is to hear a bracket
     */
    public static Map<Side, Narrowing> run(
            ContinuousProblem problem,
            Set<Side> sides,
            GridSchedule schedule,
            Function<Bracket, ?> shown,
            Monitor monitor) {
        monitor.phase("bracketing");
        Map<Side, Narrowing> all = new EnumMap<>(Side.class);
        sides.forEach(side -> all.put(side, new Narrowing(problem, side, schedule, monitor)));
        List<Map<String, Object>> history = new ArrayList<>();
        List<Narrowing> open = List.copyOf(all.values());
        while (!open.isEmpty()) {
            List<Narrowing> running = open;
            Parallel.forEach(running.size(), s -> running.get(s).advance());
            Map<String, Object> ends = new LinkedHashMap<>();
            all.values().forEach(narrowing -> ends.put(narrowing.name(), shown.apply(narrowing.report(monitor))));
            history.add(ends);
            monitor.partial("narrowing", List.copyOf(history));
            monitor.fraction(
                    all.values().stream().mapToDouble(Narrowing::done).min().orElseThrow());
            open = running.stream().filter(narrowing -> !narrowing.finished).toList();
        }
        return all;
    }

    private void advance() {
        int round = rounds.size();
        boolean moved = round == 0 ? search.start() : search.refine(schedule.increment(round - 1, search.cells()));
        Bracket now = search.bracket();
        stalls = round > 0 && now.width() > STALLED * rounds.get(round - 1).width() ? stalls + 1 : 0;
        pairs += round > schedule.refinements() ? (long) now.cells() * now.cells() : 0;
        rounds.add(now);
        Double tolerance = schedule.tolerance();
        boolean reached = tolerance == null || now.width() <= tolerance;
        limit = reached ? null : limit(now, moved);
        finished = round >= schedule.refinements() && (reached || limit != null);
    }

    private @Nullable String limit(Bracket now, boolean moved) {
        long next = (long) now.cells() + schedule.increment(rounds.size() - 1, now.cells());
        if (now.low() == null || now.high() == null) {
            return "missing-end";
        }
        if (now.cells() >= schedule.mostCells()) {
            return "cells";
        }
        if (!moved || stalls >= PATIENCE) {
            return "precision";
        }
        return pairs + next * next > schedule.allowance() ? "rounds" : null;
    }

    private Bracket report(Monitor monitor) {
        Bracket bracket = bracket();
        Double hedged = bracket.outer();
        if (hedged != null) {
            monitor.bound(side, hedged);
        }
        return bracket;
    }

    /** The share that is done: of the rounds, or of the way to the tolerance on a logarithmic scale. */
    private double done() {
        Double tolerance = schedule.tolerance();
        double ofRounds = Math.min(1, rounds.size() / (schedule.refinements() + 1.0));
        double first = rounds.get(0).width();
        double now = rounds.get(rounds.size() - 1).width();
        return finished || tolerance == null || !(now > tolerance && Double.isFinite(first))
                ? ofRounds
                : Math.min(ofRounds, Math.log(first / now) / Math.log(first / tolerance));
    }

    public Bracket bracket() {
        Bracket best = search.bracket();
        return finished && schedule.tolerance() != null ? best.stoppedBy(limit) : best;
    }

    /** The best model's price at the start and after each round of the recursive scheme; null without the scheme. */
    public @Nullable List<@Nullable Double> prices() {
        if (schedule.refinements() == 0) {
            return null;
        }
        List<@Nullable Double> prices = new ArrayList<>();
        rounds.subList(0, schedule.refinements() + 1).forEach(round -> prices.add(round.inner()));
        return prices;
    }

    /** A sentence for each end that is missing, and for a tolerance that was not reached. */
    public List<String> warnings() {
        Bracket bracket = bracket();
        List<String> warnings = new ArrayList<>();
        if (bracket.lowReason() != null) {
            warnings.add("The " + name() + " bound's bracket has no low end. " + bracket.lowReason());
        }
        if (bracket.highReason() != null) {
            warnings.add("The " + name() + " bound's bracket has no high end. " + bracket.highReason());
        }
        if (limit != null && warnings.isEmpty()) {
            warnings.add("The " + name() + " bound's bracket is " + Numbers.show(bracket.width()) + " wide at "
                    + bracket.cells() + " cells, which misses the tolerance. The limit on " + limit + " stopped it.");
        }
        return warnings;
    }

    private String name() {
        return side.name().toLowerCase(Locale.ROOT);
    }
}
