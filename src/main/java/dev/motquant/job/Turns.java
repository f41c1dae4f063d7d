package dev.motquant.job;

import com.github.kagkarlsson.scheduler.jdbc.AutodetectJdbcCustomization;
import javax.sql.DataSource;

/**
 * The order of the queue, in place of db-scheduler's order of arrival. The next job is the oldest of the owner who has
 * the fewest running and, among those, who has waited longest since one began.
 */
final class Turns extends AutodetectJdbcCustomization {

    /** The parameters are db-scheduler's. The place of an erased job has no owner, and is cleared when it is picked. */
    private static final String DUE = """
            select place.* from %s place
            left join job on job.id = place.task_instance
            left join turn on turn.owner = job.owner
            left join (select owner, count(*) as jobs from job where status = 'running' group by owner) running
                on running.owner = job.owner
            where picked = ? and execution_time <= ? %s
            order by coalesce(running.jobs, 0) + row_number() over (partition by job.owner order by job.seq),
                turn.taken_at nulls first, job.seq
            limit %s""";

    Turns(DataSource dataSource) {
        super(dataSource);
    }

    @Override
    public String createSelectDueQuery(String tableName, int limit, String andCondition, boolean orderByPriority) {
        return DUE.formatted(tableName, andCondition, limit);
    }
}
