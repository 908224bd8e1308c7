-- Installs the lsf_* functions in the current schema. It may be run again.

CALL CASE WHEN H2VERSION() NOT IN ('2.3.232', '2.4.240', '2.5.252') THEN SIGNAL('HYC00',
    'LSF Codec works with H2 2.3.232, 2.4.240 and 2.5.252, and this is H2 ' || H2VERSION() || '.') END;

CREATE ALIAS IF NOT EXISTS LSF_COMPRESS FOR 'dev.lsf.h2.Functions.compress';
CREATE ALIAS IF NOT EXISTS LSF_DECOMPRESS FOR 'dev.lsf.h2.Functions.decompress';
CREATE ALIAS IF NOT EXISTS LSF_GET FOR 'dev.lsf.h2.Functions.get';
CREATE ALIAS IF NOT EXISTS LSF_STATS FOR 'dev.lsf.h2.Functions.stats';
CREATE ALIAS IF NOT EXISTS LSF_ADVISE FOR 'dev.lsf.h2.Functions.advise';
CREATE ALIAS IF NOT EXISTS LSF_REBUILD FOR 'dev.lsf.h2.Functions.rebuild';
CREATE ALIAS IF NOT EXISTS LSF_VERIFY FOR 'dev.lsf.h2.Functions.verify';
CREATE ALIAS IF NOT EXISTS LSF_MATERIALIZE FOR 'dev.lsf.h2.Functions.materialize';
CREATE ALIAS IF NOT EXISTS LSF_REFRESH FOR 'dev.lsf.h2.Functions.refresh';

CREATE SCHEMA IF NOT EXISTS "LSF_CODEC";

-- H2 calls this for each compressed table when it opens the database.
CREATE ALIAS IF NOT EXISTS "LSF_CODEC"."OPEN_TABLE" FOR 'dev.lsf.h2.LsfEngine.open';

-- What lsf_rebuild and lsf_refresh need to know. No stored value depends on these tables.
CREATE TABLE IF NOT EXISTS "LSF_CODEC"."COLUMN_OPTIONS"(
    TABLE_SCHEMA VARCHAR NOT NULL, TABLE_NAME VARCHAR NOT NULL, COLUMN_NAME VARCHAR NOT NULL, OPTIONS VARCHAR);
CREATE TABLE IF NOT EXISTS "LSF_CODEC"."VIEW_QUERIES"(
    TABLE_SCHEMA VARCHAR NOT NULL, TABLE_NAME VARCHAR NOT NULL, QUERY VARCHAR NOT NULL);
