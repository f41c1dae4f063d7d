/** Reads the marginals that a request describes, and turns each into a checked law. */
package dev.motquant.service.marginals;
