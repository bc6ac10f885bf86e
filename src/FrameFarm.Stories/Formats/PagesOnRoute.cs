using FrameFarm.Bundles;
using FrameFarm.Playback.Pages;
using FrameFarm.Playback.Playing;

namespace FrameFarm.Stories.Formats;

/// <summary>What a story's manifest must say of its scenes' pages, in frames of the output.</summary>
internal static class PagesOnRoute
{
    /// <summary>Null if Skia paints them all.</summary>
    public static List<Stretch>? BrowserFrames(PlayedPages pages, Route route)
    {
        var films = pages.Films.FindAll(film => film.Page.BrowserFrames.Count > 0);
        var frames = Enumerable.Range(0, films.Count > 0 ? route.FrameCount : 0).Where(NeedsBrowser);
        var stretches = Stretch.Union(frames.Select(frame => new Stretch(frame, frame + 1)));
        return stretches.Count > 0 ? stretches : null;

        bool NeedsBrowser(int frame) =>
            films.Exists(film => film.NeedsBrowserAt(route.TimelineFrameOf(frame)));
    }

    /// <summary>
    /// The story's own edges, and those that keep the ranges of its pages short and of one engine.
    /// </summary>
    public static IReadOnlyList<int> Edges(PlayedPages pages, Route route)
    {
        var ofPages =
            from film in pages.Films
            from edge in film.Page.Facts.Edges
            let frame = film.Span.Origin + edge
            from excerpt in route.Excerpts()
            where frame > excerpt.Start && frame < Math.Min(excerpt.End, film.Span.End)
            select frame - excerpt.Start + excerpt.OutputStart;
        return [.. route.Edges.Union(ofPages).Order()];
    }
}
