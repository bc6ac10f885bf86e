using AngleSharp.Dom;
using FrameFarm.Html.Documents;

namespace FrameFarm.Html.Css.Syntax;

/// <summary>A piece of CSS, and where it came from: a sheet, or an element's attributes.</summary>
/// <param name="folder">What its URLs are relative to.</param>
internal sealed class SourceText(string text, string name, string folder)
{
    private List<int>? _lineStarts;

    public static SourceText None { get; } = new("", "", "") { _lineStarts = [0] };

    /// <summary>The CSS, without any byte order mark.</summary>
    public string Text { get; } = text.TrimStart('\uFEFF');

    public string Name { get; } = name;

    public string Folder { get; } = folder;

    /// <summary>Where the text starts in the file that <see cref="Name"/> names.</summary>
    public (int Line, int Column) Origin { get; init; } = (1, 1);

    /// <summary>Knows where the text is written, if it is that of a style element from another file.</summary>
    public ElementOrigin? Written { get; init; }

    /// <summary>The element whose attributes hold the text, if it is not a sheet.</summary>
    public IElement? Owner { get; private init; }

    public static SourceText Of(IElement owner) => new("", "", "") { Owner = owner };

    /// <summary>An offset in the text as <c>file:line:column</c>, or the place of the owner.</summary>
    public string PlaceOf(int offset)
    {
        if (Owner is not null)
        {
            return Places.Of(Owner);
        }

        _lineStarts ??= FindLineStarts();

        // Inside a line, the search gives the complement of the next line's index.
        var found = _lineStarts.BinarySearch(offset);
        var line = found < 0 ? ~found - 1 : found;
        if (Written is not null)
        {
            var end = line + 1 < _lineStarts.Count ? _lineStarts[line + 1] - 1 : Text.Length;
            return Written.PlaceInSheet(line, fromEnd: Text.AsSpan(0, end).TrimEnd('\r').Length - offset);
        }

        var firstColumn = line == 0 ? Origin.Column : 1;
        var column = offset - _lineStarts[line] + firstColumn;
        return $"{Name}:{Origin.Line + line}:{column}";
    }

    private List<int> FindLineStarts()
    {
        var starts = new List<int> { 0 };
        for (var at = Text.IndexOf('\n'); at >= 0; at = Text.IndexOf('\n', at + 1))
        {
            starts.Add(at + 1);
        }

        return starts;
    }
}

/// <summary>A place in some CSS. It is only put into words if a warning needs it.</summary>
internal readonly record struct SourcePlace(SourceText Source, int Offset)
{
    public static SourcePlace None => new(SourceText.None, 0);

    public override string ToString() => Source.PlaceOf(Offset);
}
