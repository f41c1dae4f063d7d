/** Bounds over any number of dates, under {@code margins} or with constraints: from a request to a lattice and back. */
package dev.motquant.service.pipeline;
