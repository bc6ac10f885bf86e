using AngleSharp.Dom;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Playback.Inspection;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Formats;

namespace FrameFarm.Stories.Previews;

/// <summary>Finds where the elements of a compiled story are written, in each kind of story's own way.</summary>
/// <param name="file">The one that the bundle was made from.</param>
internal sealed class ElementSources(Bundle bundle, string file, Budget budget) : IDisposable
{
    private IDocument? _page;
    private StorySource? _data;

    private string Name => Path.GetFileName(file);

    /// <summary>From the story's folder. Null if it is not known.</summary>
    public FilePlace? Of(IElement element) =>
        Path.GetExtension(file).ToUpperInvariant() switch
        {
            ".HTML" or ".HTM" or ".SVG" => InPage(element),
            ".ZIP" => null,
            _ => BundleCompiler.Trace(element, Name) ?? InData(element),
        };

    public void Dispose() => _page?.Dispose();

    private static List<IElement> Like(IElement element, IDocument document) =>
        [
            .. document.All.Where(other =>
                other.LocalName == element.LocalName
                && ElementNames.SelectorOf(other) == ElementNames.SelectorOf(element)
            ),
        ];

    /// <summary>
    /// A page's bundle holds what its scripts made of it, so the element is looked for in the file. It is
    /// found unless scripts have added or removed others like it.
    /// </summary>
    private FilePlace? InPage(IElement element)
    {
        _page ??= Markup.Parse(TextFile.Read(file, budget.Limits), budget);
        var inFile = Like(element, _page);
        var onShow = Like(element, element.Owner!);
        var twin = inFile.Count == onShow.Count ? inFile[onShow.IndexOf(element)] : null;
        return twin?.SourceReference?.Position is { } start
            ? new FilePlace(Name, start.Line, start.Column)
            : null;
    }

    /// <summary>An ABeamer story traces its elements as it does for a warning about one.</summary>
    private FilePlace? InData(IElement element)
    {
        var outwards = element.GetInclusiveAncestors().OfType<IElement>();
        if (outwards.FirstOrDefault(outer => outer.SourceReference is not null) is not { } written)
        {
            return null;
        }

        var manifest = bundle.Contents;
        _data ??= FrontEnds.Read(manifest.Format, bundle.Blobs[manifest.Story].Span, Name, budget);
        var said = _data.Locate(new PageWarning(Page.Describe(written), Message: ""));
        return said.Line > 0 ? new FilePlace(said.File, said.Line, said.Column) : null;
    }
}
