using FrameFarm.Animation.Expressions;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Fonts;
using FrameFarm.Limits;
using FrameFarm.Media;
using FrameFarm.Playback.Pages;
using FrameFarm.Stories;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Compiling;

/// <summary>All that a story is compiled with, besides its own file.</summary>
internal sealed record CompileOptions
{
    public required int Width { get; init; }

    public required int Height { get; init; }

    /// <summary>Replaces the story's own rate, in a format whose times are not counted in frames.</summary>
    public FrameRate? Rate { get; init; }

    /// <summary>In seconds; replaces the story's own length.</summary>
    public double? Duration { get; init; }

    /// <summary>The ids of the scenes to play, in place of all in their order.</summary>
    public IReadOnlyList<string>? Route { get; init; }

    /// <summary>The variables set from outside, as a JSON object.</summary>
    public required ReadOnlyMemory<byte> Vars { get; init; }

    /// <inheritdoc cref="Scope.Columns"/>
    public IReadOnlyList<string>? Columns { get; init; }

    public required long Seed { get; init; }

    /// <summary>Gives the milliseconds since 1970, the same on every call.</summary>
    public required Func<double> Now { get; init; }

    public required IResourceSource Files { get; init; }

    /// <summary>Only a format whose scenes may have pages needs this, and <see cref="OpenPage"/>.</summary>
    public IPageLoader? Pages { get; init; }

    public PageOpener? OpenPage { get; init; }

    /// <summary>
    /// The film behind the story, whose sound is part of the mix. Only the loader gives it.
    /// </summary>
    public MediaFile? BackgroundMovie { get; init; }

    /// <summary>
    /// Has the levels and bands that the loader has measured. Without it, the sounds are measured now.
    /// </summary>
    public IResourceSource? SoundTables { get; init; }

    /// <summary>
    /// Whether <c>duration: media</c> counts an encoder's padding, as in the bundles of version 0.1.0.
    /// </summary>
    public bool CountsPadding { get; init; }

    public required IFontSource Fonts { get; init; }

    public required PluginList Plugins { get; init; }

    /// <summary>Makes one with all that is built in.</summary>
    public required Func<Toolkit> NewToolkit { get; init; }

    public required Budget Budget { get; init; }

    /// <summary>The variables that a story starts with.</summary>
    public Scope FirstScope(Toolkit toolkit, double fps)
    {
        var scope = new Scope(Seed, Now, Budget) { Columns = Columns ?? [] };
        scope.Set("fps", fps);
        scope.Set("frameWidth", Width);
        scope.Set("frameHeight", Height);
        foreach (var (name, value) in toolkit.Variables)
        {
            scope.Set(name, value);
        }

        StoryVariables.SetFromJson(scope, Vars.Span);
        return scope;
    }

    /// <summary>What is built in, and what the plugins that a story names add to it.</summary>
    public Toolkit ToolkitWith(IEnumerable<Datum> pluginIds)
    {
        var toolkit = NewToolkit();
        foreach (var id in pluginIds)
        {
            var plugin = Plugins.Find(id.Text)
                ?? throw id.Error(
                    $"The plugin \"{id.Text}\" is not allowed here. "
                        + "Give its assembly with --plugin, or take it out of the story."
                );
            plugin.AddTo(toolkit);
        }

        return toolkit;
    }
}
