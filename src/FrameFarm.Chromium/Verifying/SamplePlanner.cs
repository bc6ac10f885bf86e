using FrameFarm.Bundles;
using FrameFarm.Chromium.Recording;

namespace FrameFarm.Chromium.Verifying;

/// <summary>Chooses few frames that between them show each look of a page.</summary>
internal static class SamplePlanner
{
    /// <summary>
    /// In seconds. A look that has only just come into sight is most often still faint or small.
    /// </summary>
    private const double Entrance = 0.4;

    /// <summary>In seconds. Later on, something else may have covered it.</summary>
    private const double Prime = 3;

    /// <summary>
    /// In seconds. The same look with other numbers may differ too, so no longer a time goes unseen, except
    /// in a page so long that this would take more than <see cref="MostRoutine"/> samples.
    /// </summary>
    private const double LongestGap = 4;
    private const int MostRoutine = 30;

    /// <param name="open">The frames that are still Skia's to paint.</param>
    /// <param name="atHand">Frames that have been captured already, and so cost little.</param>
    public static List<int> Choose(
        IEnumerable<Look> looks,
        IReadOnlyList<Stretch> open,
        double fps,
        IEnumerable<int>? atHand = null
    )
    {
        var windows = new List<Stretch>();
        foreach (var look in looks)
        {
            var shown = look.Stretches.SelectMany(stretch => Overlaps(stretch, open)).ToList();
            if (shown.Count > 0)
            {
                windows.Add(WindowIn(shown, fps));
            }
        }

        var free = (atHand ?? []).Where(frame => open.Any(stretch => stretch.Contains(frame))).ToList();
        windows.RemoveAll(window => free.Exists(window.Contains));
        return Fill([.. free.Union(Pierce(windows)).Order()], open, fps);
    }

    /// <summary>Frames to capture before any look is known. They catch each look that lasts.</summary>
    public static IEnumerable<int> Routine(int frameCount, double fps)
    {
        var step = (int)Math.Ceiling(Math.Max(Prime * fps, (double)frameCount / MostRoutine));
        return Enumerable.Range(0, ((frameCount - 1) / step) + 1).Select(nth => nth * step);
    }

    private static IEnumerable<Stretch> Overlaps(Stretch stretch, IReadOnlyList<Stretch> others) =>
        others
            .Select(other => new Stretch(
                Math.Max(stretch.Start, other.Start),
                Math.Min(stretch.End, other.End)
            ))
            .Where(overlap => overlap.Start < overlap.End);

    /// <summary>
    /// When a look is best seen: in its first showing of any length, or else in its longest.
    /// </summary>
    private static Stretch WindowIn(List<Stretch> shown, double fps)
    {
        var (start, end) = shown.MaxBy(stretch => Math.Min(stretch.End - stretch.Start, 2 * Entrance * fps));

        // It may leave as faintly as it came.
        var margin = (int)Math.Min(Entrance * fps, (end - start) / 4);
        return new Stretch(
            start + margin,
            Math.Min(end - margin, start + margin + (int)Math.Ceiling(Prime * fps))
        );
    }

    /// <summary>
    /// The fewest frames of which one is in each window: always the last frame of the next to end.
    /// </summary>
    private static List<int> Pierce(List<Stretch> windows)
    {
        var frames = new List<int>();
        foreach (var window in windows.OrderBy(window => window.End))
        {
            if (frames.Count == 0 || frames[^1] < window.Start)
            {
                frames.Add(window.End - 1);
            }
        }

        return frames;
    }

    /// <summary>Adds frames, evenly, to each gap that is too long.</summary>
    private static List<int> Fill(List<int> chosen, IReadOnlyList<Stretch> open, double fps)
    {
        var total = open.Sum(stretch => (double)stretch.End - stretch.Start);
        var longest = Math.Max(LongestGap * fps, total / MostRoutine) + 1;
        var frames = new SortedSet<int>(chosen);
        foreach (var stretch in open)
        {
            var inside = chosen.FindAll(stretch.Contains);
            int[] bounds = [stretch.Start, .. inside, stretch.End];
            foreach (var (from, to) in bounds.Zip(bounds.Skip(1)))
            {
                var count = Math.Max((int)((to - from) / longest), inside.Count == 0 ? 1 : 0);
                frames.UnionWith(
                    Enumerable
                        .Range(1, count)
                        .Select(nth => from + (int)((long)(to - from) * nth / (count + 1)))
                );
            }
        }

        return [.. frames];
    }
}
