-- postgres-tables-2.sql says what the columns hold.

CREATE TABLE jobs (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  id TEXT NOT NULL UNIQUE,
  name TEXT,
  folded_name TEXT,
  state INTEGER NOT NULL,
  team TEXT NOT NULL DEFAULT '',
  priority INTEGER NOT NULL,
  ranges INTEGER NOT NULL DEFAULT 0,
  frames INTEGER NOT NULL DEFAULT 0,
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
CREATE INDEX single_jobs ON jobs (number) WHERE batch_row = 0;
CREATE INDEX open_jobs ON jobs (opened_at) WHERE opened_at IS NOT NULL;
CREATE INDEX ended_jobs ON jobs (finished_at) WHERE batch IS NULL;
CREATE INDEX jobs_by_team ON jobs (team, number) WHERE team <> '';
CREATE INDEX jobs_by_team_and_state ON jobs (team, state, number) WHERE team <> '';
CREATE INDEX single_jobs_by_team ON jobs (team, batch_row, number) WHERE team <> '' AND batch_row = 0;
CREATE INDEX queued_frames ON jobs (team, frames) WHERE frames > 0 AND finished_at IS NULL;

CREATE VIRTUAL TABLE job_names USING fts5(
  folded_name, content = jobs, content_rowid = number, columnsize = 0, tokenize = 'trigram case_sensitive 1'
);
CREATE TRIGGER note_name AFTER INSERT ON jobs WHEN new.folded_name IS NOT NULL BEGIN
  INSERT INTO job_names (rowid, folded_name) VALUES (new.number, new.folded_name);
END;
CREATE TRIGGER drop_name AFTER DELETE ON jobs WHEN old.folded_name IS NOT NULL BEGIN
  INSERT INTO job_names (job_names, rowid, folded_name) VALUES ('delete', old.number, old.folded_name);
END;

CREATE TABLE job_counts (
  scope TEXT NOT NULL,
  team TEXT NOT NULL,
  state INTEGER NOT NULL,
  jobs INTEGER NOT NULL,
  PRIMARY KEY (scope, team, state)
) WITHOUT ROWID;

CREATE TABLE usage (
  team TEXT NOT NULL,
  day TEXT NOT NULL,
  frames INTEGER NOT NULL,
  seconds REAL NOT NULL,
  PRIMARY KEY (team, day)
) WITHOUT ROWID;

CREATE TABLE batches (
  number INTEGER PRIMARY KEY AUTOINCREMENT,
  id TEXT NOT NULL UNIQUE,
  request TEXT NOT NULL,
  team TEXT NOT NULL DEFAULT '',
  row_frames INTEGER NOT NULL DEFAULT 1,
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
CREATE INDEX batches_by_team ON batches (team, number);

CREATE TABLE templates (
  team TEXT NOT NULL DEFAULT '',
  name TEXT NOT NULL,
  version INTEGER NOT NULL,
  store_key TEXT NOT NULL,
  project TEXT NOT NULL,
  facts TEXT NOT NULL,
  PRIMARY KEY (team, name, version)
);

CREATE TABLE teams (name TEXT PRIMARY KEY, frames_per_month INTEGER, open_jobs INTEGER);
CREATE UNIQUE INDEX teams_in_any_case ON teams (lower(name));

CREATE TABLE api_keys (id TEXT PRIMARY KEY, team TEXT NOT NULL, hash TEXT NOT NULL, created_at INTEGER NOT NULL);

CREATE TABLE secrets (name TEXT PRIMARY KEY, value TEXT NOT NULL);
