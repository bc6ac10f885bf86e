-- Orleans takes a null for a conflict. A grain that has no row has no version, or 0 if it has just been cleared.

-- query: WriteToStorage
INSERT INTO grains (service, type, key0, key1, name, state, version)
SELECT @ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, coalesce(@GrainIdExtensionString, ''), @PayloadBinary, 1
WHERE coalesce(@GrainStateVersion, 0) = coalesce((
  SELECT version FROM grains
  WHERE (service, type, key0, key1, name) = (@ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, coalesce(@GrainIdExtensionString, ''))), 0)
ON CONFLICT DO UPDATE SET state = excluded.state, version = version + 1;
SELECT CASE WHEN changes() = 1 THEN coalesce(@GrainStateVersion, 0) + 1 END AS NewGrainStateVersion

-- query: ReadFromStorage
SELECT state AS PayloadBinary, version AS Version FROM grains
WHERE (service, type, key0, key1, name) = (@ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, coalesce(@GrainIdExtensionString, ''))

-- query: ClearStorage
DELETE FROM grains
WHERE (service, type, key0, key1, name, version)
  = (@ServiceId, @GrainTypeString, @GrainIdN0, @GrainIdN1, coalesce(@GrainIdExtensionString, ''), @GrainStateVersion);
SELECT CASE WHEN changes() = 1 THEN 0 END AS NewGrainStateVersion
