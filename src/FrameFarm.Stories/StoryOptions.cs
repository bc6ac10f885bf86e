using FrameFarm.Stories.Plugins;

namespace FrameFarm.Stories;

/// <summary>What the person who renders a story may set. All of it is fixed in the bundle.</summary>
public sealed record StoryOptions
{
    /// <summary>Variables that hold text. Dashes in a name become camel case, and these win over <see cref="VarsJson"/>.</summary>
    public IReadOnlyDictionary<string, string> Vars { get; init; } = new Dictionary<string, string>();

    /// <summary>A JSON object of variables: numbers, text, booleans, lists of numbers and nested objects.</summary>
    public string? VarsJson { get; init; }

    /// <summary>Replaces the story's width. The viewport changes; nothing is scaled.</summary>
    public int? Width { get; init; }

    /// <summary>Replaces the story's height.</summary>
    public int? Height { get; init; }

    /// <summary>Refuses files outside the story's folder, as a server must for a story that it was sent.</summary>
    public bool ConfineFiles { get; init; }

    /// <summary>The plugins that the story may use.</summary>
    public PluginList Plugins { get; init; } = PluginList.None;

    /// <summary>Chooses the story's random numbers.</summary>
    public long Seed { get; init; }

    /// <summary>What <c>now()</c> gives; by default, the moment of loading.</summary>
    public DateTimeOffset? Now { get; init; }
}
