package dev.motquant.job;

import dev.motquant.contract.Job;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * All that is kept of a job.
 *
 * @param job its kind, status, progress and any error
 * @param request the JSON of its calculation's request record
 * @param result the result, as its route would have answered; null unless the job has succeeded
 */
public record StoredJob(Job job, JsonNode request, @Nullable JsonNode result) {}
