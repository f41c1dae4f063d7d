package dev.motquant.continuum;

/** One end of a bracket cannot be established. The message is the reason that the response gives for it. */
final class Unproved extends RuntimeException {

    Unproved(String reason) {
        super(reason, null, false, false);
    }
}
