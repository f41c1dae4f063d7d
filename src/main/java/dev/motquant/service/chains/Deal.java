package dev.motquant.service.chains;

import dev.motquant.contract.ChainBoundsFields;
import dev.motquant.core.Limit;
import dev.motquant.market.Expiry;
import dev.motquant.market.QuotedOptions;
import dev.motquant.market.fit.Domain;
import dev.motquant.problem.BoundsProblem;
import dev.motquant.service.chains.Selection.Selected;
import java.util.ArrayList;
import java.util.List;

/**
 * A term sheet set against a market, before the quotes are checked for arbitrage.
 *
 * @param listed the expiries on their domains
 * @param onDomain warnings of the quotes that the domain leaves out
 */
record Deal(Selected market, Timeline timeline, TermSheet sheet, List<QuotedOptions> listed, List<String> onDomain) {

    static Deal of(Selected market, Fixings fixings, ChainBoundsFields fields) {
        List<Expiry> expiries = market.expiries();
        Timeline timeline = Timeline.of(market, fixings);
        TermSheet sheet = TermSheet.of(fields, timeline.schedule());
        List<String> onDomain = new ArrayList<>();
        List<QuotedOptions> listed =
                Domain.of(expiries, fields.domainLower(), fields.domainUpper()).slices(expiries, onDomain);
        Limit.require(
                "/expiries",
                "quotes to use",
                listed.stream().mapToInt(slice -> slice.quotes().size()).sum(),
                ChainSizing.MOST_QUOTES,
                "Take fewer expiries or strikes, or narrow the domain.");
        return new Deal(market, timeline, sheet, listed, onDomain);
    }

    /** The problem with these quotes of the listed expiries. */
    BoundsProblem problem(List<QuotedOptions> quotes) {
        return sheet.on(timeline.around(quotes));
    }
}
