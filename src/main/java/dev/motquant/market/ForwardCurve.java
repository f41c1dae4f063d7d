package dev.motquant.market;

import java.util.List;

/**
 * Forwards and discount factors between today and the last expiry, linear in their logarithms.
 *
 * @param today on the {@linkplain Maturity#clock clock} of the expiries; NaN if unknown
 * @param expiries in order, each with its carry
 */
public record ForwardCurve(double today, double spot, List<Expiry> expiries) {

    /** Two forwards closer than this many years give a slope that is mostly noise. */
    private static final double SHORTEST_SPAN = 0.2;

    /** The forwards run back to today. Where they give no slope, the underlying is taken to pay no income. */
    public static double impliedSpot(double today, List<Expiry> expiries) {
        Expiry first = expiries.get(0);
        double start = first.maturity().clock();
        return expiries.stream()
                .filter(later -> !Double.isNaN(today) && later.maturity().clock() - start >= SHORTEST_SPAN)
                .findFirst()
                .map(later -> between(
                        first.forward(),
                        later.forward(),
                        (today - start) / (later.maturity().clock() - start)))
                .orElse(first.forward() * first.discount());
    }

    /** A date with no options, after today and before the last expiry. */
    public Expiry on(Maturity date) {
        int next = 0;
        while (expiries.get(next).maturity().compareTo(date) < 0) {
            next++;
        }
        Expiry after = expiries.get(next);
        Expiry before = next == 0 ? null : expiries.get(next - 1);
        double start = before == null ? today : before.maturity().clock();
        double share = (date.clock() - start) / (after.maturity().clock() - start);
        return Expiry.unlisted(
                date,
                between(before == null ? spot : before.forward(), after.forward(), share),
                between(before == null ? 1 : before.discount(), after.discount(), share));
    }

    private static double between(double from, double to, double share) {
        return from * Math.pow(to / from, share);
    }
}
