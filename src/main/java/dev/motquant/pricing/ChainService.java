package dev.motquant.pricing;

import dev.motquant.contract.ArbitrageJson;
import dev.motquant.contract.ChainBoundsResponse.DroppedQuote;
import dev.motquant.contract.ChainRequest;
import dev.motquant.contract.ChainResponse;
import dev.motquant.contract.ChainResponse.Counts;
import dev.motquant.contract.ChainResponse.SkippedRow;
import dev.motquant.contract.ExpiryQuotes;
import dev.motquant.contract.Marginal;
import dev.motquant.core.Monitor;
import dev.motquant.market.Arbitrage;
import dev.motquant.market.ArbitrageScan;
import dev.motquant.market.Chain;
import dev.motquant.market.Expiry;
import dev.motquant.pricing.quotes.SmoothMarginals;
import java.util.ArrayList;
import java.util.Iterator;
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
                request.upload().memory());
    }

    @Override
    public ChainResponse run(ChainRequest request, Monitor monitor) {
        monitor.phase("reading");
        Chain chain = request.upload().read(monitor);
        Chain used = request.upload().used(chain);
        monitor.phase("checking");
        List<Arbitrage> arbitrage = ArbitrageScan.of(used, monitor);
        List<String> warnings = new ArrayList<>(chain.warnings());
        if (!arbitrage.isEmpty()) {
            warnings.add(String.format(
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
            dropped = addMarginals(expiries, used.expiries(), warnings, monitor);
        }
        return new ChainResponse(
                chain.underlying(),
                chain.quoteDate(),
                chain.spot(),
                warnings,
                new Counts(
                        chain.standard().size(),
                        quotes(chain),
                        quotes(used),
                        chain.skipped().size(),
                        arbitrage.size()),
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

    /** Returns the quotes that the marginals leave out. */
    private static List<DroppedQuote> addMarginals(
            List<ExpiryQuotes> expiries, List<Expiry> used, List<String> warnings, Monitor monitor) {
        SmoothMarginals.Fitted fitted = SmoothMarginals.of(
                used.stream().filter(expiry -> expiry.carry() != null).toList(), warnings, monitor);
        Iterator<Marginal> marginals = fitted.marginals().iterator();
        expiries.replaceAll(expiry -> expiry.forward() == null ? expiry : expiry.with(marginals.next()));
        return fitted.dropped();
    }

    private static int quotes(Chain chain) {
        return chain.expiries().stream()
                .mapToInt(expiry -> expiry.quotes().size())
                .sum();
    }
}
