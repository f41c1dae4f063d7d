/**
 * Reads option-chain files. Bytes become tables of text, a header gives each column a meaning, rows become entries, and
 * the entries of one underlying at one moment become a chain. Nothing here knows a vendor's file as a whole.
 */
package dev.motquant.market.reader;
