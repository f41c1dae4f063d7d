/** The HiGHS linear programming library, loaded from the jar. No other package knows JNA. */
package dev.motquant.highs;
