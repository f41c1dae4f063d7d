-- When a job of each owner last began, so that owners can take turns. It outlives the jobs, which may be erased.
create table turn (
    owner    varchar(64) primary key,
    taken_at timestamp with time zone not null
);
