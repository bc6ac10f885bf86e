-- Times are .NET's ticks in UTC, and states are the numbers of JobState.

-- The list of jobs. What else there is to a job is in its coordinator's row of "grains".
CREATE TABLE jobs (
  -- Counts up and is never used again, which makes it a cursor that outlasts its job.
  number bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  id text NOT NULL UNIQUE,
  name text,
  -- The name in upper case, since the two databases do not agree on the case of letters beyond ASCII.
  folded_name text,
  state integer NOT NULL,
  -- Empty for the operator's.
  team text NOT NULL DEFAULT '',
  priority integer NOT NULL,
  ranges integer NOT NULL DEFAULT 0,
  -- Counts against its team's quota while it is open. It is 0 for the operator's jobs, and for a table's rows.
  frames bigint NOT NULL DEFAULT 0,
  submitted_at bigint NOT NULL,
  -- Set for as long as its coordinator must be kept awake.
  opened_at bigint,
  finished_at bigint,
  error text,
  is_story_at_fault boolean NOT NULL DEFAULT FALSE,
  -- The rest is for the rows of batches. One that could not be read from its table has no vars.
  batch text,
  batch_row integer NOT NULL DEFAULT 0,
  vars text,
  is_prepared boolean NOT NULL DEFAULT TRUE,
  attempts integer NOT NULL DEFAULT 0
);
CREATE INDEX jobs_by_state ON jobs (state, number);
CREATE INDEX jobs_by_batch ON jobs (batch, number);
CREATE INDEX jobs_by_batch_and_state ON jobs (batch, state, number) WHERE batch IS NOT NULL;
CREATE INDEX single_jobs ON jobs (number) WHERE batch_row = 0;
CREATE INDEX open_jobs ON jobs (opened_at) WHERE opened_at IS NOT NULL;
CREATE INDEX ended_jobs ON jobs (finished_at) WHERE batch IS NULL;
-- A farm with no teams writes nothing to these.
CREATE INDEX jobs_by_team ON jobs (team, number) WHERE team <> '';
CREATE INDEX jobs_by_team_and_state ON jobs (team, state, number) WHERE team <> '';
CREATE INDEX single_jobs_by_team ON jobs (team, batch_row, number) WHERE team <> '' AND batch_row = 0;
CREATE INDEX queued_frames ON jobs (team, frames) WHERE frames > 0 AND finished_at IS NULL;

-- Finds a text in a name without reading every name. It is a table of its own so that a job's changes of state do not
-- write to its index.
CREATE TABLE job_names (number bigint PRIMARY KEY REFERENCES jobs ON DELETE CASCADE, folded_name text NOT NULL);
CREATE FUNCTION note_job_names() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO job_names SELECT number, folded_name FROM added WHERE folded_name IS NOT NULL;
  RETURN NULL;
END $$;
CREATE TRIGGER note_names AFTER INSERT ON jobs REFERENCING NEW TABLE AS added EXECUTE FUNCTION note_job_names();
DO $$
BEGIN
  CREATE EXTENSION IF NOT EXISTS pg_trgm;
  CREATE INDEX job_names_by_trigram ON job_names USING gin (folded_name gin_trgm_ops) WITH (gin_pending_list_limit = 64);
EXCEPTION WHEN OTHERS THEN
  RAISE WARNING 'Without pg_trgm, a search reads every name: %', SQLERRM;
END $$;

-- Gives a list its total without counting. The scope is a batch's id, 'none' for the jobs of no batch, or '' for all.
CREATE TABLE job_counts (
  scope text NOT NULL,
  team text NOT NULL,
  state integer NOT NULL,
  jobs bigint NOT NULL,
  PRIMARY KEY (scope, team, state)
);

-- What each team's work has cost, by the day in UTC on which it ended, as in 2027-01-31. It outlasts the jobs.
CREATE TABLE usage (
  team text NOT NULL,
  day text NOT NULL,
  frames bigint NOT NULL,
  seconds double precision NOT NULL,
  PRIMARY KEY (team, day)
);

CREATE TABLE batches (
  number bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  id text NOT NULL UNIQUE,
  -- An Order, as JSON.
  request text NOT NULL,
  team text NOT NULL DEFAULT '',
  -- How many frames each open row counts for against its team's quota.
  row_frames bigint NOT NULL DEFAULT 1,
  is_lone boolean NOT NULL,
  priority integer NOT NULL,
  is_open boolean NOT NULL DEFAULT TRUE,
  -- Its jobs are being removed.
  is_retired boolean NOT NULL DEFAULT FALSE,
  finished_at bigint,
  notify_at bigint,
  notify_failures integer NOT NULL DEFAULT 0,
  -- Goes up with each write, so that a grain that has been replaced can write no more.
  version integer NOT NULL DEFAULT 0
);
CREATE INDEX open_batches ON batches (number) WHERE is_open;
CREATE INDEX batches_by_team ON batches (team, number);

CREATE TABLE templates (
  team text NOT NULL DEFAULT '',
  name text NOT NULL,
  version integer NOT NULL,
  -- The upload's key in the store, and as JSON its StoredFile and its StoredTemplate.
  store_key text NOT NULL,
  project text NOT NULL,
  facts text NOT NULL,
  PRIMARY KEY (team, name, version)
);

-- A limit that is NULL does not apply.
CREATE TABLE teams (name text PRIMARY KEY, frames_per_month bigint, open_jobs bigint);
CREATE UNIQUE INDEX teams_in_any_case ON teams (lower(name));

-- The hash is a key's SHA-256. Revoking a key deletes its row.
CREATE TABLE api_keys (id text PRIMARY KEY, team text NOT NULL, hash text NOT NULL, created_at bigint NOT NULL);

-- Random values that all of a farm's servers share, and the mark of the store at each path.
CREATE TABLE secrets (name text PRIMARY KEY, value text NOT NULL);
