/** Listed options: quotes by expiry, their forwards from put–call parity, and the static arbitrage among them. */
package dev.motquant.market;
