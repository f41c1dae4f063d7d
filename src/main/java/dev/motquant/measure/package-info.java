/** Laws of prices, discrete measures, plans between them, distances and the convex order. */
package dev.motquant.measure;
