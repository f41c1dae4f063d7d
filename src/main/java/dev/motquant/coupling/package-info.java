/** Couplings of the laws of successive dates, and their integrals over cells. */
package dev.motquant.coupling;
