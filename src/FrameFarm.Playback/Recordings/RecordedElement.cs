using AngleSharp.Dom;
using FrameFarm.Html;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Images;
using FrameFarm.Html.Style;

namespace FrameFarm.Playback.Recordings;

/// <summary>
/// What a recording says of an element besides its place and its attributes. Nothing is parsed until it is
/// shown, since most changes are passed over on the way to a frame.
/// </summary>
internal sealed class RecordedElement(IElement element, Page page)
{
    private static readonly Dictionary<string, PseudoElement> Parts = new()
    {
        [""] = PseudoElement.None,
        ["::before"] = PseudoElement.Before,
        ["::after"] = PseudoElement.After,
        ["::marker"] = PseudoElement.Marker,
        ["::details-content"] = PseudoElement.DetailsContent,
    };

    private readonly RecordedStyle _style = new(element, page.Writer);
    private Dictionary<string, string>? _animated;
    private List<Edit>? _samples;
    private string _pictureUrl = "";
    private (BitmapFile File, Picture Picture)? _picture;

    /// <summary>Its inline style, and after that the values of its animations.</summary>
    public (IElement Element, string Css) Declarations =>
        (element, $"{_style.Text}; {_animated?.GetValueOrDefault("")}");

    /// <inheritdoc cref="RecordedStyle.Set"/>
    public void SetStyle(int kept, string rest) => _style.Set(kept, rest);

    /// <param name="values">CSS, by the pseudo-element that it is for, or by "" for the element.</param>
    public void SetAnimated(Dictionary<string, string> values)
    {
        _animated = values;
        _samples = null;
    }

    /// <param name="dataUrl">What a canvas shows; or empty.</param>
    public void SetPicture(string dataUrl)
    {
        if (_picture is var (file, _))
        {
            DecodedBitmaps.Shared.Release(new HashSet<BitmapFile> { file });
        }

        _pictureUrl = dataUrl;
        _picture = null;
    }

    /// <summary>Tells whether it has any.</summary>
    public bool AddEditsTo(List<Edit> edits)
    {
        var count = edits.Count;
        edits.AddRange(_style.Edits());
        if (_animated is not null)
        {
            edits.AddRange(_samples ??= SamplesOf(_animated));
        }

        if (_pictureUrl != "")
        {
            _picture ??= OpenPicture();
            edits.Add(new Edit(element, EditKind.Picture, "", "", _picture.Value.Picture));
        }

        return edits.Count > count;
    }

    private List<Edit> SamplesOf(Dictionary<string, string> values) =>
        [
            .. values
                .Where(part => Parts.ContainsKey(part.Key))
                .Select(part => page.Hold(element, Parts[part.Key], part.Value)),
        ];

    private (BitmapFile, Picture) OpenPicture()
    {
        var bytes = Convert.FromBase64String(_pictureUrl[(_pictureUrl.IndexOf(',') + 1)..]);
        if (!BitmapFile.TryOpen(bytes, page.Budget.Limits, out var file, out var problem))
        {
            throw new InvalidDataException(problem);
        }

        var place = new NamedPlace(Page.Describe(element));
        return (file, new BitmapPicture(file, () => throw place.Error("Its recorded picture is damaged.")));
    }
}
