/**
 * Durable background work, and the admission of all work by memory and cores.
 *
 * <p>{@link dev.motquant.job.Jobs} accepts a job by storing it and its place in the queue in one transaction.
 * db-scheduler hands each place to one node and notices when that node dies. The job's own row decides what counts: a
 * write names its attempt, and is ignored unless that attempt is the latest and the job is still running.
 *
 * <p>{@code StoreWatch} notices when the store is lost or back, and {@code StoreGate} spares all others the wait.
 */
package dev.motquant.job;
