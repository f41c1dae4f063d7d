/**
 * Durable background work, and the admission of all work by memory and cores.
 *
 * <p>{@link dev.motquant.job.Jobs} accepts a job by storing it and its place in the queue in one transaction.
 * db-scheduler hands each place to one node and notices when that node dies. The job's own row decides what counts: a
 * write names its attempt, and is ignored unless that attempt is the latest and the job is still running.
 */
package dev.motquant.job;
