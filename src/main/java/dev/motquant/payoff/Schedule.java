package dev.motquant.payoff;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What the dates of a term sheet stand for. The first ones may be past. The others lie on a <em>timeline</em>, which may
 * hold more dates than the payoff reads. A payoff on a schedule is a function of the timeline's prices, in money of its
 * last date.
 *
 * @param spot today's price, which is {@code s[0]}; NaN where there is none
 * @param past the prices of the dates that are past
 * @param places for each later date, its index in the timeline
 * @param discounts for each date of the timeline, today's price of 1 paid on it
 */
public record Schedule(double spot, double[] past, int[] places, double[] discounts) {

    /** Dates that are all to come, with no spot and no interest. */
    public static Schedule plain(int dates) {
        double[] ones = new double[dates];
        Arrays.fill(ones, 1);
        return new Schedule(Double.NaN, new double[0], IntStream.range(0, dates).toArray(), ones);
    }

    /** The number of dates of the term sheet, which is {@code T}. */
    public int dates() {
        return past.length + places.length;
    }

    /** Here and below, dates count from 1 as a user writes them. */
    boolean isPast(int date) {
        return date <= past.length;
    }

    int place(int date) {
        return places[date - past.length - 1];
    }

    /** What 1 paid on a date comes to on the timeline's last. A past payment is no longer part of the claim. */
    double worth(int date) {
        return isPast(date) ? 0 : discounts[place(date)] / discounts[discounts.length - 1];
    }
}
