namespace FrameFarm.Farm.Jobs;

/// <summary>
/// The browser of a process that may run scripts. It is not looked for until it is asked for, so a local
/// render of a story without scripts needs none.
/// </summary>
/// <param name="findVersion">Throws if there is no browser.</param>
internal sealed class NodeBrowser(Func<Task<string>> findVersion)
{
    private readonly Lazy<Task<string>> _version = new(() => Task.Run(findVersion));

    /// <summary>Null until it has been found.</summary>
    public string? Version =>
        _version is { IsValueCreated: true, Value.IsCompletedSuccessfully: true }
            ? _version.Value.Result
            : null;

    public Task<string> FindAsync() => _version.Value;
}
