-- One script for H2 and PostgreSQL. Columns of plain varchar hold JSON, but for the sampler's notes.

alter table studies add column warnings varchar default '[]' not null;
alter table studies add column imported bigint default 0 not null;
alter table studies add column stopped bigint default 0 not null;
alter table studies add column version bigint default 0 not null;
alter table studies add column revision bigint default 0 not null;
alter table studies add column amendments bigint default 0 not null;
alter table studies add column summary_due boolean default false not null;
alter table studies add column recommendation varchar;
alter table studies add column tries integer default 0 not null;
alter table studies add column tried_at timestamp with time zone;

alter table trials add column origin varchar(20) default 'PROPOSED' not null;
alter table trials add column outside boolean default false not null;
alter table trials add column lease_seconds double precision;
alter table trials add column notes varchar;
alter table trials add column curve varchar;
alter table trials add column corrections varchar;
alter table trials add column idempotency_key varchar(255);
alter table trials add column request_digest varchar(64);

alter table study_findings add column revision bigint default 0 not null;
