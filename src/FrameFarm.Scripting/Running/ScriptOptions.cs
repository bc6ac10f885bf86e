namespace FrameFarm.Scripting.Running;

/// <summary>
/// What a project's script may use. The limits stop a mistake; they are no defence against malice.
/// </summary>
internal sealed record ScriptOptions
{
    /// <summary>For the whole run, the code of every frame included.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>By how many bytes the heap may grow.</summary>
    public long MemoryLimit { get; init; } = 1L << 30;

    /// <summary>Takes what the script prints to its console.</summary>
    public Action<string>? Log { get; init; }
}
