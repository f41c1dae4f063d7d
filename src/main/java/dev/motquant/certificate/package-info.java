/** The checks that every bound passes. */
package dev.motquant.certificate;
