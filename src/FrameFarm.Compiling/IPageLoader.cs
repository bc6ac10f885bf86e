using FrameFarm.Bundles;
using FrameFarm.Compiling.Data;
using FrameFarm.Html.Documents;
using FrameFarm.Stories;
using FrameFarm.Stories.Bundles;

namespace FrameFarm.Compiling;

/// <summary>
/// Makes bundles of the pages that a story's scenes play. A loader may use a browser for that, and a renderer
/// finds the same answers in the story's bundle.
/// </summary>
internal interface IPageLoader
{
    /// <summary>
    /// How many frames a page lasts by itself: null if it never ends, and 0 if it may not be run.
    /// </summary>
    int? Measure(PageRequest page);

    /// <summary>Null if the page is a scene's script, and that may not be run.</summary>
    /// <param name="frames">How long it is on show. A page with a length of its own may have fewer.</param>
    LoadedPage? Load(PageRequest page, int frames);
}

/// <summary>A page that a scene plays: either a file, or the scene's own markup with its scripts.</summary>
/// <param name="Number">Tells it from the story's other pages.</param>
/// <param name="Place">Where the story asks for it.</param>
/// <param name="Vars">A JSON object.</param>
internal sealed record PageRequest(
    int Number,
    Datum Place,
    int Width,
    int Height,
    FrameRate Rate,
    byte[] Vars
)
{
    /// <summary>From the story's folder.</summary>
    public string? Path { get; init; }

    /// <summary>
    /// Writes the scene as a page, given the story's files. Only a loader that runs it needs that.
    /// </summary>
    public Func<IResourceSource, WrittenScene>? Write { get; init; }
}

/// <summary>A scene as a page of its own, in the story's folder.</summary>
/// <param name="Code">
/// The scripts that are written in the story, by the names under which the page asks for them.
/// </param>
internal sealed record WrittenScene(string Html, IReadOnlyDictionary<string, InlineCode> Code);

/// <param name="Place">The field that it is written in.</param>
internal sealed record InlineCode(string Text, Datum Place);

internal sealed record LoadedPage(
    Bundle Bundle,
    IReadOnlyList<Diagnostic> Warnings,
    IReadOnlyList<string> Notes
);
