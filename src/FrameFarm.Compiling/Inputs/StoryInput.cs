using System.Text.Json.Nodes;

namespace FrameFarm.Compiling.Inputs;

/// <summary>A variable of a story that can be set from outside.</summary>
internal sealed record StoryInput(string Name)
{
    /// <summary>Null if it takes any value.</summary>
    public InputType? Type { get; init; }

    public string? Description { get; init; }

    /// <summary>The story cannot be rendered unless this is set from outside.</summary>
    public bool IsRequired { get; init; }

    /// <summary>Null if it has none, or if an expression works it out.</summary>
    public JsonNode? Default { get; init; }
}
