namespace FrameFarm.Bundles;

/// <summary>Captions that a video file carries as text, for its player to show or not.</summary>
/// <param name="Language">Its code in ISO 639-2/T, which is <c>und</c> if it is not known.</param>
/// <param name="Label">What a player's menu calls it; or empty.</param>
/// <param name="IsDefault">A player is asked to show it without being told to.</param>
/// <param name="Cues">In a manifest they are in order, and do not overlap.</param>
internal sealed record SubtitleTrack(
    string Language,
    string Label,
    bool IsDefault,
    IReadOnlyList<Subtitle> Cues
)
{
    /// <summary>
    /// The track of a film that is made of stretches of this one's, each moved to another time.
    /// </summary>
    public SubtitleTrack Excerpts(IEnumerable<(double From, double Until, double MovedTo)> stretches)
    {
        var cues =
            from stretch in stretches
            from cue in Cues
            let start = Math.Max(cue.Start, stretch.From)
            let end = Math.Min(cue.End, stretch.Until)
            where start < end
            let shift = stretch.MovedTo - stretch.From
            select new Subtitle(start + shift, end + shift, cue.Text);
        return this with { Cues = [.. cues] };
    }
}

/// <summary>One cue of a track. Times are in seconds.</summary>
/// <param name="Text">As WebVTT writes it, with no tags but <c>i</c>, <c>b</c> and <c>u</c>.</param>
internal sealed record Subtitle(double Start, double End, string Text);
