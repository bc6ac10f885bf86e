using FrameFarm.Bundles;

namespace FrameFarm.Chromium.Recording;

/// <summary>What the first play of a page finds out, besides its frames.</summary>
/// <param name="BuildUps">The frames of each show WebGL's drawing from its first frame on.</param>
/// <param name="Holds">The longer stretches in which nothing changes, but for one at the end.</param>
internal sealed record PlayReport(
    IReadOnlyList<Look> Looks,
    IReadOnlyList<PlayedSound> Sounds,
    IReadOnlyList<string> DrivenMedia,
    IReadOnlyList<Stretch> BuildUps,
    IReadOnlyList<Stretch> Holds,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<FontUse> Fonts,
    List<string> LastChunks
);

/// <summary>One way in which an element of the page looks, as looks.js tells them apart.</summary>
/// <param name="Stretches">When it is in sight: at least once, in order.</param>
/// <param name="Lack">What it has that the recording does not, as in "WebGL"; or empty.</param>
internal sealed record Look(IReadOnlyList<Stretch> Stretches, string Lack)
{
    public bool IsSeenAt(int frame) => Stretches.Any(stretch => stretch.Contains(frame));
}

/// <summary>As sounds.js describes it.</summary>
internal sealed record PlayedSound(
    string Url,
    double Start,
    double? End,
    double Position,
    double Rate,
    bool Loops,
    IReadOnlyList<GainPoint> Gains
)
{
    /// <param name="pageEnd">In seconds.</param>
    public Sound ToSound(double pageEnd)
    {
        // A loop goes back to the file's start, so one that begins further in has had its own start cut off.
        var cut = Loops ? Position / Rate : 0;
        var isLevel = Gains.All(point => point.Gain == Gains[0].Gain);
        return new Sound(Start, End ?? pageEnd)
        {
            TrimStart = Loops ? 0 : Position,
            CutBefore = cut,
            Loops = Loops,
            Rate = Rate,
            Volume = isLevel ? Gains[0].Gain : 1,
            Envelope = isLevel ? null : [.. Gains.Select(point => point with { Time = point.Time + cut })],
        };
    }
}
