/** Martingale couplings of two laws, and their integrals over cells. */
package dev.motquant.coupling;
