package dev.motquant.benchmark;

import dev.motquant.contract.ChainBoundsOrder;
import dev.motquant.contract.ChainBoundsResponse;
import dev.motquant.core.Monitor;
import dev.motquant.core.Parallel;
import dev.motquant.market.Expiry;
import dev.motquant.service.chains.ChainBoundsService;
import dev.motquant.service.chains.Orders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Times both bounds of some term sheets against the plain two-date program of {@link ChainBoundsRun}, in processor time
 * on one thread. The first argument is the SPX chain of 30 January 2026, and any others are regular expressions that pick
 * claims by name. With {@code memory} among them, it measures the heap that each needs instead.
 */
public final class TermSheetRun {

    private static final String FOUR = "'dates': ['2026-02-20', '2026-03-20', '2026-06-18', '2026-12-18'], ";
    private static final String MONTHLY = "'dates': ['2026-02-18..2026-12-18/monthly'], ";

    private record Sheet(String name, String fields) {}

    private static final List<Sheet> SHEETS = List.of(
            new Sheet("knock-in", FOUR + "'payoff': 'if(minOver(s) <= 6000, max(7000 - s[T], 0), 0)'"),
            new Sheet("bermudan", FOUR + "'payoff': 'max(7000 - s[t], 0)', 'exercise': ['1..4']"),
            new Sheet(
                    "autocallable",
                    "'dates': ['2026-03-20', '2026-06-18', '2026-12-18', '2027-12-17'], 'payoff': 'if(s[1] >= 6940, pay(1, 102),"
                            + " if(s[2] >= 6940, pay(2, 104), if(s[3] >= 6940, pay(3, 108),"
                            + " if(s[4] < 4858, 100 * s[4] / 6940, 100))))'"),
            new Sheet("one-touch", "'dates': ['2026-02-16..2026-12-18/daily'], 'payoff': '100 * (maxOver(s) >= 7500)'"),
            new Sheet("lookback", MONTHLY + "'payoff': 'max(s[0], maxOver(s)) - s[T]'"),
            new Sheet("asian", MONTHLY + "'payoff': 'max(mean(s) - 7000, 0)'"),
            new Sheet(
                    "cliquet",
                    "'dates': ['2026-03-20..2026-12-18/quarterly'],"
                            + " 'payoff': '100 * max(sum(t, 1, T, min(max(s[t] / s[t - 1] - 1, -0.05), 0.05)), 0)'"));

    private TermSheetRun() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length == 0) {
            throw new IllegalArgumentException("Give the chain file.");
        }
        Path file = Path.of(arguments[0]);
        List<String> names = Stream.of(arguments)
                .skip(1)
                .filter(name -> !name.equals("memory"))
                .toList();
        List<Sheet> sheets = SHEETS.stream()
                .filter(sheet -> names.isEmpty() || names.stream().anyMatch(sheet.name::matches))
                .toList();
        if (List.of(arguments).contains("memory")) {
            for (Sheet sheet : sheets) {
                ChainBoundsOrder order = Orders.upload(file, sheet.fields, "");
                System.out.printf(
                        "%s: an estimate of %d MB, and a need of %d%n",
                        sheet.name,
                        new ChainBoundsService().measure(order).heapBytes() >> 20,
                        PeakMemory.of(monitor -> new ChainBoundsService().run(order, monitor))
                                        .heapBytes()
                                >> 20);
            }
            return;
        }
        Parallel.useThreads(1);
        List<Expiry> expiries = ChainBoundsRun.expiries(file, "2026-06-18", "2026-12-18");
        double plain = ChainBoundsRun.plain(expiries, ChainBoundsRun.price(expiries, ChainBoundsRun.CALL));
        System.out.printf("plain: %.1f s%n", plain);
        for (Sheet sheet : sheets) {
            ChainBoundsOrder order = Orders.upload(file, sheet.fields, "");
            double start = ChainBoundsRun.seconds();
            ChainBoundsResponse response = new ChainBoundsService().run(order, Monitor.NONE);
            double taken = ChainBoundsRun.seconds() - start;
            System.out.printf(
                    "%s: %.1f s, or %.2f times the plain program; lower %s; upper %s%n",
                    sheet.name,
                    taken,
                    taken / plain,
                    ChainBoundsRun.show(response.lower()),
                    ChainBoundsRun.show(response.upper()));
        }
    }
}
