/**
 * The route {@code /v1/convex-order}: decides whether two laws are in convex order, with a checked proof either way.
 */
package dev.motquant.service.order;
