-- Orleans' providers read their SQL from this table. Its name and columns are theirs; all the rest is ours.
CREATE TABLE IF NOT EXISTS OrleansQuery (QueryKey text PRIMARY KEY, QueryText text NOT NULL);

CREATE TABLE clusters (cluster text PRIMARY KEY, version integer NOT NULL DEFAULT 0);

CREATE TABLE silos (
  cluster text NOT NULL REFERENCES clusters ON DELETE CASCADE,
  address text NOT NULL,
  port integer NOT NULL,
  generation integer NOT NULL,
  name text NOT NULL,
  host text NOT NULL,
  status integer NOT NULL,
  gateway_port integer,
  suspicions text,
  started_at timestamptz NOT NULL,
  alive_at timestamptz NOT NULL,
  PRIMARY KEY (cluster, address, port, generation)
);

CREATE TABLE grains (
  service text NOT NULL,
  type text NOT NULL,
  key0 bigint NOT NULL,
  key1 bigint NOT NULL,
  name text NOT NULL,
  state bytea NOT NULL,
  version integer NOT NULL,
  PRIMARY KEY (service, type, key0, key1, name)
);
