using FrameFarm.Bundles;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Native;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories.Formats;

/// <summary>
/// A story's file, read as far as is possible without a page. There is one subclass for each format.
/// </summary>
internal abstract class StorySource
{
    public const string Json = "json";
    public const string Yaml = "yaml";

    public abstract int Width { get; }

    public abstract int Height { get; }

    public abstract int Fps { get; }

    /// <summary>The story's own rate as a fraction.</summary>
    public virtual FrameRate Rate => new(Fps, 1);

    /// <summary>
    /// Whether its times are counted in frames, so that another rate would change its speed.
    /// </summary>
    public virtual bool HasFixedRate => false;

    /// <summary>
    /// Whether clips and sounds play without being told to by <c>autoplay</c> or an animation.
    /// </summary>
    public virtual bool PlaysAllMedia => true;

    /// <summary>What is blamed for a fault of the story as a whole.</summary>
    public abstract Datum Place { get; }

    /// <summary>The ids of the plugins that the story needs.</summary>
    public virtual IEnumerable<Datum> PluginIds => [];

    /// <param name="data">The file, in UTF-8.</param>
    /// <param name="file">What errors call it.</param>
    public static StorySource Read(string format, ReadOnlySpan<byte> data, string file) =>
        format switch
        {
            _ when data.Length > Ambient.Limits[Limit.StorySize] => throw Ambient.Limits.Refusal(
                Limit.StorySize,
                data.Length
            ),
            Json => Read(JsonReader.Read(data, file)),
            AnsweredStory.Format => AnsweredStory.Read(JsonReader.Read(data, file)),
            Yaml => Read(YamlReader.Read(data, file)),
            PlainPage.Format => new PlainPage(data, file),
            RecordedStory.Format => new RecordedStory(data, file),
            _ => throw new StoryException(
                new Diagnostic(
                    file,
                    $"This version of FrameFarm does not know the story format \"{format}\"."
                )
            ),
        };

    public abstract PageSource PageAt(int width, int height);

    /// <summary>Readies the page that was made from <see cref="PageAt"/>.</summary>
    public abstract Stage StageOn(Page page);

    /// <summary>Adds the story's scenes and animations.</summary>
    public abstract Plan Build(StoryBuilder story);

    /// <summary>Traces what the page complains of back to the story's file.</summary>
    public virtual Diagnostic Locate(PageWarning warning) =>
        new(Place.File, $"{warning.Place}: {warning.Message}");

    /// <summary>The ids in a story's list of plugins. What ABeamer's own plugins add is built in.</summary>
    protected IEnumerable<Datum> ListedPluginIds() =>
        (Place["plugins"]?.Items ?? [])
            .Select(plugin => plugin.IsObject ? plugin.Required("id") : plugin)
            .Where(id => id.Text.Split('.')[0] is not ("abeamer" or "beamtoix"));

    protected void AddListedAliases(Toolkit toolkit)
    {
        foreach (var (kind, aliases) in Place.FieldsOf("aliases"))
        {
            foreach (var (alias, name) in aliases.Fields)
            {
                name.Blaming(() => toolkit.AddAlias(kind, alias, name.Text));
            }
        }
    }

    private static StorySource Read(Datum file) =>
        !file.IsObject
            ? throw file.Error(
                "This is not a story. One is an object with a \"width\", a \"height\" and \"scenes\"."
            )
        : file["config"] is null ? new NativeStory(file)
        : new TeleportedStory(file);
}
