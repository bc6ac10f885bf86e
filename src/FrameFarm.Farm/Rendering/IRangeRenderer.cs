using System.Diagnostics;
using FrameFarm.Farm.Scheduling;

namespace FrameFarm.Farm.Rendering;

/// <summary>
/// Puts a range's result into the store. Each worker has its own, and disposes of it when it runs out of
/// work.
/// </summary>
internal interface IRangeRenderer : IDisposable
{
    /// <summary>Gives the number of frames that earlier work had left there.</summary>
    Task<int> RenderAsync(Lease lease, RangeProgress progress, CancellationToken cancellation);
}

/// <summary>How far a range has come. One thread writes it while another reads.</summary>
internal sealed class RangeProgress
{
    private volatile int _framesPainted;
    private volatile int _painting = -1;
    private long _movedAt = Stopwatch.GetTimestamp();

    public int FramesPainted
    {
        get => _framesPainted;
        set => _framesPainted = value;
    }

    /// <summary>The frame that is being painted, which a failure can be laid to.</summary>
    public int? Painting
    {
        get => _painting < 0 ? null : _painting;
        set
        {
            _painting = value ?? -1;
            Volatile.Write(ref _movedAt, Stopwatch.GetTimestamp());
        }
    }

    /// <summary>The time since a frame was last begun or finished.</summary>
    internal TimeSpan StillFor => Stopwatch.GetElapsedTime(Volatile.Read(ref _movedAt));
}
