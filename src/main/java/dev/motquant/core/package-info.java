/** What every layer shares: refusals, progress and cancellation, and the use of several cores. */
package dev.motquant.core;
