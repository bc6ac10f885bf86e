using FrameFarm.Compiling.Data;
using FrameFarm.Html.Documents;

namespace FrameFarm.Native.Styles;

/// <summary>Traces the places in a <c>css</c> field to the story's file.</summary>
internal sealed class WrittenSheet(Datum css) : ElementOrigin
{
    public override FilePlace Start => Places.At(0);

    private TextPlaces Places => field ??= new TextPlaces(css);

    private List<int> LineStarts => field ??= TextPlaces.LineStartsIn(css.Text);

    /// <summary>The offset of a place in a text that is counted from the end of its line.</summary>
    public static int OffsetIn(string text, List<int> lineStarts, int line, int fromEnd)
    {
        var start = lineStarts[Math.Min(line, lineStarts.Count - 1)];
        var end = line + 1 < lineStarts.Count ? lineStarts[line + 1] - 1 : text.Length;
        return start + Math.Max(0, text.AsSpan(start..end).TrimEnd('\r').Length - fromEnd);
    }

    public override string PlaceInSheet(int line, int fromEnd) =>
        Places.At(OffsetIn(css.Text, LineStarts, line, fromEnd)).Name(FilePlace.Sheet);
}
