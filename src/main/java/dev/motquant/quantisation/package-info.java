/** From laws to discrete measures that keep their convex order. */
package dev.motquant.quantisation;
