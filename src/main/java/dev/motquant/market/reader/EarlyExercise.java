package dev.motquant.market.reader;

import dev.motquant.core.Monitor;
import dev.motquant.market.AmericanFit;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.Forwards.Draft;
import dev.motquant.market.Note;
import dev.motquant.market.Note.Weight;
import dev.motquant.market.reader.Entry.Trait;
import dev.motquant.market.reader.Evidence.Verdict;
import dev.motquant.market.reader.Evidence.Witness;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Settles whether options are American, and has the premium for early exercise taken out of the quotes that are. */
final class EarlyExercise {

    private enum Style {
        AMERICAN,
        EUROPEAN;

        @Override
        public String toString() {
            return this == AMERICAN ? "American" : "European";
        }
    }

    private final List<Series> series;
    private final Overrides overrides;
    private final @Nullable Style given;
    private final Notes notes;
    private final Monitor monitor;

    EarlyExercise(List<Series> series, Overrides overrides, ReadOptions options, Notes notes, Monitor monitor) {
        this.series = series;
        this.overrides = overrides;
        this.given = options.choice("exerciseStyle", Style.class);
        this.notes = notes;
        this.monitor = monitor;
    }

    /** @param spot NaN where it is unknown */
    List<Draft> remove(List<Draft> drafts, double spot) {
        Map<String, Draft> byName = new LinkedHashMap<>();
        drafts.forEach(draft -> byName.put(draft.expiry().name(), draft));
        // A volatility has no premium in it, and nor has a price in coin or one that is paid at expiry.
        Set<String> priced = series.stream()
                .filter(one -> !one.is(Trait.VOLATILITY) && !one.is(Trait.UNDISCOUNTED))
                .map(Series::name)
                .collect(Collectors.toSet());
        List<Expiry> open = drafts.stream()
                .map(Draft::expiry)
                .filter(expiry -> expiry.carry() == null && priced.contains(expiry.name()))
                .toList();
        List<List<Expiry>> groups = Chain.of(open).byDeliverable();
        for (List<Expiry> group : groups) {
            Set<String> names = group.stream().map(Expiry::name).collect(Collectors.toSet());
            List<Draft> own = drafts.stream()
                    .filter(draft -> names.contains(draft.expiry().name()))
                    .toList();
            // The spot is not the price of what an adjusted contract delivers.
            boolean adjusted = !group.get(0).root().equals(group.get(0).unadjustedRoot());
            european(own, testimony(names), adjusted ? Double.NaN : spot)
                    .forEach(draft -> byName.put(draft.expiry().name(), draft));
        }
        return new ArrayList<>(byName.values());
    }

    private Evidence<Style> testimony(Set<String> names) {
        Evidence<Style> evidence = new Evidence<Style>().add(Witness.REQUEST, given);
        for (Series one : series) {
            if (names.contains(one.name())) {
                boolean index = Underlyings.europeanRoot(one.root())
                        || Underlyings.europeanIndex(
                                one.entries().get(0).contract().underlying());
                evidence.add(Witness.COLUMN, one.is(Trait.AMERICAN) ? Style.AMERICAN : null)
                        .add(Witness.COLUMN, one.is(Trait.EUROPEAN) ? Style.EUROPEAN : null)
                        .add(
                                Witness.CUSTOM,
                                index || one.is(Trait.COIN)
                                        ? Style.EUROPEAN
                                        : one.is(Trait.US_LISTED) ? Style.AMERICAN : null);
            }
        }
        return evidence;
    }

    /** Those of the drafts that change. */
    private List<Draft> european(List<Draft> drafts, Evidence<Style> evidence, double spot) {
        Verdict<Style> stated = evidence.weigh();
        if (stated != null && stated.value() == Style.EUROPEAN) {
            return List.of();
        }
        List<Draft> timed = drafts.stream()
                .filter(draft -> {
                    Double years = draft.expiry().maturity().years();
                    return years != null && years > 0;
                })
                .toList();
        AmericanFit fit = timed.isEmpty() ? null : new AmericanFit(timed, spot, overrides.dividendYield(), monitor);
        if (fit == null || !fit.possible()) {
            boolean undated = drafts.get(0).expiry().maturity().years() == null;
            if (stated != null && (undated || fit != null)) {
                notes.warn(
                        Weight.DOUBT,
                        "The options are probably American, going by %s, but are treated as European: early exercise"
                                + " biases the forwards, the discount factors and any bounds. Give '%s' to have its"
                                + " premium taken out.",
                        stated.sources(),
                        undated ? "quoteDate" : "rate");
            }
            return List.of();
        }
        if (given == null) {
            evidence.add(Witness.PRICES, fit.clearlyAmerican() ? Style.AMERICAN : null)
                    .add(Witness.PRICES, stated != null && fit.clearlyEuropean() ? Style.EUROPEAN : null);
        }
        Verdict<Style> verdict = evidence.weigh();
        if (verdict == null) {
            return List.of();
        }
        if (verdict.value() == Style.EUROPEAN) {
            notes.add(Note.naming(
                    Weight.CHOICE,
                    "The options of ",
                    timed.stream().map(draft -> draft.expiry().name()).toList(),
                    " are read as European, going by %s%s. They meet parity with no premium for early exercise. 'exerciseStyle' changes that."
                            .formatted(verdict.sources(), verdict.objections())));
            return List.of();
        }
        List<Draft> european = fit.european();
        explain(timed, european, verdict, fit.rate());
        return european;
    }

    private void explain(List<Draft> listed, List<Draft> european, Verdict<Style> verdict, @Nullable Double rate) {
        Map<String, Double> largest = new LinkedHashMap<>();
        for (int t = 0; t < listed.size(); t++) {
            Expiry before = listed.get(t).expiry();
            double premium = 0;
            for (int i = 0; i < before.quotes().size(); i++) {
                premium = Math.max(
                        premium,
                        before.quotes().get(i).ask()
                                - european.get(t).expiry().quotes().get(i).ask());
            }
            largest.put(before.name(), premium);
        }
        String sources = verdict.sources();
        String fitted = rate == null
                ? ""
                : String.format(
                        Locale.ROOT, " The rate is fitted as a flat %.2f%%; give 'rate' if you know it.", 100 * rate);
        notes.add(new Note(
                Weight.DOUBT,
                List.copyOf(largest.keySet()),
                names -> String.format(
                        Locale.ROOT,
                        "The options of %s are American, going by %s. Their prices are shown and used less a premium for early"
                                + " exercise, of up to %.3g in the money. It assumes a constant volatility for each strike and"
                                + " dividends that are paid evenly, so bounds are not free of a model to that extent. A hedge in"
                                + " the listed options trades at their full prices, and those sold can be exercised early.%s"
                                + " exerciseStyle=european keeps the prices as they are.",
                        Note.list(names),
                        sources,
                        names.stream()
                                .mapToDouble(name -> largest.getOrDefault(name, 0.0))
                                .max()
                                .orElse(0),
                        fitted)));
    }
}
