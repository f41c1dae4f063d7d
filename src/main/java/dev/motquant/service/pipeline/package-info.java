/**
 * The way from a discretised request to its response. {@link dev.motquant.service.pipeline.Pricer} states the problem and
 * has it solved, and {@link dev.motquant.service.pipeline.Findings} writes the answer.
 */
package dev.motquant.service.pipeline;
