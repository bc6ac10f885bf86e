using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Writing;

/// <summary>Writes track lists, placements and areas.</summary>
internal static class GridWriter
{
    public static string? Write(object value) =>
        value switch
        {
            ValueList<TrackEntry> entries => string.Join(' ', entries.Select(Entry)),
            ValueList<TrackSize> sizes => string.Join(' ', sizes.Select(Track)),
            GridLine { IsAuto: true } => "auto",
            GridLine line => Line(line),
            GridAreas areas => Areas(areas),
            _ => null,
        };

    private static string Line(GridLine line)
    {
        var span = line.IsSpan ? "span" : "";
        var number = line.Number == 0 ? "" : Tokens.Format(line.Number);
        return EffectWriter.Words(span, number, line.Name ?? "");
    }

    private static string Entry(TrackEntry entry) =>
        entry switch
        {
            SubgridKeyword => "subgrid",
            SingleTrack track => Track(track.Size),
            LineNames line => $"[{string.Join(' ', line.Names)}]",
            AutoRepeat repeat =>
                $"repeat({(repeat.CollapsesEmpty ? "auto-fit" : "auto-fill")}, {Write(repeat.Entries)})",
            _ => "",
        };

    private static string Track(TrackSize size)
    {
        var max = size.Flex is { } flex ? $"{Tokens.Format(flex)}fr" : ValueWriter.Write(size.Max);
        if (size.FitsContent)
        {
            return $"fit-content({max})";
        }

        return size.Min == size.Max ? max : $"minmax({ValueWriter.Write(size.Min)}, {max})";
    }

    private static string Areas(GridAreas areas)
    {
        var rows = Enumerable.Range(0, areas.Rows).Select(row => Row(areas, row));
        return string.Join(' ', rows.Select(Tokens.Quote));
    }

    private static string Row(GridAreas areas, int row)
    {
        var cells = new string[areas.Columns];
        Array.Fill(cells, ".");
        foreach (var area in areas.Named)
        {
            if (row >= area.RowStart && row < area.RowEnd)
            {
                cells.AsSpan(area.ColumnStart..area.ColumnEnd).Fill(area.Name);
            }
        }

        return string.Join(' ', cells);
    }
}
