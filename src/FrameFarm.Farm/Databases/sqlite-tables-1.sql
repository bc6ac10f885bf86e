CREATE TABLE OrleansQuery (QueryKey TEXT PRIMARY KEY, QueryText TEXT NOT NULL);

CREATE TABLE grains (
  service TEXT NOT NULL,
  type TEXT NOT NULL,
  key0 INTEGER NOT NULL,
  key1 INTEGER NOT NULL,
  name TEXT NOT NULL,
  state BLOB NOT NULL,
  version INTEGER NOT NULL,
  PRIMARY KEY (service, type, key0, key1, name)
);
