-- One script for H2 and PostgreSQL. Columns of plain varchar hold JSON.

-- The runs of one algorithm that ran elsewhere. They go when their experiment does.
create table uploaded_results (
    id            varchar(28) primary key,
    experiment_id varchar(28) not null references experiments (id) on delete cascade,
    label         varchar(400) not null,
    results       varchar not null
);
create unique index uploaded_results_by_label on uploaded_results (experiment_id, label);
