package dev.motquant.core;

import java.util.Locale;

/** The stable reasons for a refusal, each with the HTTP status that it is answered with. */
public enum Code {
    MALFORMED_REQUEST(400),
    UNKNOWN_FIELD(400),
    UNKNOWN_TYPE(400),
    MISSING_FIELD(400),
    PAYOFF_SYNTAX(400),

    UNAUTHORISED(401),
    NOT_FOUND(404),
    METHOD_NOT_ALLOWED(405),
    NOT_ACCEPTABLE(406),
    REQUEST_TIMEOUT(408),
    BODY_TOO_LARGE(413),
    UNSUPPORTED_MEDIA_TYPE(415),

    INVALID_VALUE(422),
    DIMENSION_MISMATCH(422),
    UNSUPPORTED(422),
    LIMIT_EXCEEDED(422),
    PAYOFF_NOT_FINITE(422),
    UNEQUAL_MEANS(422),
    NOT_IN_CONVEX_ORDER(422),
    BUTTERFLY_ARBITRAGE(422),
    INVALID_COUPLING(422),
    COUPLING_REQUIRED(422),
    CONFLICTING_CONSTRAINTS(422),
    UNREADABLE_FILE(422),
    AMBIGUOUS_FILE(422),
    NO_CARRY(422),
    TOO_COARSE(422),
    NOT_CERTIFIED(422),

    JOB_NOT_FINISHED(409),
    JOB_CANCELLED(409),
    JOB_CRASHED(422),
    TIME_LIMIT_EXCEEDED(422),
    IDEMPOTENCY_KEY_REUSED(422),
    STORE_UNAVAILABLE(503),

    BUSY(429),
    INTERNAL_ERROR(500);

    private final int status;

    Code(int status) {
        this.status = status;
    }

    public int status() {
        return status;
    }

    /** The code as clients see it, such as {@code not-in-convex-order}. */
    public String slug() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
