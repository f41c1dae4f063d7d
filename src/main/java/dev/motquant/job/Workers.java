package dev.motquant.job;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.exceptions.ExecutionException;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.stereotype.Component;

/**
 * This node's part in the shared queue. A job keeps its place there until its own row says that it has ended, whatever
 * happens to an attempt. The version of the place, which grows at each handover, numbers the attempts.
 */
@Component
class Workers implements SmartLifecycle {

    private static final Logger LOG = LoggerFactory.getLogger(Workers.class);

    private static final int MISSED_HEARTBEATS = 6;
    static final Duration POLL = Duration.ofMillis(500);
    private static final Duration WATCH = Duration.ofMillis(250);
    private static final Duration SWEEP = Duration.ofMinutes(1);
    private static final Duration PAUSE = Duration.ofSeconds(5);

    /** The longest that another node takes to find a store that has come back: its pool's pause between tries. */
    private static final Duration RECONNECTION = Duration.ofSeconds(5);

    private final JobStore store;
    private final Runner runner;
    private final JobSettings settings;
    private final StoreGate gate;
    private final Task<Void> task;
    private final SchedulerClient queue;
    private final Chores chores;
    private final Set<Attempt> attempts = ConcurrentHashMap.newKeySet();

    private volatile @Nullable Scheduler scheduler;

    Workers(JobStore store, Runner runner, JobSettings settings, StoreGate gate) {
        this.store = store;
        this.runner = runner;
        this.settings = settings;
        this.gate = gate;
        chores = new Chores("job-chores", gate);
        task = Tasks.custom("job", Void.class)
                .onDeadExecution(this::revive)
                .onFailure(
                        (failed, place) -> release(failed, place, Instant.now().plus(PAUSE)))
                .execute((instance, context) -> work(context.getExecution()));
        queue = SchedulerClient.Builder.create(new TransactionAwareDataSourceProxy(gate), task)
                .build();
    }

    /** Gives a job its place in the queue, within the caller's transaction. */
    void enqueue(String id) {
        queue.scheduleIfNotExists(task.instance(id), Instant.now());
    }

    /** Looks at the queue now, rather than at the next poll. */
    void wake() {
        Scheduler running = scheduler;
        if (running != null) {
            running.triggerCheckForDueExecutions();
        }
    }

    @Override
    public void start() {
        store.expireOrphans();
        Scheduler started = Scheduler.create(gate, task)
                .schedulerName(new SchedulerName.Fixed(System.getenv().getOrDefault("HOSTNAME", "node") + "/"
                        + ProcessHandle.current().pid()))
                .jdbcCustomization(new Turns(gate))
                .housekeeperExecutor(new Chores("job-heartbeats", gate))
                .threads(settings.workerCount())
                .pollingInterval(POLL)
                .heartbeatInterval(settings.heartbeat())
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(PAUSE)
                .build();
        scheduler = started;
        started.start();
        gate.onChange(this::followGate);
        chores.repeat(() -> attempts.forEach(this::watch), WATCH);
        chores.repeat(store::eraseExpired, settings.retention().compareTo(SWEEP) < 0 ? POLL : SWEEP);
    }

    /** Hands running jobs back at once, without counting their tries, so that another node can take them up. */
    @Override
    public void stop() {
        Scheduler running = retire();
        if (running != null) {
            attempts.forEach(Attempt::stop);
            try {
                attempts.forEach(attempt -> store.requeue(attempt.id(), attempt.number(), true));
            } finally {
                running.stop();
                // Not shutdownNow: an interrupt in the middle of a write would close H2's file.
                chores.shutdown();
            }
        }
    }

    @Override
    public boolean isRunning() {
        return scheduler != null;
    }

    private synchronized @Nullable Scheduler retire() {
        Scheduler running = scheduler;
        scheduler = null;
        if (running != null) {
            running.pause();
        }
        return running;
    }

    /** The queue is left alone while the store is lost. */
    private synchronized void followGate() {
        Scheduler running = scheduler;
        if (running != null && gate.isOpen()) {
            running.resume();
        } else if (running != null) {
            running.pause();
        }
    }

    private CompletionHandler<Void> work(Execution execution) {
        Attempt attempt = new Attempt(execution.getId(), execution.version);
        attempts.add(attempt);
        try (MDC.MDCCloseable ignored = MDC.putCloseable("id", attempt.id())) {
            if (isRunning()) {
                runner.run(attempt);
            }
            if (!isRunning()) {
                // The attempt may have begun just as stop() went by.
                store.requeue(attempt.id(), attempt.number(), true);
            }
        } finally {
            attempts.remove(attempt);
        }
        Instant again = isRunning() ? Instant.now().plus(PAUSE) : execution.executionTime;
        return (complete, place) -> release(complete, place, again);
    }

    /** Gives up a place: for good if its job has ended, and otherwise until {@code again}. */
    private void release(ExecutionComplete complete, ExecutionOperations<Void> place, Instant again) {
        Execution execution = complete.getExecution();
        store.requeue(execution.getId(), execution.version, false);
        try {
            if (ended(execution.getId())) {
                place.remove();
            } else {
                place.reschedule(complete, again);
            }
        } catch (ExecutionException taken) {
            LOG.debug("Job {} has been handed on", execution.getId());
        }
    }

    /** A place whose heartbeat has stopped keeps its turn. One of this node's own only slept, as a laptop does. */
    private void revive(ExecutionComplete dead, ExecutionOperations<Void> place) {
        Execution execution = dead.getExecution();
        if (couldHaveHeard()
                && attempts.stream()
                        .noneMatch(own -> own.id().equals(execution.getId()) && own.number() == execution.version)) {
            LOG.warn("Node {} fell silent while it had job {}", execution.pickedBy, execution.getId());
            release(dead, place, execution.executionTime);
            wake();
        }
    }

    /** While the store is lost no node can beat, so silence counts only once the store has been back long enough. */
    private boolean couldHaveHeard() {
        return gate.embedded()
                || gate.openFor(
                        settings.heartbeat().multipliedBy(MISSED_HEARTBEATS).plus(RECONNECTION));
    }

    /** Stores an attempt's progress, and stops it if the job is no longer its own. */
    private void watch(Attempt attempt) {
        boolean wanted;
        if (!attempt.begun()) {
            wanted = !ended(attempt.id());
        } else if (attempt.takeNews()) {
            wanted = store.report(attempt.id(), attempt.number(), attempt.progress());
        } else {
            wanted = store.held(attempt.id(), attempt.number());
        }
        if (!wanted) {
            attempt.stop();
        }
    }

    private boolean ended(String id) {
        return store.find(id).map(job -> job.status().ended()).orElse(true);
    }
}
