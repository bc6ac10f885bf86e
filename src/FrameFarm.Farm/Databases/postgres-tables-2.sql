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
  priority integer NOT NULL,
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
CREATE INDEX open_jobs ON jobs (opened_at) WHERE opened_at IS NOT NULL;
CREATE INDEX ended_jobs ON jobs (finished_at) WHERE batch IS NULL;

CREATE TABLE batches (
  number bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  id text NOT NULL UNIQUE,
  -- An Order, as JSON.
  request text NOT NULL,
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

CREATE TABLE templates (
  name text NOT NULL,
  version integer NOT NULL,
  -- The upload's key in the store, and as JSON its StoredFile and its StoredTemplate.
  store_key text NOT NULL,
  project text NOT NULL,
  facts text NOT NULL,
  PRIMARY KEY (name, version)
);

-- Random values that all of a farm's servers share.
CREATE TABLE secrets (name text PRIMARY KEY, value text NOT NULL);
