using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Writing;

internal static class GridWriter
{
    public static string? Write(object value) =>
        value switch
        {
            ValueList<TrackEntry> entries => string.Join(' ', entries.Select(Entry)),
            ValueList<TrackSize> sizes => string.Join(' ', sizes.Select(Track)),
            GridLine { IsAuto: true } => "auto",
            GridLine line => EffectWriter.Words(
                line.IsSpan ? "span" : "",
                line.Number == 0 ? "" : Tokens.Format(line.Number),
                line.Name ?? ""
            ),
            GridAreas areas => string.Join(
                ' ',
                Enumerable.Range(0, areas.Rows).Select(row => Tokens.Quote(Row(areas, row)))
            ),
            _ => null,
        };

    private static string Entry(TrackEntry entry) =>
        entry switch
        {
            SingleTrack track => Track(track.Size),
            LineNames line => $"[{string.Join(' ', line.Names)}]",
            AutoRepeat repeat =>
                $"repeat({(repeat.CollapsesEmpty ? "auto-fit" : "auto-fill")}, {Write(repeat.Entries)})",
            _ => "",
        };

    private static string Track(TrackSize size)
    {
        var max = size.Flex is { } flex ? $"{Tokens.Format(flex)}fr" : ValueWriter.Write(size.Max);
        return size.FitsContent ? $"fit-content({max})"
            : size.Min == size.Max ? max
            : $"minmax({ValueWriter.Write(size.Min)}, {max})";
    }

    private static string Row(GridAreas areas, int row) =>
        string.Join(
            ' ',
            Enumerable
                .Range(0, areas.Columns)
                .Select(column =>
                    areas
                        .Named.FirstOrDefault(area =>
                            row >= area.RowStart
                            && row < area.RowEnd
                            && column >= area.ColumnStart
                            && column < area.ColumnEnd
                        )
                        .Name
                    ?? "."
                )
        );
}
