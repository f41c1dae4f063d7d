/**
 * The route {@code /v1/studies}: solves one request at several numbers of cells, and extrapolates to their limit.
 */
package dev.motquant.service.study;
