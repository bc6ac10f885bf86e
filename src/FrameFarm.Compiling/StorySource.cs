using AngleSharp.Dom;
using FrameFarm.Bundles;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Compiling.Tracks;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Stories;

namespace FrameFarm.Compiling;

/// <summary>
/// A story's file, read as far as is possible without a page. Each front end has a subclass for each of its
/// formats.
/// </summary>
internal abstract class StorySource
{
    public abstract int Width { get; }

    public abstract int Height { get; }

    /// <summary>The story's own frame rate.</summary>
    public abstract FrameRate Rate { get; }

    /// <summary>
    /// Whether its times are counted in frames, so that another rate would change its speed.
    /// </summary>
    public virtual bool HasFixedRate => false;

    /// <summary>
    /// Whether clips and sounds play without being told to by <c>autoplay</c> or an animation.
    /// </summary>
    public virtual bool PlaysAllMedia => true;

    /// <summary>Whether its scripts have been run, so that all they did is in its data.</summary>
    public virtual bool IsRecorded => false;

    /// <summary>Whether only a browser will paint it, so that what Skia makes of it is no fault.</summary>
    public virtual bool IsForBrowser => false;

    /// <summary>What is blamed for a fault of the story as a whole.</summary>
    public abstract Datum Place { get; }

    /// <summary>The ids of the plugins that the story needs.</summary>
    public virtual IEnumerable<Datum> PluginIds => [];

    /// <summary>Its size with the variables in the options, for the sides that are not given.</summary>
    public virtual (int Width, int Height) SizeWith(CompileOptions options, int? width, int? height) =>
        (width ?? Width, height ?? Height);

    /// <summary>Its own frame rate with the variables in the options.</summary>
    public virtual FrameRate RateWith(CompileOptions options) => Rate;

    public abstract PageSource PageAt(int width, int height);

    /// <summary>Its page with the size and the variables in the options.</summary>
    public virtual PageSource PageWith(CompileOptions options) => PageAt(options.Width, options.Height);

    /// <summary>
    /// Readies the page that was made from <see cref="PageAt"/>, and gives the element that holds the story.
    /// </summary>
    public abstract IElement RootIn(Page page);

    /// <summary>Writes the story's scenes and animations to its timeline.</summary>
    public abstract void Compile(Compilation compilation);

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
}

/// <summary>All that a front end is given to compile a story with.</summary>
internal sealed record Compilation(
    StoryBuilder Story,
    Toolkit Toolkit,
    MediaSchedule Media,
    CompileOptions Options
);
