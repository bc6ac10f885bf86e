namespace FrameFarm.Media.Probing;

/// <summary>Knows which layouts of speakers ffmpeg's resampler can fold to stereo.</summary>
internal static class ChannelLayouts
{
    private static readonly (string Left, string Right)[] Pairs =
    [
        ("FL", "FR"),
        ("SL", "SR"),
        ("BL", "BR"),
        ("FLC", "FRC"),
    ];

    /// <param name="layout">
    /// As ffprobe writes it: a name such as <c>5.1(side)</c>, or a list such as <c>2 channels (BL+BR)</c>.
    /// </param>
    public static bool CanFold(string layout, int channels)
    {
        if (layout is "" or "unknown")
        {
            // ffmpeg has a usual layout only for these counts.
            return channels is <= 8 or 16 or 24;
        }

        if (!layout.Contains('+'))
        {
            return true;
        }

        // It needs a speaker in front, and refuses half a pair.
        var speakers = layout.Split('(', '+', ')');
        return (speakers.Contains("FL") || speakers.Contains("FC"))
            && Pairs.All(pair => speakers.Contains(pair.Left) == speakers.Contains(pair.Right));
    }
}
