using FrameFarm.Bundles;
using FrameFarm.Farm.Jobs;
using FrameFarm.Limits;

namespace FrameFarm.Farm;

/// <summary>How one process takes part in a farm.</summary>
/// <param name="Engine">What paints the frames.</param>
/// <param name="Limits">Those that bundles are held to.</param>
internal sealed record FarmOptions(IFrameEngine Engine, LimitSet Limits)
{
    public const int MostWorkers = 1024;

    /// <summary>Unique among the farm's processes, past and present.</summary>
    public string NodeName { get; init; } = $"{Environment.MachineName}-{Guid.NewGuid().ToString("N")[..6]}";

    /// <summary>How many ranges are rendered at once. With 0, none are.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>All of it, or three quarters of a container's limit.</summary>
    public static long MachineMemory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>What all the work in hand may take together, in bytes.</summary>
    public long Memory { get; init; } = MachineMemory;

    /// <summary>
    /// Whether work waits for a store that is away. Nobody mends that of a local render meanwhile.
    /// </summary>
    public bool WaitsForStore { get; init; } = true;

    /// <summary>A task, since asking ffmpeg takes a while that the silo can use to start.</summary>
    public Task<Versions> Versions
    {
        get => field ??= Task.FromResult(NodeVersions.WithoutEncoder(Engine));
        init;
    }

    /// <summary>
    /// Null unless this process may run the scripts of bundles. Its engine must then do so.
    /// </summary>
    public NodeBrowser? Browser { get; init; }

    /// <summary>
    /// How long a node that is told to stop goes on with the ranges in hand before it gives them back.
    /// </summary>
    public TimeSpan DrainFor { get; init; } = TimeSpan.FromSeconds(20);

    /// <summary>
    /// A range fails after this long with no frame begun or finished. A slow encoder may need minutes after
    /// the last.
    /// </summary>
    public TimeSpan StallLimit { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>The <see cref="Versions"/>, with the browser's once that has been found.</summary>
    public async Task<Versions> CurrentVersionsAsync() => await Versions with { Browser = Browser?.Version };
}
