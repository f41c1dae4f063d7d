/** Laws whose density is linear or exponential between knots. */
package dev.motquant.measure.piecewise;
