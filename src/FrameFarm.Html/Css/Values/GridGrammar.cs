using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

/// <summary>Track lists, areas and placements.</summary>
internal static class GridGrammar
{
    /// <summary>
    /// The most tracks, and the furthest line, that a grid may have. The spec lets a grid be limited, and
    /// asks for room up to this line: https://drafts.csswg.org/css-grid-2/#overlarge-grids
    /// </summary>
    private const int MaxTracks = 10_000;

    public static object? Template(ValueReader reader)
    {
        if (reader.Take("subgrid"))
        {
            return SubgridNames(reader);
        }

        return reader.Keyword("none") ?? (object?)Entries(reader, mayRepeat: true);
    }

    public static object? Track(ValueReader reader)
    {
        if (reader.Scalar(Dimension.Flex, min: 0) is { } flex)
        {
            return new TrackSize(Length.Auto, Length.Auto, flex);
        }

        return Breadth(reader) is { } size ? new TrackSize(size, size) : reader.Function(TrackFunction);
    }

    public static LineNames? Names(ValueReader reader)
    {
        if (reader.Take(CssTokenKind.Brackets) is not { } brackets)
        {
            return null;
        }

        var inside = reader.Over(brackets.Children);
        var names = inside.Several<string>(each => each.CustomIdent("span", "auto"));
        return inside.AtEnd ? new LineNames(names ?? []) : null;
    }

    /// <summary>
    /// A <c>&lt;grid-line&gt;</c>, whose parts come in any order:
    /// https://drafts.csswg.org/css-grid-2/#line-placement
    /// </summary>
    public static object? Line(ValueReader reader)
    {
        if (reader.Take("auto"))
        {
            return default(GridLine);
        }

        var isSpan = reader.Take("span");
        var number = reader.Integer();
        var name = reader.CustomIdent("span", "auto");
        number ??= reader.Integer();
        isSpan = isSpan || reader.Take("span");
        if ((number is null && name is null) || number == 0 || (isSpan && number < 0))
        {
            return null;
        }

        var line = new GridLine(Math.Clamp(number ?? 0, -MaxTracks, MaxTracks), name, isSpan);
        return number is > MaxTracks or < -MaxTracks
            ? reader.Unsupported($"a grid line beyond {MaxTracks}", line)
            : line;
    }

    /// <summary>https://drafts.csswg.org/css-grid-2/#grid-template-areas-property</summary>
    public static object? Areas(ValueReader reader)
    {
        if (reader.Several<string>(each => each.String()) is not { } lines)
        {
            return reader.Keyword("none");
        }

        var rows = lines.Select(Cells).ToArray();
        if (rows.Any(row => row.Count == 0 || row.Count != rows[0].Count))
        {
            return null;
        }

        var areas = new List<GridArea>();
        var cells = rows.SelectMany((row, y) => row.Select((name, x) => (Name: name, X: x, Y: y)));
        foreach (var named in cells.Where(cell => cell.Name[0] != '.').GroupBy(cell => cell.Name))
        {
            var area = new GridArea(
                named.Key,
                RowStart: named.Min(cell => cell.Y),
                RowEnd: named.Max(cell => cell.Y) + 1,
                ColumnStart: named.Min(cell => cell.X),
                ColumnEnd: named.Max(cell => cell.X) + 1
            );

            // The cells of one name must fill a rectangle.
            if (named.Count() != (area.RowEnd - area.RowStart) * (area.ColumnEnd - area.ColumnStart))
            {
                return null;
            }

            areas.Add(area);
        }

        return new GridAreas([.. areas], rows.Length, rows[0].Count);
    }

    /// <summary>A run of dots is one empty cell, and needs no space round it.</summary>
    private static List<string> Cells(string row)
    {
        var cells = new List<string>();
        foreach (var word in row.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            var start = 0;
            for (var i = 1; i <= word.Length; i++)
            {
                if (i == word.Length || (word[i] == '.') != (word[start] == '.'))
                {
                    cells.Add(word[start..i]);
                    start = i;
                }
            }
        }

        return cells;
    }

    /// <summary>https://drafts.csswg.org/css-grid-2/#subgrid-listing</summary>
    private static ValueList<TrackEntry>? SubgridNames(ValueReader reader)
    {
        List<TrackEntry> entries = [new SubgridKeyword()];
        while (
            (reader.Attempt(Names) is LineNames line ? [line] : reader.Function(NameRepetition)) is { } more
        )
        {
            // No grid has lines for any more names than this.
            entries.AddRange(more.Take(MaxTracks + 2 - entries.Count));
        }

        return entries.Count(entry => entry is AutoRepeat) > 1
            ? (ValueList<TrackEntry>?)null
            : new ValueList<TrackEntry>([.. entries]);
    }

    private static IEnumerable<TrackEntry>? NameRepetition(string name, ValueReader reader)
    {
        var count = reader.Integer(min: 1) ?? (object?)reader.Keyword("auto-fill");
        if (
            name != "repeat"
            || count is null
            || !reader.Take(',')
            || reader.Several<TrackEntry>(Names) is not { } lines
        )
        {
            return null;
        }

        return count is int times
            ? Enumerable.Repeat(lines, times).SelectMany(each => each)
            : [new AutoRepeat(lines, CollapsesEmpty: false)];
    }

    private static ValueList<TrackEntry>? Entries(ValueReader reader, bool mayRepeat)
    {
        var entries = new List<TrackEntry>();
        var tracks = 0;
        while (true)
        {
            if (reader.Attempt(Names) is LineNames names)
            {
                entries.Add(names);
            }

            if (NextTracks(reader, mayRepeat) is not { } more)
            {
                break;
            }

            foreach (var entry in more)
            {
                if (entry is not LineNames)
                {
                    tracks++;
                    if (tracks > MaxTracks)
                    {
                        reader.Context.Unsupported = $"a grid of more than {MaxTracks} tracks";
                        break;
                    }
                }

                entries.Add(entry);
            }
        }

        // Only one repetition can fill the room that is left.
        if (tracks == 0 || entries.Count(entry => entry is AutoRepeat) > 1)
        {
            return null;
        }

        return new ValueList<TrackEntry>([.. entries]);
    }

    private static IEnumerable<TrackEntry>? NextTracks(ValueReader reader, bool mayRepeat)
    {
        if (Track(reader) is TrackSize size)
        {
            return [new SingleTrack(size)];
        }

        return mayRepeat ? reader.Function(Repetition) : null;
    }

    /// <summary>https://drafts.csswg.org/css-grid-2/#repeat-notation</summary>
    private static IEnumerable<TrackEntry>? Repetition(string name, ValueReader reader)
    {
        var count = reader.Integer(min: 1) ?? (object?)reader.Keyword("auto-fill", "auto-fit");
        if (name != "repeat" || count is null || !reader.Take(','))
        {
            return null;
        }

        if (Entries(reader, mayRepeat: false) is not { } entries)
        {
            return null;
        }

        // This stays lazy, as the caller stops at the limit on tracks.
        if (count is int times)
        {
            return Enumerable.Repeat(entries, times).SelectMany(each => each);
        }

        var areFixed = entries.OfType<SingleTrack>().All(track => IsFixedSize(track.Size));
        return areFixed ? [new AutoRepeat(entries, count is "auto-fit")] : null;
    }

    /// <summary>
    /// Layout can count how many tracks fit only if each has a length as its least or greatest size.
    /// </summary>
    private static bool IsFixedSize(TrackSize size) =>
        !size.Min.IsKeyword || size is { Max.IsKeyword: false, FitsContent: false };

    private static TrackSize? TrackFunction(string name, ValueReader reader)
    {
        if (name == "fit-content")
        {
            return reader.LengthOrPercent(min: 0) is { } limit
                ? new TrackSize(Length.Auto, limit, FitsContent: true)
                : null;
        }

        if (name != "minmax" || Breadth(reader) is not { } min || !reader.Take(','))
        {
            return null;
        }

        if (reader.Scalar(Dimension.Flex, min: 0) is { } flex)
        {
            return new TrackSize(min, Length.Auto, flex);
        }

        return Breadth(reader) is { } max ? new TrackSize(min, max) : null;
    }

    private static Length? Breadth(ValueReader reader) =>
        reader.Keyword("min-content", "-webkit-min-content", "max-content", "-webkit-max-content") switch
        {
            "min-content" or "-webkit-min-content" => new Length(LengthKind.MinContent),
            "max-content" or "-webkit-max-content" => new Length(LengthKind.MaxContent),
            _ => reader.LengthOrAuto(min: 0),
        };
}
