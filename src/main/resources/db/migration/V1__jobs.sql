-- One script for H2 and PostgreSQL. Columns of plain varchar hold JSON.

create table jobs (
    id                  varchar(28) primary key,
    owner               varchar(200) not null,
    experiment_id       varchar(28),
    idempotency_key     varchar(255),
    request_digest      varchar(64),
    status              varchar(20) not null,
    ending              varchar(20),
    kind                varchar(20) not null,
    algorithm           varchar(100) not null,
    requested_algorithm varchar(100) not null,
    benchmark           varchar(100),
    maximize            boolean not null,
    engine_version      varchar(50) not null,
    error               varchar,
    created_at          timestamp with time zone not null,
    started_at          timestamp with time zone,
    finished_at         timestamp with time zone,
    request             varchar not null,
    warnings            varchar not null,
    tallies             varchar not null,
    digest              varchar not null
);
create unique index jobs_by_key on jobs (idempotency_key, owner);
create index jobs_by_end on jobs (finished_at, experiment_id, owner);
create index jobs_by_experiment on jobs (experiment_id);

create table job_tags (
    tag    varchar(400) not null,
    job_id varchar(28) not null references jobs (id) on delete cascade,
    primary key (tag, job_id)
);
create index job_tags_by_job on job_tags (job_id);

create table runs (
    job_id         varchar(28) not null,
    run_index      integer not null,
    seed           bigint not null,
    evaluations    bigint not null,
    stop_reason    varchar(20),
    seconds        double precision not null,
    engine_version varchar(50) not null,
    outcome        varchar not null,
    solutions      varchar not null,
    trace          bytea not null,
    primary key (job_id, run_index),
    foreign key (job_id) references jobs (id) on delete cascade
);

-- At most one row: the key made for a service that others can reach, if none was set.
create table generated_key (
    id     integer primary key,
    digest varchar(64) not null
);

-- db-scheduler's own layout, with line and quick added. execution_time is a place in the queue: see job/Queue.java.
create table scheduled_tasks (
    task_name            varchar(100) not null,
    task_instance        varchar(100) not null,
    task_data            bytea,
    execution_time       timestamp with time zone not null,
    picked               boolean default false not null,
    picked_by            varchar(100),
    last_success         timestamp with time zone,
    last_failure         timestamp with time zone,
    consecutive_failures integer default 0 not null,
    last_heartbeat       timestamp with time zone,
    version              bigint default 1 not null,
    priority             smallint,
    line                 varchar(210) not null,
    quick                boolean not null,
    primary key (task_name, task_instance)
);
create index scheduled_tasks_by_turn on scheduled_tasks (execution_time);
create index scheduled_tasks_by_line on scheduled_tasks (line, execution_time desc);
