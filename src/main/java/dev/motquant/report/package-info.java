/**
 * A job as one HTML page that needs nothing else. Text and tables are written here, so they can be read with no
 * script; each chart travels as a small description that {@code report/charts.js} draws.
 */
package dev.motquant.report;
