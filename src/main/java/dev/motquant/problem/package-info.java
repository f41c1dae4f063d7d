/** What is asked, and what comes back. */
package dev.motquant.problem;
