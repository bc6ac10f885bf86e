using FrameFarm.Animation;
using FrameFarm.Html.Documents;

namespace FrameFarm.Compiling.Data;

/// <summary>Traces the places inside a text, or a list of lines, to the file that it is written in.</summary>
internal sealed class TextPlaces
{
    private readonly IReadOnlyList<Datum> _pieces;
    private readonly List<int> _starts = [];
    private readonly Dictionary<Datum, (int[] Offsets, List<int> LineStarts)> _traced = [];

    public TextPlaces(Datum text)
    {
        _pieces = text.OneOrMany is { Count: > 0 } pieces ? pieces : [text.Derive("")];
        var offset = 0;
        foreach (var piece in _pieces)
        {
            _starts.Add(offset);
            offset += piece.Text.Length + 1;
        }
    }

    public static List<int> LineStartsIn(string text)
    {
        List<int> starts = [0];
        for (var at = text.IndexOf('\n'); at >= 0; at = text.IndexOf('\n', at + 1))
        {
            starts.Add(at + 1);
        }

        return starts;
    }

    /// <param name="offset">In the text, or in the lines with a line break between each two.</param>
    public FilePlace At(int offset)
    {
        var index = _starts.LastAtOrBefore(offset);
        var piece = _pieces[index];
        var start = piece.Place;
        if (piece.Written is not { } written)
        {
            return start;
        }

        if (!_traced.TryGetValue(piece, out var trace))
        {
            trace = (written.OffsetsOf(piece.Text), LineStartsIn(written.Source));
            _traced[piece] = trace;
        }

        var inSource = trace.Offsets[Math.Min(offset - _starts[index], piece.Text.Length)];
        var line = trace.LineStarts.LastAtOrBefore(inSource);

        // A text that is a whole file has no line of its own.
        var firstColumn = line == 0 ? Math.Max(1, start.Column) : 1;
        return start with
        {
            Line = Math.Max(1, start.Line) + line,
            Column = firstColumn + inSource - trace.LineStarts[line],
        };
    }
}
