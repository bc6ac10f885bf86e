-- postgres-tables-2.sql says what the columns hold.

CREATE TABLE jobs (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  id TEXT NOT NULL UNIQUE,
  name TEXT,
  folded_name TEXT,
  state INTEGER NOT NULL,
  priority INTEGER NOT NULL,
  submitted_at INTEGER NOT NULL,
  opened_at INTEGER,
  finished_at INTEGER,
  error TEXT,
  is_story_at_fault INTEGER NOT NULL DEFAULT FALSE,
  batch TEXT,
  batch_row INTEGER NOT NULL DEFAULT 0,
  vars TEXT,
  is_prepared INTEGER NOT NULL DEFAULT TRUE,
  attempts INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX jobs_by_state ON jobs (state, number);
CREATE INDEX jobs_by_batch ON jobs (batch, number);
CREATE INDEX jobs_by_batch_and_state ON jobs (batch, state, number) WHERE batch IS NOT NULL;
CREATE INDEX open_jobs ON jobs (opened_at) WHERE opened_at IS NOT NULL;
CREATE INDEX ended_jobs ON jobs (finished_at) WHERE batch IS NULL;

CREATE TABLE batches (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  id TEXT NOT NULL UNIQUE,
  request TEXT NOT NULL,
  is_lone INTEGER NOT NULL,
  priority INTEGER NOT NULL,
  is_open INTEGER NOT NULL DEFAULT TRUE,
  is_retired INTEGER NOT NULL DEFAULT FALSE,
  finished_at INTEGER,
  notify_at INTEGER,
  notify_failures INTEGER NOT NULL DEFAULT 0,
  version INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX open_batches ON batches (number) WHERE is_open;

CREATE TABLE templates (
  name TEXT NOT NULL,
  version INTEGER NOT NULL,
  store_key TEXT NOT NULL,
  project TEXT NOT NULL,
  facts TEXT NOT NULL,
  PRIMARY KEY (name, version)
);

CREATE TABLE secrets (name TEXT PRIMARY KEY, value TEXT NOT NULL);
