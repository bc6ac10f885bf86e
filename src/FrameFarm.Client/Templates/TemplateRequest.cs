using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Templates;

/// <summary>What to make of a template: one job, or a job for each row of a batch.</summary>
/// <remarks>A batch stores this as JSON, so a property may be added but never renamed.</remarks>
public sealed record TemplateRequest(RenderSettings Settings)
{
    /// <summary>How deep a value may nest. It travels inside other JSON, which may be 64 deep.</summary>
    internal const int DeepestValue = 56;

    /// <summary>Values for the template's variables. In a batch, a row's own win over these.</summary>
    public JsonObject? Vars { get; init; }

    /// <summary>The job's own pictures, clips, sounds, captions and fonts.</summary>
    [JsonIgnore]
    public IReadOnlyList<Upload> Files { get; init; } = [];

    /// <summary>The template's version; by default its latest.</summary>
    public int? Version { get; init; }

    /// <summary>Replaces the story's width.</summary>
    public int? Width { get; init; }

    /// <summary>Replaces the story's height.</summary>
    public int? Height { get; init; }

    /// <summary>Replaces the frame rate, as in <c>25</c> or <c>30000/1001</c>.</summary>
    public string? Fps { get; init; }

    /// <summary>Replaces the length, as in <c>10s</c>.</summary>
    public string? Duration { get; init; }

    /// <summary>The ids of the scenes to play, in this order.</summary>
    public IReadOnlyList<string>? Route { get; init; }

    /// <summary>Blurs what moves, by making each frame from this many instants: from 2 to 64.</summary>
    public int? MotionBlur { get; init; }

    /// <summary>The shutter's angle for <see cref="MotionBlur"/>, in degrees; by default 180.</summary>
    public double? Shutter { get; init; }

    /// <summary>Chooses the story's random numbers.</summary>
    public long Seed { get; init; }

    /// <summary>A job with a warning is refused, and a row with one fails.</summary>
    public bool IsStrict { get; init; }

    /// <summary>With false, the story is rendered as it is without its scripts.</summary>
    public bool RunsScripts { get; init; } = true;

    /// <summary>
    /// What the job is listed as. In a batch it names each row's job and file, and may hold
    /// <c>{{column}}</c> and <c>{{row}}</c>.
    /// </summary>
    public string? Name { get; init; }

    /// <summary>Requests with one key make one job or batch, however often they are sent.</summary>
    public string? IdempotencyKey { get; init; }

    /// <summary>Is sent the job, or the batch, when it ends.</summary>
    public string? Webhook { get; init; }

    /// <summary>The address at which the request reached the server, for links in its webhook.</summary>
    [JsonInclude]
    internal string? Origin { get; init; }

    /// <summary>
    /// Whose key the request came with. The farm stores it beside the request, and not in it.
    /// </summary>
    internal string? Team { get; init; }
}
