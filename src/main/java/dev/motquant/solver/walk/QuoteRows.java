package dev.motquant.solver.walk;

import dev.motquant.certificate.Tolerances;
import dev.motquant.market.QuotedOptions;
import dev.motquant.numerics.Polyline;
import dev.motquant.numerics.Vectors;
import dev.motquant.problem.MemoryClaim;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * The quotes that a {@link BlendProgram} has rows for. They start few, and those that a mixture misses are added.
 *
 * <p>Laws and static hedges are kept at all the knots of the listed dates, laid end to end, so they outlast a change here.
 */
final class QuoteRows {

    /** The share of the certificate's limit by which a model may miss a quote. */
    private static final double ALLOWED = 0.5 * Tolerances.QUOTE_RESIDUAL;

    /** The first rows are so far apart that a smooth law, spread on them, would rise by this many times its room. */
    private static final double SPARSE = 2;

    /** A listed date, whose knots start at {@code offset}. */
    static final class Listed {
        final int date;
        final int offset;

        /** What a mixture aims at, which lies a little inside the quotes. */
        final LawFit aim;

        private final LawFit quoted;
        private final BitSet chosen = new BitSet();

        /** The knots that have rows, and the aim at those alone. */
        int[] indices;

        LawFit rows;

        private Listed(int date, int offset, CentralLaws laws) {
            this.date = date;
            this.offset = offset;
            aim = laws.fit(date);
            quoted = laws.quoted(date);
            indices = laws.strikes(date, SPARSE);
            Arrays.stream(indices).forEach(chosen::set);
            rows = aim.on(indices);
        }

        private double[] of(double[] all) {
            return Arrays.copyOfRange(all, offset, offset + aim.knots().length);
        }
    }

    final List<Listed> dates = new ArrayList<>();

    /** The knots of all dates. */
    final int knots;

    QuoteRows(List<QuotedOptions> timeline, CentralLaws laws) {
        int offset = 0;
        for (int t = 0; t < timeline.size(); t++) {
            if (timeline.get(t).expiry.isListed()) {
                dates.add(new Listed(t, offset, laws));
                offset += timeline.get(t).knots.length;
            }
        }
        knots = offset;
    }

    int count() {
        return dates.stream().mapToInt(date -> date.indices.length).sum();
    }

    /** Spreads laws on the rows' knots, and writes them from {@code first} on. */
    void spread(double[] laws, double[] into, int first) {
        int row = first;
        for (Listed date : dates) {
            double[] xs = date.aim.knots();
            for (int cell = 0; cell + 1 < date.indices.length; cell++, row++) {
                int low = date.indices[cell];
                int high = date.indices[cell + 1];
                double mass = 0;
                double moment = 0;
                for (int k = low; k < high; k++) {
                    mass += laws[date.offset + k];
                    moment += laws[date.offset + k] * (xs[k] - xs[low]);
                }
                into[row + 1] = moment / (xs[high] - xs[low]);
                into[row] += mass - into[row + 1];
            }
            into[row++] += laws[date.offset + xs.length - 1];
        }
    }

    /** A static hedge at the rows' knots. */
    double[] atRows(double[] statics) {
        return dates.stream()
                .flatMapToDouble(date -> Arrays.stream(date.indices).mapToDouble(k -> statics[date.offset + k]))
                .toArray();
    }

    /** A function of each row's knot, and of the width of its date's law. */
    double[] atRows(MemoryClaim claim, DoubleBinaryOperator function) {
        return dates.stream()
                .flatMapToDouble(date -> Arrays.stream(date.rows.knots())
                        .map(knot -> function.applyAsDouble(knot, claim.widths[date.date])))
                .toArray();
    }

    /** The static hedge at all knots that is straight between these values at the rows', from {@code first} on. */
    double[] atKnots(double[] values, int first) {
        double[] statics = new double[knots];
        int row = first;
        for (Listed date : dates) {
            Polyline line = new Polyline(date.rows.knots(), Arrays.copyOfRange(values, row, row + date.indices.length));
            double[] xs = date.aim.knots();
            for (int k = 0; k < xs.length; k++) {
                statics[date.offset + k] = line.at(xs[k]);
            }
            row += date.indices.length;
        }
        return statics;
    }

    /** By date of the timeline, what a static hedge pays at each actual price. */
    Polyline[] lines(List<QuotedOptions> timeline, double[] statics) {
        Polyline[] lines = new Polyline[timeline.size()];
        Arrays.fill(lines, new Polyline(new double[] {0, 1}, new double[2]));
        dates.forEach(date -> lines[date.date] = new Polyline(timeline.get(date.date).knots, date.of(statics)));
        return lines;
    }

    /** The least that a static hedge with kinks at the rows is worth. */
    double worth(double[] statics) {
        return dates.stream()
                .mapToDouble(date -> date.rows.worth(Vectors.pick(date.of(statics), date.indices)))
                .sum();
    }

    /** The least share of the central laws that must be mixed into some others for them to meet every quote. */
    double dilution(double[] laws, double[] central) {
        return dates.stream()
                .flatMapToDouble(date -> Arrays.stream(dilutions(date, laws, central)))
                .max()
                .orElseThrow();
    }

    /** Between each two rows, adds one for the quote that needs the most dilution, if that is over {@code least}. */
    boolean addMissed(double[] laws, double[] central, double least) {
        int before = count();
        for (Listed date : dates) {
            double[] needs = dilutions(date, laws, central);
            for (int cell = 0; cell + 1 < date.indices.length; cell++) {
                IntStream.range(date.indices[cell] + 1, date.indices[cell + 1])
                        .filter(k -> needs[k] > least)
                        .boxed()
                        .max(Comparator.comparingDouble(k -> needs[k]))
                        .ifPresent(date.chosen::set);
            }
            date.indices = date.chosen.stream().toArray();
            date.rows = date.aim.on(date.indices);
        }
        return count() > before;
    }

    private static double[] dilutions(Listed date, double[] laws, double[] central) {
        double[] given = date.aim.timeValues(date.of(laws));
        double[] inside = date.aim.timeValues(date.of(central));
        double[] needs = new double[given.length];
        for (int k = 1; k < needs.length - 1; k++) {
            double miss = Math.max(
                            date.quoted.least()[k] - given[k],
                            given[k] - date.quoted.most()[k])
                    - ALLOWED;
            needs[k] = miss > 0 ? Math.min(1, miss / Math.abs(given[k] - inside[k])) : 0;
        }
        return needs;
    }
}
