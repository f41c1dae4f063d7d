/**
 * Takes a request's laws to discrete measures: fills in its defaults, sizes the work, builds its cells and coupling, and
 * calls the construction of {@code quantisation} that it names.
 */
package dev.motquant.service.discretisation;
