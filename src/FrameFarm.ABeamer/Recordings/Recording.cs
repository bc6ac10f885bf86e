using System.Text.Json;
using System.Text.Json.Serialization;
using FrameFarm.ABeamer.Charts;
using FrameFarm.Html.Documents;
using FrameFarm.Playback.Canvases.Recorded;

namespace FrameFarm.ABeamer.Recordings;

/// <summary>
/// A story that was built by running code, as plain data: the document that the code left, and the value of
/// every channel on every frame that it writes. Elements are named by their index in
/// <paramref name="Nodes"/>.
/// </summary>
/// <param name="Nodes">
/// In document order, from the <c>html</c> element. Markup would not do, as a script can nest what a parser
/// cannot.
/// </param>
internal sealed record Recording(
    int Width,
    int Height,
    int Fps,
    int FrameCount,
    IReadOnlyList<int> Edges,
    IReadOnlyList<StyleSheetSource> StyleSheets,
    IReadOnlyList<RecordedNode> Nodes,
    int Root,
    IReadOnlyList<int> Hidden,
    IReadOnlyList<RecordedAppearance> Appearances,
    IReadOnlyList<RecordedAnimator> Animators,
    IReadOnlyList<RecordedChannel> Channels
);

/// <summary>An element, or text if it has no tag.</summary>
internal sealed record RecordedNode(int Parent)
{
    public string? Text { get; init; }

    public string? Tag { get; init; }

    /// <summary>Absent for HTML.</summary>
    public string? Namespace { get; init; }

    public IReadOnlyList<RecordedAttribute>? Attributes { get; init; }
}

internal sealed record RecordedAttribute(string Name, string Value, string? Namespace = null);

internal sealed record RecordedAppearance(int Scene, string Display, int Start, int End);

internal sealed record RecordedAnimator(IReadOnlyList<RecordedCanvas> Canvases, string? Name = null);

/// <summary>A canvas element with either a chart or what a script drew.</summary>
internal sealed record RecordedCanvas(int Element, Chart? Chart = null, CanvasFilm? Film = null);

/// <param name="Target">An element, or if negative the bitwise complement of an animator's index.</param>
internal sealed record RecordedChannel(
    int Target,
    string Property,
    [property: JsonPropertyName("clips")] IReadOnlyList<RecordedSegment> Segments
);

/// <param name="Values">A list with a number or a text for each frame.</param>
internal sealed record RecordedSegment(int Start, int Order, bool IsNumeric, JsonElement Values);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    RespectNullableAnnotations = true
)]
[JsonSerializable(typeof(Recording))]
internal sealed partial class RecordingJson : JsonSerializerContext;
