using FrameFarm.Compiling.Data;
using FrameFarm.Playback.Clips;
using FrameFarm.Playback.Documents;

namespace FrameFarm.Compiling.Tracks;

/// <summary>
/// Lets a URL such as <c>talk.mp4#t=2,5</c> trim its file, where the track's own fields do not.
/// </summary>
internal static class UrlTrim
{
    /// <summary>Gives the track's fields with that trim among them.</summary>
    public static Func<string, Datum?> Under(
        Func<string, Datum?> field,
        string url,
        Datum src,
        StoryDocument document
    )
    {
        var (start, end, ignored) = UrlFragment.Of(url);
        if (ignored is [var first, ..])
        {
            document.Warn(
                src,
                $"\"#{first}\" has no effect. A URL can only name a start and a later end, as in #t=2,5."
            );
        }

        return name =>
            field(name)
            ?? name switch
            {
                "trimStart" => TimeAt(start),
                "trimEnd" => TimeAt(end),
                _ => null,
            };

        Datum? TimeAt(double? seconds) =>
            seconds is null
                ? null
                : src.Derive(FormattableString.Invariant($"{seconds:0.######}s"), TextState.Settled);
    }
}
