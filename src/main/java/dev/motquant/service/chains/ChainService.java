package dev.motquant.service.chains;

import dev.motquant.contract.ArbitrageJson;
import dev.motquant.contract.ChainBoundsResponse.DroppedQuote;
import dev.motquant.contract.ChainRequest;
import dev.motquant.contract.ChainResponse;
import dev.motquant.contract.ChainResponse.Counts;
import dev.motquant.contract.ChainResponse.SkippedRow;
import dev.motquant.contract.ChainResponse.Summary;
import dev.motquant.contract.ExpiryQuotes;
import dev.motquant.core.Monitor;
import dev.motquant.core.Workload;
import dev.motquant.market.Arbitrage;
import dev.motquant.market.ArbitrageScan;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.market.Note;
import dev.motquant.service.Calculation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.springframework.stereotype.Service;

/** Reads an option chain and reports its arbitrage. */
@Service
public class ChainService implements Calculation<ChainRequest, ChainResponse> {

    private static final int FITTING_COLUMNS_PER_BYTE = 4;

    @Override
    public String kind() {
        return "chains";
    }

    @Override
    public Class<ChainRequest> requestType() {
        return ChainRequest.class;
    }

    @Override
    public Workload measure(ChainRequest request) {
        long bytes = request.upload().files().stream()
                .mapToLong(file -> file.content().length)
                .sum();
        return new Workload(
                request.wantsMarginals() ? FITTING_COLUMNS_PER_BYTE * bytes : bytes / 8,
                UploadReader.memory(request.upload()));
    }

    @Override
    public ChainResponse run(ChainRequest request, Monitor monitor) {
        monitor.phase("reading");
        Chain chain = UploadReader.read(request.upload(), monitor);
        Chain used = UploadReader.used(request.upload(), chain);
        monitor.phase("checking");
        List<Arbitrage> arbitrage = ArbitrageScan.of(used, monitor);
        List<String> found = new ArrayList<>();
        if (!arbitrage.isEmpty()) {
            found.add(String.format(
                    Locale.ROOT,
                    "%,d of the %,d quotes used can be traded against the others for a sure profit; see 'arbitrage'.",
                    arbitrage.size(),
                    quotes(used)));
        }
        List<ExpiryQuotes> expiries =
                new ArrayList<>(chain.expiries().stream().map(ExpiryQuotes::of).toList());
        List<DroppedQuote> dropped = null;
        if (request.wantsMarginals()) {
            monitor.phase("fitting");
            dropped = addMarginals(expiries, used, found, monitor);
        }
        // A doubt about the reading comes first, since it is often the cause of the arbitrage.
        List<Note> notes = new ArrayList<>(chain.notes());
        found.forEach(text -> notes.add(Note.of(Note.Weight.DOUBT, text)));
        Counts counts = new Counts(
                chain.standard().size(),
                quotes(chain),
                quotes(used),
                chain.skipped().size(),
                arbitrage.size());
        return new ChainResponse(
                summary(chain, request.upload().fileNames(), counts),
                chain.underlying(),
                chain.quoteDate(),
                chain.spot(),
                Note.texts(notes),
                counts,
                expiries,
                arbitrage.stream()
                        .limit(ChainResponse.MOST_TRADES)
                        .map(ArbitrageJson::of)
                        .toList(),
                chain.skipped().stream()
                        .limit(ChainResponse.MOST_SKIPPED)
                        .map(SkippedRow::of)
                        .toList(),
                dropped);
    }

    private static Summary summary(Chain chain, List<String> files, Counts counts) {
        List<String> labels =
                chain.standard().stream().map(e -> e.maturity().label()).toList();
        String first = labels.get(0);
        String span = labels.size() == 1 ? first : "from " + first + " to " + labels.get(labels.size() - 1);
        String text = "%s%s%s, in %s (%s%s). %s.%s"
                .formatted(
                        count(counts.quotes(), "quote", "quotes"),
                        chain.underlying() == null ? "" : " on " + chain.underlying(),
                        chain.quoteDate() == null ? "" : " of " + chain.quoteDate(),
                        count(labels.size(), "expiry", "expiries"),
                        span,
                        chain.expiries().get(0).maturity().date() == null ? " years" : "",
                        counts.arbitrage() == 0
                                ? "Those used hold no arbitrage"
                                : count(counts.arbitrage(), "quote allows", "quotes allow") + " an arbitrage",
                        counts.skipped() == 0
                                ? ""
                                : " " + count(counts.skipped(), "row or option was", "rows or options were")
                                        + " skipped.");
        return new Summary(text, files, chain.underlying(), chain.quoteDate(), labels);
    }

    private static String count(int count, String one, String many) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? one : many);
    }

    /** Fits each deliverable's marginals together, and returns the quotes that they leave out. */
    private static List<DroppedQuote> addMarginals(
            List<ExpiryQuotes> expiries, Chain used, List<String> warnings, Monitor monitor) {
        List<DroppedQuote> dropped = new ArrayList<>();
        for (List<Expiry> group : used.byDeliverable()) {
            List<Expiry> known =
                    group.stream().filter(expiry -> expiry.carry() != null).toList();
            if (!known.isEmpty()) {
                SmoothMarginals.Fitted fitted = SmoothMarginals.of(known, warnings, monitor);
                for (int t = 0; t < known.size(); t++) {
                    int place = used.expiries().indexOf(known.get(t));
                    expiries.set(
                            place, expiries.get(place).with(fitted.marginals().get(t)));
                }
                dropped.addAll(fitted.dropped());
            }
        }
        return dropped;
    }

    private static int quotes(Chain chain) {
        return chain.expiries().stream()
                .mapToInt(expiry -> expiry.quotes().size())
                .sum();
    }
}
