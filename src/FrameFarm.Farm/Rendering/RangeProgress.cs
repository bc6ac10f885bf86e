namespace FrameFarm.Farm.Rendering;

/// <summary>How far a range has come. One thread at a time writes it, while another reads.</summary>
internal sealed class RangeProgress(TimeProvider clock)
{
    private const int NoFrame = -1;

    private volatile int _framesPainted;
    private volatile int _frameInHand = NoFrame;
    private long _movedAt = clock.GetTimestamp();

    public int FramesPainted => _framesPainted;

    /// <summary>The frame that is being worked on, which a failure can be laid to.</summary>
    public int? FrameInHand => _frameInHand == NoFrame ? null : _frameInHand;

    /// <summary>The time since a frame was last begun or finished.</summary>
    public TimeSpan StillFor => clock.GetElapsedTime(Volatile.Read(ref _movedAt));

    public void Begin(int frame)
    {
        _frameInHand = frame;
        Volatile.Write(ref _movedAt, clock.GetTimestamp());
    }

    public void Finish() => Begin(NoFrame);

    public void CountPainted() => _framesPainted++;
}
