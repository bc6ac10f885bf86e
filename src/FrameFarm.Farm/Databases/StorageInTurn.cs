using Orleans.Storage;

namespace FrameFarm.Farm.Databases;

/// <summary>Has Orleans' own storage take turns with the database's other writers.</summary>
internal sealed class StorageInTurn(IGrainStorage storage, Database database) : IGrainStorage
{
    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        storage.ReadStateAsync(stateName, grainId, grainState);

    public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        InTurnAsync(() => storage.WriteStateAsync(stateName, grainId, grainState));

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) =>
        InTurnAsync(() => storage.ClearStateAsync(stateName, grainId, grainState));

    private Task<bool> InTurnAsync(Func<Task> write) =>
        database.InTurnAsync(async () =>
        {
            await write();
            return true;
        });
}
