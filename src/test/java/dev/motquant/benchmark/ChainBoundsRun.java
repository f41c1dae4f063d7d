package dev.motquant.benchmark;

import dev.motquant.contract.ChainBoundsFields;
import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.core.Side;
import dev.motquant.highs.Batch;
import dev.motquant.highs.LinearProgram;
import dev.motquant.highs.LinearProgram.Method;
import dev.motquant.highs.LinearProgram.Outcome;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.Quote;
import dev.motquant.market.SampleChain;
import dev.motquant.market.reader.ChainFile;
import dev.motquant.market.reader.ChainReader;
import dev.motquant.market.reader.ReadOptions;
import dev.motquant.service.chains.ChainBoundsService;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Times both bounds of a forward-start call from quotes against the plain linear program, in processor time on one
 * thread, and then other payoffs against the call. Arguments: a chain file and two expiries, or none for the
 * sample chain from June to December.
 *
 * <p>The plain program has a column for each pair of grid prices. It gets every advantage that costs no ingenuity:
 * the strikes alone as its grid, quote rows on marginal columns, and on each side the fastest of HiGHS's methods. Only
 * its solve is timed, and it proves nothing between grid points.
 */
public final class ChainBoundsRun {

    private static final int RUNS = 5;
    static final String CALL = "max(y - x, 0)";
    private static final List<String> OTHERS =
            List.of("y > x", "max(y / x - 1, 0)", "log(y / x)", "log(y / x)^2", "(y - x)^2");

    private ChainBoundsRun() {}

    public static void main(String[] given) throws IOException {
        if (given.length != 0 && given.length != 3) {
            throw new IllegalArgumentException("Give FILE EXPIRY EXPIRY, or nothing for the sample chain.");
        }
        String[] arguments =
                given.length == 0 ? new String[] {SampleChain.FILE.toString(), "2026-06-18", "2026-12-18"} : given;
        List<Expiry> expiries = expiries(Path.of(arguments[0]), arguments[1], arguments[2]);
        Parallel.useThreads(1);

        // The first round warms the JIT. The payoffs then take turns, so that a noisy spell slows them alike.
        List<String> payoffs = Stream.concat(Stream.of(CALL), OTHERS.stream()).toList();
        List<ChainBoundsResponse> responses =
                payoffs.stream().map(payoff -> price(expiries, payoff)).toList();
        double[][] times = new double[payoffs.size()][RUNS];
        for (int run = 0; run < RUNS; run++) {
            for (int p = 0; p < payoffs.size(); p++) {
                double start = seconds();
                price(expiries, payoffs.get(p));
                times[p][run] = seconds() - start;
            }
        }
        double ours = median(times[0]);
        for (int p = 0; p < payoffs.size(); p++) {
            double taken = median(times[p]);
            System.out.printf(
                    "%s: %.2f s, or %.1f times the call; lower %s; upper %s%n",
                    payoffs.get(p),
                    taken,
                    taken / ours,
                    show(responses.get(p).lower()),
                    show(responses.get(p).upper()));
        }
        double plain = plain(expiries, responses.get(0));
        System.out.printf("plain / call = %.2f s / %.2f s = %.1f%n", plain, ours, plain / ours);
    }

    /** The seconds that the plain program takes for both bounds of the call, on the domain of this response. */
    static double plain(List<Expiry> expiries, ChainBoundsResponse response) {
        double[] xs = grid(response.domain().get(0), expiries.subList(0, 1));
        double[] ys = grid(response.domain().get(1), expiries);
        System.out.printf("plain: %d × %d columns%n", xs.length, ys.length);
        double plain = 0;
        for (Side side : Side.values()) {
            double best = Double.POSITIVE_INFINITY;
            for (Method method : List.of(
                    Method.INTERIOR_POINT_ONLY, Method.INTERIOR_POINT, Method.DUAL_SIMPLEX, Method.PRIMAL_SIMPLEX)) {
                best = Math.min(best, plain(expiries, xs, ys, side, method, best));
            }
            plain += best;
        }
        return plain;
    }

    static List<Expiry> expiries(Path file, String first, String second) throws IOException {
        Chain chain = ChainReader.read(
                        List.of(new ChainFile(file.getFileName().toString(), Files.readAllBytes(file))),
                        new ReadOptions(Map.of()),
                        Monitor.NONE)
                .outOfTheMoney();
        return Stream.of(first, second)
                .map(name -> chain.select(name, warning -> {}))
                .toList();
    }

    private static double median(double[] times) {
        return DoubleStream.of(times).sorted().toArray()[times.length / 2];
    }

    static String show(ChainBoundsResponse.QuotedBound bound) {
        return "%.7g, %.4f%% from %.7g attained"
                .formatted(bound.value(), 100 * Math.abs(bound.value() / bound.attained() - 1), bound.attained());
    }

    static ChainBoundsResponse price(List<Expiry> expiries, String payoff) {
        ChainBoundsFields fields = new ChainBoundsFields(null, payoff, null, null, null, null);
        return new ChainBoundsService().price(expiries, fields, Monitor.NONE);
    }

    /** The second grid has the first's strikes too, since the payoff's kink lies on them. */
    private static double[] grid(ChainBoundsResponse.Range range, List<Expiry> expiries) {
        return DoubleStream.concat(
                        DoubleStream.of(range.lower(), range.upper()),
                        expiries.stream().flatMap(e -> e.quotes().stream()).mapToDouble(Quote::strike))
                .sorted()
                .distinct()
                .toArray();
    }

    /** The seconds that one method takes, or infinity if it fails or passes {@code limit}. */
    private static double plain(
            List<Expiry> expiries, double[] xs, double[] ys, Side side, Method method, double limit) {
        double[] deadline = {Double.POSITIVE_INFINITY};
        Monitor stopwatch = new Monitor() {
            @Override
            public boolean cancelled() {
                return seconds() > deadline[0];
            }
        };
        Expiry last = expiries.get(1);
        try (LinearProgram program = new LinearProgram(stopwatch)) {
            program.tolerances(1e-7, 1e-7);
            build(program, expiries, xs, ys, side);
            double start = seconds();
            deadline[0] = start + limit;
            Outcome outcome = program.solve(method);
            double taken = seconds() - start;
            double value = side.sign() * last.discount() * last.forward() * program.objective();
            System.out.printf("plain, %s, %s: %.2f s, %s at %.2f%n", side, method, taken, outcome, value);
            return outcome == Outcome.OPTIMAL ? taken : Double.POSITIVE_INFINITY;
        } catch (CancellationException slower) {
            System.out.printf("plain, %s, %s: stopped after %.2f s%n", side, method, limit);
            return Double.POSITIVE_INFINITY;
        }
    }

    /** Rows: the sums over each x, those over each y, the drift from each x, the total mass, the mean, the quotes. */
    private static void build(LinearProgram program, List<Expiry> expiries, double[] xs, double[] ys, Side side) {
        int sums = xs.length + ys.length;
        Batch rows = new Batch();
        for (int row = 0; row < sums + xs.length; row++) {
            rows.row(0, 0);
        }
        program.addRows(rows);
        double first = expiries.get(0).forward();
        double second = expiries.get(1).forward();
        Batch columns = new Batch();
        for (int row = 0; row < sums; row++) {
            columns.column(0, 0, Double.POSITIVE_INFINITY).entry(row, -1);
        }
        for (int i = 0; i < xs.length; i++) {
            for (int j = 0; j < ys.length; j++) {
                columns.column(side.sign() * Math.max(ys[j] - xs[i], 0) / second, 0, Double.POSITIVE_INFINITY)
                        .entry(i, 1)
                        .entry(xs.length + j, 1)
                        .entry(sums + i, ys[j] / second - xs[i] / first);
            }
        }
        program.addColumns(columns);
        Batch market = new Batch().row(1, 1);
        for (int i = 0; i < xs.length; i++) {
            market.entry(i, 1);
        }
        market.row(1, 1);
        for (int i = 0; i < xs.length; i++) {
            market.entry(i, xs[i] / first);
        }
        quoteRows(market, expiries.get(0), xs, 0);
        quoteRows(market, expiries.get(1), ys, xs.length);
        program.addRows(market);
    }

    private static void quoteRows(Batch rows, Expiry expiry, double[] grid, int firstColumn) {
        double unit = expiry.discount() * expiry.forward();
        for (Quote quote : expiry.quotes()) {
            rows.row(quote.bid() / unit, quote.ask() / unit);
            for (int i = 0; i < grid.length; i++) {
                rows.entry(firstColumn + i, quote.type().payoff(grid[i], quote.strike()) / expiry.forward());
            }
        }
    }

    static double seconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }
}
