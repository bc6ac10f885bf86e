using FrameFarm.Bundles;

namespace FrameFarm.Media.Video.Holds;

/// <summary>
/// The repeats that x264 must see of a held picture, to encode it about as well as if it saw them all.
/// </summary>
internal readonly record struct EncodedRepeats(int Count, int FramesApart)
{
    // In seconds. x264's rate control takes any picture to last at least the one and at most the other.
    private const double ShortestPicture = 0.01;
    private const double LongestPicture = 1;

    /// <summary>
    /// x264 spends bits on a picture by how long its lookahead sees it last, so one repeat will do if it
    /// comes late enough. Where x264 has no lookahead, or would not believe that time, it gets every repeat
    /// that can still improve the picture.
    /// </summary>
    /// <param name="effort">The index of the preset, from the fastest.</param>
    public static EncodedRepeats For(int effort, FrameRate rate)
    {
        // The preset's rc-lookahead: none for the first two, and then ten frames more for each, up to sixty.
        var lookahead = Math.Clamp(10 * (effort - 1), 0, 60);

        // By measurement, repeats help for five frames more, and one late by a third of that stretch gives
        // the same quality.
        var helpful = lookahead + 5;
        var late = helpful / 3;
        var frameTime = 1 / rate.PerSecond;
        var oneWillDo = lookahead > 0 && frameTime >= ShortestPicture && late * frameTime <= LongestPicture;
        return oneWillDo ? new EncodedRepeats(1, late) : new EncodedRepeats(helpful, 1);
    }
}
