/** Small numerical tools that know nothing of finance. */
package dev.motquant.numerics;
