using FrameFarm.Animation.Expressions;
using FrameFarm.Bundles;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Fonts;
using FrameFarm.Stories.Plugins;
using FrameFarm.Stories.Reading;
using FrameFarm.Stories.Tasks.Charts;

namespace FrameFarm.Stories.Building;

/// <summary>All that a story is compiled with, besides its own file.</summary>
internal sealed record Setting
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

    /// <inheritdoc cref="StoryOptions.Columns"/>
    public IReadOnlyList<string>? Columns { get; init; }

    public required long Seed { get; init; }

    /// <summary>Gives the milliseconds since 1970, the same on every call.</summary>
    public required Func<double> Now { get; init; }

    public required IResourceSource Files { get; init; }

    public required IFontSource Fonts { get; init; }

    public required PluginList Plugins { get; init; }

    public Action<Toolkit>? Extend { get; init; }

    /// <summary>The variables that a story starts with.</summary>
    public Scope FirstScope(double fps)
    {
        var scope = new Scope(Seed, Now) { Columns = Columns ?? [] };
        scope.Set("fps", fps);
        scope.Set("frameWidth", Width);
        scope.Set("frameHeight", Height);
        scope.Set("isTeleporting", 0);
        scope.Set("chart", ChartSettings.Defaults);
        Variables.SetFromJson(scope, Vars.Span);
        return scope;
    }

    /// <summary>What is built in, and what the plugins that a story names add to it.</summary>
    public Toolkit ToolkitWith(IEnumerable<Datum> pluginIds)
    {
        var toolkit = new Toolkit();
        Extend?.Invoke(toolkit);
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
