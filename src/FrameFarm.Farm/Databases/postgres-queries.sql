-- Each query is one statement, so it is atomic. A change to a cluster's members first takes its version from the number
-- that the silo has read to the next, and is made only if that worked.

-- query: InsertMembershipVersion
WITH added AS (INSERT INTO clusters (cluster) VALUES (@DeploymentId) ON CONFLICT DO NOTHING RETURNING 1)
SELECT EXISTS (SELECT FROM added)

-- query: InsertMembership
WITH bumped AS (
  UPDATE clusters SET version = version + 1
  WHERE cluster = @DeploymentId AND version = @Version AND NOT EXISTS (
    SELECT FROM silos WHERE (cluster, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation))
  RETURNING cluster
), added AS (
  INSERT INTO silos (cluster, address, port, generation, name, host, status, gateway_port, started_at, alive_at)
  SELECT cluster, @Address, @Port, @Generation, @SiloName, @HostName, @Status, @ProxyPort, @StartTime, @IAmAliveTime FROM bumped
  RETURNING 1
)
SELECT EXISTS (SELECT FROM added)

-- query: UpdateMembership
WITH bumped AS (
  UPDATE clusters SET version = version + 1
  WHERE cluster = @DeploymentId AND version = @Version AND EXISTS (
    SELECT FROM silos WHERE (cluster, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation))
  RETURNING cluster
), changed AS (
  UPDATE silos SET status = @Status, suspicions = @SuspectTimes, alive_at = greatest(alive_at, @IAmAliveTime)
  FROM bumped WHERE (silos.cluster, address, port, generation) = (bumped.cluster, @Address, @Port, @Generation)
  RETURNING 1
)
SELECT EXISTS (SELECT FROM changed)

-- query: UpdateIAmAlivetime
UPDATE silos SET alive_at = greatest(alive_at, @IAmAliveTime)
WHERE (cluster, address, port, generation) = (@DeploymentId, @Address, @Port, @Generation)

-- query: MembershipReadAll
SELECT address, port, generation, name AS SiloName, host AS HostName, status, gateway_port AS ProxyPort,
  suspicions AS SuspectTimes, started_at AS StartTime, alive_at AS IAmAliveTime, version
FROM clusters LEFT JOIN silos USING (cluster)
WHERE cluster = @DeploymentId

-- query: MembershipReadRow
SELECT address, port, generation, name AS SiloName, host AS HostName, status, gateway_port AS ProxyPort,
  suspicions AS SuspectTimes, started_at AS StartTime, alive_at AS IAmAliveTime, version
FROM clusters LEFT JOIN silos ON (silos.cluster, address, port, generation) = (clusters.cluster, @Address, @Port, @Generation)
WHERE clusters.cluster = @DeploymentId

-- query: GatewaysQuery
SELECT address, gateway_port AS ProxyPort, generation FROM silos WHERE cluster = @DeploymentId AND status = @Status AND gateway_port > 0

-- query: DeleteMembershipTableEntries
DELETE FROM clusters WHERE cluster = @DeploymentId

-- query: CleanupDefunctSiloEntries
-- Status 3 is Active.
DELETE FROM silos WHERE cluster = @DeploymentId AND alive_at < @IAmAliveTime AND status <> 3

-- query: WriteToStorage
-- Orleans takes a null for a conflict. A grain that has no row has no version, or 0 if it has just been cleared.
WITH added AS (
  INSERT INTO grains (service, type, key0, key1, name, state, version)
  SELECT @ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, coalesce(@GrainIdExtensionString, ''), @PayloadBinary, 1
  WHERE coalesce(@GrainStateVersion, 0) = 0
  ON CONFLICT DO NOTHING RETURNING version
), changed AS (
  UPDATE grains SET state = @PayloadBinary, version = version + 1
  WHERE (service, type, key0, key1, name, version)
    = (@ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, coalesce(@GrainIdExtensionString, ''), @GrainStateVersion)
  RETURNING version
)
SELECT coalesce((SELECT version FROM added), (SELECT version FROM changed)) AS NewGrainStateVersion

-- query: ReadFromStorage
SELECT state AS PayloadBinary, version FROM grains
WHERE (service, type, key0, key1, name) = (@ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, coalesce(@GrainIdExtensionString, ''))

-- query: ClearStorage
WITH removed AS (
  DELETE FROM grains
  WHERE (service, type, key0, key1, name, version)
    = (@ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, coalesce(@GrainIdExtensionString, ''), @GrainStateVersion)
  RETURNING 1
)
SELECT (SELECT 0 FROM removed) AS NewGrainStateVersion
