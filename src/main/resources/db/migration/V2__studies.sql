-- One script for H2 and PostgreSQL. Columns of plain varchar hold JSON.

create table studies (
    id               varchar(28) primary key,
    owner            varchar(200) not null,
    idempotency_key  varchar(255),
    request_digest   varchar(64),
    status           varchar(20) not null,
    stop_reason      varchar(20),
    kind             varchar(20) not null,
    algorithm        varchar(100) not null,
    asked_algorithm  varchar(100) not null,
    engine_version   varchar(50) not null,
    error            varchar,
    lease_seconds    double precision not null,
    time_limit       double precision,
    created_at       timestamp with time zone not null,
    started_at       timestamp with time zone,
    finished_at      timestamp with time zone,
    trial_size       bigint not null,
    asked            bigint not null,
    told             bigint not null,
    failed           bigint not null,
    settled          bigint not null,
    change_announced boolean not null,
    request          varchar not null,
    restart          varchar not null,
    digest           varchar not null,
    best             varchar
);
create unique index studies_by_key on studies (idempotency_key, owner);

create table study_tags (
    tag      varchar(400) not null,
    study_id varchar(28) not null references studies (id) on delete cascade,
    primary key (tag, study_id)
);
create index study_tags_by_study on study_tags (study_id);

create table trials (
    study_id      varchar(28) not null,
    number        bigint not null,
    variables     varchar not null,
    after_change  boolean not null,
    worker        varchar(400),
    asked_at      timestamp with time zone not null,
    lease_ends_at timestamp with time zone,
    told_at       timestamp with time zone,
    result        varchar,
    primary key (study_id, number)
);
-- Declared after the table, so that H2 uses the primary key for it rather than keep a second index.
alter table trials add foreign key (study_id) references studies (id) on delete cascade;

create table study_findings (
    study_id  varchar(28) primary key references studies (id) on delete cascade,
    settled   bigint not null,
    solutions varchar not null,
    trace     bytea not null
);
