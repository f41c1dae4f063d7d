package dev.motquant.market.reader;

/** What holds for all the rows of one table: how it writes numbers and dates, and what its titles and the user say. */
record TableContext(String file, Numerals numerals, Dates dates, Titles titles, ReadOptions options, Notes notes) {}
