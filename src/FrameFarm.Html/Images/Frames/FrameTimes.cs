namespace FrameFarm.Html.Images.Frames;

/// <summary>When each frame of an animated image shows.</summary>
internal sealed class FrameTimes
{
    /// <summary>
    /// Browsers take a delay of 10 ms or less for one that was never meant, and use 100 ms.
    /// </summary>
    private const double LongestUnmeantDelay = 0.010;
    private const double UsualDelay = 0.100;

    /// <summary>
    /// Keeps a frame that starts at the very instant asked for from being lost to rounding.
    /// </summary>
    private const double Microsecond = 1e-6;

    private readonly List<double> _ends = [];
    private readonly double _plays;

    /// <param name="delays">How long each frame stays, in seconds, as the file has it.</param>
    /// <param name="plays">How many times they all show, or infinity.</param>
    public FrameTimes(IEnumerable<double> delays, double plays)
    {
        _plays = plays;
        var end = 0.0;
        foreach (var delay in delays)
        {
            end += delay <= LongestUnmeantDelay ? UsualDelay : delay;
            _ends.Add(end);
        }
    }

    public int Count => _ends.Count;

    /// <summary>In seconds, with all its repeats.</summary>
    public double End => _ends[^1] * _plays;

    /// <summary>The first shows until the start, and the last stays after the end.</summary>
    public int FrameAt(double seconds)
    {
        var length = _ends[^1];
        var time = Math.Max(0, seconds) + Microsecond;
        if (time >= End)
        {
            return Count - 1;
        }

        var found = _ends.BinarySearch(time % length);
        return found >= 0 ? found + 1 : ~found;
    }
}
