namespace FrameFarm.Playback.Inspection;

/// <summary>
/// What a frame is made of. An element's key is <c>#id</c> if that is unique, else
/// <c>parent's key &gt; :nth-child(k)</c>; an animator's is <c>%name</c>.
/// </summary>
/// <param name="Values">By key and property, the last value that an animation gave up to this frame.</param>
/// <param name="Boxes">
/// By key, x, y, width and height of each visible element, after transforms, to two decimals.
/// </param>
internal sealed record FrameInspection(
    IReadOnlyDictionary<string, IReadOnlyDictionary<string, string>> Values,
    IReadOnlyDictionary<string, double[]> Boxes
);
