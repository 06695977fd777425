-- One script for H2 and PostgreSQL. Columns of plain varchar hold JSON.

-- A row never changes: an experiment's status and progress are read from its cells, which are jobs.
create table experiments (
    id              varchar(28) primary key,
    owner           varchar(200) not null,
    idempotency_key varchar(255),
    request_digest  varchar(64),
    engine_version  varchar(50) not null,
    created_at      timestamp with time zone not null,
    request         varchar not null,
    layout          varchar not null
);
create unique index experiments_by_key on experiments (idempotency_key, owner);
