/** The route {@code /v1/convex-order}. */
package dev.motquant.service.order;
