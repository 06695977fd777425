-- When each node on PostgreSQL last showed that it is not frozen, by the database's clock.
create table nodes (
    name    varchar(100) primary key,
    seen_at timestamp with time zone not null
);

-- The request's name in lower case, for lists to filter by. upkeep/NamesOfEarlierWork.java fills it in.
alter table jobs add column search_name varchar;
alter table studies add column search_name varchar;
alter table experiments add column search_name varchar;
