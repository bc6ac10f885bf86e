namespace FrameFarm.Media.Video.Mp4;

/// <summary>One encoded picture.</summary>
/// <param name="Frame">Its place in the order in which pictures are shown.</param>
internal readonly record struct Mp4Sample(int Length, int Frame, bool IsKey);

/// <summary>What an MP4 file's index says of H.264 video whose samples lie end to end, a frame each.</summary>
/// <param name="Configuration">The body of the <c>avcC</c> box, which has the parameter sets.</param>
/// <param name="Samples">In the order in which they are stored and decoded.</param>
internal sealed record Mp4Track(int Width, int Height, byte[] Configuration, IReadOnlyList<Mp4Sample> Samples)
{
    /// <summary>The most frames by which x264's B-frames make decoding run ahead of showing.</summary>
    public const int ReorderDelay = 2;

    public long DataLength => Samples.Sum(sample => (long)sample.Length);

    /// <summary>Turns times, which may have gaps, into places in their order.</summary>
    public static int[] FramesOf(IReadOnlyList<long> times)
    {
        var inOrder = times.Order().ToList();
        return [.. times.Select(time => inOrder.BinarySearch(time))];
    }
}
