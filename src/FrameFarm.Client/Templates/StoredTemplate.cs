using System.Text.Json;
using System.Text.Json.Serialization;
using FrameFarm.Farm.Jobs;

namespace FrameFarm.Farm.Templates;

/// <summary>One version of a story that a farm keeps, to be rendered with other values each time.</summary>
public sealed record StoredTemplate
{
    /// <summary>What the farm knows it by.</summary>
    public required string Name { get; init; }

    /// <summary>1 for the first upload under this name, and one more for each that follows.</summary>
    public required int Version { get; init; }

    /// <summary>The team that it belongs to. Null for the operator's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Team { get; init; }

    /// <summary>When this version was uploaded.</summary>
    public DateTimeOffset CreatedAt { get; init; }

    /// <summary>What a job may set.</summary>
    public required IReadOnlyList<TemplateVariable> Variables { get; init; }

    /// <summary>Each of its jobs must be recorded by a node that allows scripts.</summary>
    public bool HasScripts { get; init; }

    /// <summary>Those that it gives with its default values.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }
}

/// <summary>A value that a template takes.</summary>
public sealed record TemplateVariable
{
    /// <summary>As the story spells it.</summary>
    public required string Name { get; init; }

    /// <summary>Null if the story does not declare one, and then any value is taken.</summary>
    public VariableType? Type { get; init; }

    /// <summary>What the story says of it.</summary>
    public string? Description { get; init; }

    /// <summary>A job that does not set it is refused.</summary>
    public bool Required { get; init; }

    /// <summary>What it is in a job that does not set it.</summary>
    public JsonElement? Default { get; init; }
}

/// <summary>The kinds of value that a story may declare for a variable.</summary>
[JsonConverter(typeof(CamelCase<VariableType>))]
public enum VariableType
{
    /// <summary>Shown as it is written.</summary>
    Text,

    /// <summary>A number, or text that is one.</summary>
    Number,

    /// <summary>True or false.</summary>
    Boolean,

    /// <summary>A colour as CSS writes it.</summary>
    Colour,

    /// <summary>A list of values.</summary>
    List,

    /// <summary>The name or the URL of a picture.</summary>
    Image,

    /// <summary>The name or the URL of a video.</summary>
    Clip,

    /// <summary>The name or the URL of a sound.</summary>
    Sound,
}

/// <summary>The latest version of each of a farm's templates, by name.</summary>
internal sealed record TemplateList(StoredTemplate[] Templates);
