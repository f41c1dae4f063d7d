/** Laws of prices, discrete measures, plans between them, and distances. */
package dev.motquant.measure;
