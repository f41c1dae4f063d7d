package dev.motquant.job;

/**
 * Whose jobs these are.
 *
 * @param digest the SHA-256 of the caller's API key, in hexadecimal
 */
public record Owner(String digest) {

    /** Every caller of a service that has no keys. */
    public static final Owner ANYONE = new Owner("");
}
