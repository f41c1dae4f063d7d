package dev.motquant.core;

import java.util.Locale;

/** The one form of refusal for a request that is too large. */
public final class Limit {

    private Limit() {}

    /**
     * Refuses a size that is past its limit, with both as evidence.
     *
     * @param what the things counted, in the plural, such as {@code dates}
     * @param advice a sentence that says what to do
     */
    public static void require(String pointer, String what, long size, long limit, String advice) {
        if (size > limit) {
            // Counts saturate at the largest long, whose digits would mean nothing.
            String count = size > 1e18 ? "more than 1e18" : String.format(Locale.ROOT, "%,d", size);
            throw Refusal.of(
                            Code.LIMIT_EXCEEDED,
                            pointer,
                            "The request has %s %s, and the limit is %,d. %s",
                            count,
                            what,
                            limit,
                            advice)
                    .with("size", size)
                    .with("limit", limit);
        }
    }
}
