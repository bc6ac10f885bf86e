namespace FrameFarm.Media.Video.Holds;

/// <summary>The repeats that x264 must see of a held picture, to encode it as well as if it saw them all.</summary>
internal readonly record struct StandIns(int Count, int FramesApart)
{
    /// <summary>
    /// x264 spends bits on a picture by how long its lookahead sees it last, so one repeat will do if it comes late enough. The two
    /// fastest presets have no lookahead, and refine a picture with each repeat instead.
    /// </summary>
    public static StandIns For(VideoSettings settings) => Math.Clamp(10 * (settings.Effort - 1), 0, 60) is > 0 and var lookahead
        ? new StandIns(Count: 1, FramesApart: (lookahead + 5) / 3)
        : new StandIns(Count: 5, FramesApart: 1);
}
