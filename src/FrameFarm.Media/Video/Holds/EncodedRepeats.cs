using FrameFarm.Bundles;

namespace FrameFarm.Media.Video.Holds;

/// <summary>
/// The repeats that x264 must see of a held picture, to encode it about as well as if it saw them all.
/// </summary>
internal readonly record struct EncodedRepeats(int Count, int FramesApart)
{
    /// <summary>
    /// In seconds. x264's rate control takes any picture to last at least the one and at most the other.
    /// </summary>
    private const double Briefest = 0.01,
        Longest = 1;

    /// <summary>
    /// x264 spends bits on a picture by how long its lookahead sees it last, so one repeat will do if it
    /// comes late enough. Where x264 has no lookahead, or would not believe that time, it gets every repeat
    /// that can still improve the picture.
    /// </summary>
    public static EncodedRepeats For(VideoSettings settings, FrameRate rate)
    {
        // The preset's rc-lookahead. The rest is by measurement: repeats help for five frames more, and one
        // late by a third of that stretch gives the same quality.
        var lookahead = Math.Clamp(10 * (settings.Effort - 1), 0, 60);
        var helpful = lookahead + 5;
        var frame = 1 / rate.PerSecond;
        var late = helpful / 3;
        return lookahead > 0 && frame >= Briefest && late * frame <= Longest
            ? new EncodedRepeats(1, late)
            : new EncodedRepeats(helpful, 1);
    }
}
