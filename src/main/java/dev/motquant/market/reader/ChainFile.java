package dev.motquant.market.reader;

/** An uploaded file. Its name may give the expiry or the option type where the rows do not. */
public record ChainFile(String name, byte[] content) {}
