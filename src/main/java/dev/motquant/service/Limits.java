package dev.motquant.service;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The largest request that the service takes on: the settings {@code motquant.limits.*}.
 *
 * @param bodySize a request's body, uploaded files included
 * @param cells the cells of one date's partition, over all axes
 * @param atoms the atoms of one date's discrete measure
 * @param dates the marginals of one request
 * @param assets the prices on one date
 * @param columns the pairs of atoms on neighbouring dates, summed over the steps of a payoff that splits
 * @param denseColumns the same for {@code solver: dense}, which holds every column in memory
 * @param moves the pairs of a history and an atom of the next date, where the payoff needs the past, or under
 *     {@code margins} or constraints; histories that the payoffs do not tell apart count once
 * @param payments the atoms of all dates together, unless the problem splits into steps or is solved as walks; {@code margins} counts each
 *     asset's own
 * @param constraints the known prices of one request
 * @param levels the rows of one study
 */
@ConfigurationProperties("motquant.limits")
public record Limits(
        @DefaultValue("32MB") DataSize bodySize,
        @DefaultValue("10000") int cells,
        @DefaultValue("1000000") int atoms,
        @DefaultValue("366") int dates,
        @DefaultValue("16") int assets,
        @DefaultValue("250000000") long columns,
        @DefaultValue("4000000") long denseColumns,
        @DefaultValue("20000000") long moves,
        @DefaultValue("3000") int payments,
        @DefaultValue("200") int constraints,
        @DefaultValue("256") int levels) {

    /** The limits where no setting changes them. */
    public static Limits defaults() {
        return new Binder().bindOrCreate("motquant.limits", Limits.class);
    }
}
