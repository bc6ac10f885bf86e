using FrameFarm.Bundles;
using FrameFarm.Chromium.Recording;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Chromium.Verifying;

/// <summary>Some frames that Chromium paints in Skia's place, and why.</summary>
/// <param name="Reason">The end of a sentence, as in "the page has WebGL".</param>
internal sealed record Handover(IReadOnlyList<Stretch> Frames, string Reason)
{
    /// <summary>
    /// A browser's frames cost many times what Skia's do, so its ranges are shorter, which gives each worker
    /// some.
    /// </summary>
    private const int MostFramesInRange = 90;

    private const int MostListed = 6;

    public string Note => $"Chromium paints {Describe(Frames)}, because {Reason}.";

    /// <summary>As in "frames 0-29, 60".</summary>
    public static string Describe(IReadOnlyList<Stretch> frames)
    {
        var noun = frames is [var only] && only.End == only.Start + 1 ? "frame" : "frames";
        var more = frames.Count > MostListed ? " and more" : "";
        return $"{noun} {string.Join(", ", frames.Take(MostListed))}{more}";
    }

    /// <summary>One for each kind of thing that the recording lacks.</summary>
    public static IEnumerable<Handover> ForLacks(IEnumerable<Look> looks) =>
        looks
            .Where(look => look.Lack != "")
            .GroupBy(look => look.Lack, look => look.Stretches)
            .Select(lack => new Handover(
                Stretch.Union(lack.SelectMany(each => each)),
                $"the page has {lack.Key}"
            ));

    /// <summary>Null if every sample matches.</summary>
    /// <param name="samples">In order.</param>
    public static Handover? ForDifferences(List<Comparison> samples, IEnumerable<Look> looks, int frameCount)
    {
        var good = samples.Where(sample => sample.Difference.IsMatch).Select(sample => sample.Frame).ToList();
        var bad = samples.Select(sample => sample.Frame).Except(good).ToList();
        if (bad.Count == 0)
        {
            return null;
        }

        // Nothing vouches for the frames between a sample that differs and the nearest that match.
        var around = bad.Select(frame => new Stretch(
            good.LastOrDefault(other => other < frame, -1) + 1,
            good.FirstOrDefault(other => other > frame, frameCount)
        ));

        // A look that has only been seen in samples that differ may be the cause, wherever else it shows.
        var suspects = looks.Where(look => bad.Exists(look.IsSeenAt) && !good.Exists(look.IsSeenAt));
        var frames = Stretch.Union(around.Concat(suspects.SelectMany(look => look.Stretches)));
        var seen = Describe([.. bad.Select(frame => new Stretch(frame, frame + 1))]);
        return new Handover(frames, $"Skia's picture differs from its own at {seen}");
    }

    /// <summary>The frames of a story that are in none of some handovers.</summary>
    public static List<Stretch> Remainder(IEnumerable<Handover> handovers, int frameCount)
    {
        var taken = Stretch.Union(handovers.SelectMany(handover => handover.Frames));
        var starts = taken.Select(stretch => stretch.End).Prepend(0);
        var ends = taken.Select(stretch => stretch.Start).Append(frameCount);
        return Stretch.Union(starts.Zip(ends, (start, end) => new Stretch(start, end)));
    }

    /// <summary>Stores the choice in a bundle, so that every node makes the same.</summary>
    /// <param name="fonts">Those that a page has asked for, which the bundle then holds.</param>
    public static Bundle Apply(
        IEnumerable<Handover> handovers,
        Bundle bundle,
        IEnumerable<FontUse>? fonts = null
    )
    {
        bundle = FontUse.AddFontsTo(bundle, fonts ?? []);
        var frames = Stretch.Union(handovers.SelectMany(handover => handover.Frames));
        var edges = bundle.Facts.Edges.Union(frames.SelectMany(EdgesOf));
        var manifest = bundle.Contents with
        {
            Version = Manifest.CurrentVersion,
            BrowserFrames = frames,
            OnlyScenesNeedBrowser = false,
            Facts = bundle.Facts with
            {
                Edges = [.. edges.Where(edge => edge > 0 && edge < bundle.Facts.FrameCount).Order()],
            },
        };
        return Bundle.Create(manifest, bundle.Blobs);
    }

    private static IEnumerable<int> EdgesOf(Stretch stretch)
    {
        long length = stretch.End - stretch.Start;
        var ranges = (int)((length - 1) / MostFramesInRange) + 1;
        return Enumerable
            .Range(0, ranges + 1)
            .Select(range => stretch.Start + (int)(length * range / ranges));
    }
}
