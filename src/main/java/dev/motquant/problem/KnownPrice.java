package dev.motquant.problem;

/** A claim on any of the dates, whose price must lie in a range. */
public record KnownPrice(Claim claim, PriceRange range) {}
