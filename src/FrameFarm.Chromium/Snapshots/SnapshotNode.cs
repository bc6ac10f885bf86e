namespace FrameFarm.Chromium.Snapshots;

/// <summary>A node of a story's document as it is at one frame. snapshots.js builds it.</summary>
/// <param name="Id">The same for as long as the node stays in the document.</param>
internal sealed record SnapshotNode(int Id)
{
    /// <summary>Only a text node has it.</summary>
    public string? Text { get; init; }

    public string? Tag { get; init; }

    public string? Space { get; init; }

    public IReadOnlyList<SnapshotAttribute>? Attributes { get; init; }

    public IReadOnlyList<int>? Children { get; init; }

    /// <summary>The children of its shadow root, if it has one.</summary>
    public IReadOnlyList<int>? Shadow { get; init; }

    /// <summary>Assignments to its inline style, in order. An empty value removes the property.</summary>
    public IReadOnlyList<KeyValuePair<string, string>>? Styles { get; init; }

    /// <summary>What <c>data-fit</c> has made of its text. These beat all its other styles.</summary>
    public IReadOnlyList<KeyValuePair<string, string>>? Fitted { get; init; }

    public IReadOnlyList<HeldAnimation>? Animations { get; init; }

    public IReadOnlyList<HeldMix>? Mixes { get; init; }

    public SnapshotPicture? Picture { get; init; }

    /// <summary>
    /// How long a scene, or the whole story, has been on display, in seconds. What moves inside it and is not
    /// on FrameFarm's timeline, such as SMIL, is held at this time.
    /// </summary>
    public double? Age { get; init; }

    /// <summary>Its animations are among its mixes, as they were recorded, unless it lists them.</summary>
    public bool? IsRecorded { get; init; }
}

internal sealed record SnapshotAttribute(string Name, string Value, string? Space = null);

/// <summary>A CSS animation, of which the browser works out all but how long it has run.</summary>
/// <param name="Pseudo">As in <c>::before</c>; or empty.</param>
internal sealed record HeldAnimation(string Pseudo, string Name, double Seconds);

/// <summary>A property that is some share of the way between two values, as in a transition.</summary>
/// <param name="Pseudo">As in <c>::before</c>; or empty.</param>
internal sealed record HeldMix(string Pseudo, string Property, string From, string To, double Share);

/// <summary>What a canvas or a clip shows.</summary>
/// <param name="Url">A data URL.</param>
/// <param name="Width">Its natural width in CSS pixels. The image may have more.</param>
internal sealed record SnapshotPicture(string Url, int Width, int Height);
