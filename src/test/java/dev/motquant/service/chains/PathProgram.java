package dev.motquant.service.chains;

import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.contract.ChainBoundsResponse.Range;
import dev.motquant.contract.ChainBoundsResponse.TimelineDate;
import dev.motquant.contract.OptionQuote;
import dev.motquant.core.Monitor;
import dev.motquant.core.Side;
import dev.motquant.highs.Batch;
import dev.motquant.highs.LinearProgram;
import dev.motquant.service.chains.SheetReplay.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * The plain linear program of a result's problem, with a column for each path and date of exercise, and a row for each
 * history. Over its forward, each date has the strikes, levels and ends of all dates. So the program is exact for claims
 * that are linear between their levels.
 */
final class PathProgram {

    /** A claim whose price today lies in a range. */
    record Known(Terms claim, double lower, double upper) {}

    private final ChainBoundsResponse result;
    private final List<TimelineDate> timeline;
    private final SheetReplay sheet;
    private final List<double[]> paths = new ArrayList<>();

    PathProgram(ChainBoundsResponse result, double... levels) {
        this.result = result;
        timeline = result.timeline();
        sheet = new SheetReplay(result);
        List<double[]> grids = IntStream.range(0, timeline.size())
                .mapToObj(t -> grid(t, levels))
                .toList();
        extend(grids, new double[0]);
    }

    /** The extreme price over the models, or NaN if there is none. The holder may exercise at these indices. */
    double bound(Side side, Terms claim, int[] chances, Known... known) {
        Batch rows = new Batch().row(1, 1);
        List<ToDoubleFunction<double[]>> priced = new ArrayList<>();
        for (int date = 0; date < timeline.size(); date++) {
            int t = date;
            for (OptionQuote quote : quotes(t)) {
                double sign = quote.type().equals("call") ? 1 : -1;
                rows.row(quote.bid(), quote.ask());
                priced.add(path -> timeline.get(t).discount() * Math.max(0, sign * (path[t] - quote.strike())));
            }
        }
        for (Known each : known) {
            rows.row(each.lower, each.upper);
            priced.add(path -> sheet.paid(each.claim, path, -1));
        }
        Map<String, Integer> histories = new HashMap<>();
        Batch columns = new Batch();
        for (double[] path : paths) {
            for (int exercised : ArrayUtils.add(chances, -1)) {
                columns.column(side.sign() * sheet.paid(claim, path, exercised), 0, Double.POSITIVE_INFINITY)
                        .entry(0, 1);
                for (int r = 0; r < priced.size(); r++) {
                    columns.entry(1 + r, priced.get(r).applyAsDouble(path));
                }
                for (int t = 0; t < path.length; t++) {
                    String history = Arrays.toString(Arrays.copyOf(path, t)) + (exercised < t ? exercised : -1);
                    int row = histories.computeIfAbsent(
                            history, first -> rows.row(0, 0).size() - 1);
                    columns.entry(row, path[t] / forward(t) - (t == 0 ? 1 : path[t - 1] / forward(t - 1)));
                }
            }
        }
        try (LinearProgram program = new LinearProgram(Monitor.NONE)) {
            program.addRows(rows);
            program.addColumns(columns);
            LinearProgram.Outcome outcome = program.solve(LinearProgram.Method.DUAL_SIMPLEX);
            assertThat(outcome).isIn(LinearProgram.Outcome.OPTIMAL, LinearProgram.Outcome.INFEASIBLE);
            return outcome == LinearProgram.Outcome.OPTIMAL ? side.sign() * program.objective() : Double.NaN;
        }
    }

    private void extend(List<double[]> grids, double[] path) {
        if (path.length == grids.size()) {
            paths.add(path);
            return;
        }
        for (double price : grids.get(path.length)) {
            extend(grids, ArrayUtils.add(path, price));
        }
    }

    private double[] grid(int t, double[] levels) {
        Range range = result.domain().get(t);
        TreeSet<Double> prices = new TreeSet<>();
        landmarks(t, levels).forEach(prices::add);
        for (int other = 0; other < timeline.size(); other++) {
            for (double landmark : landmarks(other, levels).toArray()) {
                double price = landmark / forward(other) * forward(t);
                if (price > range.lower()
                        && price < range.upper()
                        && prices.subSet(price * (1 - 1e-9), price * (1 + 1e-9)).isEmpty()) {
                    prices.add(price);
                }
            }
        }
        if (timeline.get(t).fixing()) {
            Arrays.stream(levels).forEach(level -> prices.addAll(List.of(Math.nextDown(level), Math.nextUp(level))));
        }
        return prices.stream().mapToDouble(price -> price).toArray();
    }

    private DoubleStream landmarks(int t, double[] levels) {
        Range range = result.domain().get(t);
        return Stream.of(
                        DoubleStream.of(range.lower(), range.upper()),
                        quotes(t).stream().mapToDouble(OptionQuote::strike),
                        Arrays.stream(levels).filter(level -> timeline.get(t).fixing()))
                .flatMapToDouble(prices -> prices);
    }

    private List<OptionQuote> quotes(int t) {
        return result.expiries().stream()
                .filter(expiry -> expiry.expiry().equals(timeline.get(t).date()))
                .flatMap(expiry -> expiry.quotes().stream())
                .toList();
    }

    private double forward(int t) {
        return timeline.get(t).forward();
    }
}
