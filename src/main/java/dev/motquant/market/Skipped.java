package dev.motquant.market;

/**
 * A row, or the call or put in it, that gave no quote.
 *
 * @param line counted from 1, as an editor or a spreadsheet shows it
 */
public record Skipped(String file, int line, String reason) {}
