/** The route {@code /v1/bounds}. */
package dev.motquant.service.bounds;
