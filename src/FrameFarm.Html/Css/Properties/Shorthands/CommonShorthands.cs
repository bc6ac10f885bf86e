using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Css.Writing;

namespace FrameFarm.Html.Css.Properties.Shorthands;

/// <summary>The patterns that most shorthands follow.</summary>
internal static class CommonShorthands
{
    /// <summary>One to four values, for the top, right, bottom and left.</summary>
    public static ValueList<CssToken>[]? Sides(ValueReader reader, Longhand[] longhands)
    {
        var values = reader.Several<ValueList<CssToken>>(each =>
            each.Capture(longhands[0].Kind.Read) is { IsEmpty: false } value ? value : null
        );
        return values is { } found ? PositionGrammar.Spread(found.Span) : null;
    }

    /// <summary>Two values, the second of which is the first again if it is left out.</summary>
    public static ValueList<CssToken>[]? Pair(ValueReader reader, Longhand[] longhands)
    {
        var first = reader.Capture(longhands[0].Kind.Read);
        if (first.IsEmpty)
        {
            return null;
        }

        var second = reader.AtEnd ? first : reader.Capture(longhands[1].Kind.Read);
        return [first, second];
    }

    public static ValueList<CssToken>[]? Single(ValueReader reader, Longhand[] longhands) =>
        AnyOrder(reader, longhands[..1]);

    /// <summary>A border's width, style and colour.</summary>
    public static ValueList<CssToken>[]? Line(ValueReader reader, Longhand[] longhands) =>
        AnyOrder(reader, longhands[..3]);

    /// <summary>
    /// The <c>||</c> of CSS's grammars: one or more of the longhands' values, in any order.
    /// </summary>
    public static ValueList<CssToken>[]? AnyOrder(ValueReader reader, Longhand[] longhands) =>
        Claim(reader, Array.ConvertAll(longhands, longhand => longhand.Kind.Read));

    /// <summary>
    /// Gives each value to the first grammar that takes it and has none yet. Null if no value is taken.
    /// </summary>
    public static ValueList<CssToken>[]? Claim(ValueReader reader, params Grammar[] grammars)
    {
        var start = reader.Position;
        var parts = new ValueList<CssToken>[grammars.Length];
        var next = 0;
        while (next < parts.Length && !reader.AtEnd)
        {
            if (!parts[next].IsEmpty)
            {
                next++;
                continue;
            }

            parts[next] = reader.Capture(grammars[next]);

            // Once a value is taken, the one after it is offered to the first grammar again.
            next = parts[next].IsEmpty ? next + 1 : 0;
        }

        return reader.Position > start ? parts : null;
    }

    /// <summary>Sets all the longhands by going round the values of the first few.</summary>
    public static Expander Repeated(Expander expand) =>
        (reader, longhands) =>
        {
            if (expand(reader, longhands) is not { } parts)
            {
                return null;
            }

            return [.. longhands.Select((_, i) => parts[i % parts.Length])];
        };

    public static ValueList<CssToken>[]? ListOfAnyOrder(ValueReader reader, Longhand[] longhands)
    {
        var grammars = Array.ConvertAll(longhands, longhand => longhand.Kind.ReadItem);
        return Transpose(reader, longhands, item => Claim(item, grammars));
    }

    /// <summary>
    /// Turns a comma-separated list of items, each with a part for every longhand, into a list for each
    /// longhand.
    /// </summary>
    public static ValueList<CssToken>[]? Transpose(
        ValueReader reader,
        Longhand[] longhands,
        Func<ValueReader, ValueList<CssToken>[]?> readItem
    )
    {
        if (reader.CommaSeparated<ValueList<CssToken>[]>(each => readItem(each)) is not { } items)
        {
            return null;
        }

        return [.. longhands.Select(ListFor)];

        ValueList<CssToken> ListFor(Longhand longhand, int index)
        {
            var entries = items.Select(item => item[index].IsEmpty ? longhand.InitialTokens : item[index]);
            return Tokens.JoinWithCommas(entries);
        }
    }

    public static string JoinAll(string[] values, Longhand[] longhands) => string.Join(' ', values);

    public static string JoinAlike(string[] values, Longhand[] longhands) =>
        values.All(value => value == values[0]) ? values[0] : "";

    public static string JoinPair(string[] values, Longhand[] longhands) =>
        values[0] == values[1] ? values[0] : $"{values[0]} {values[1]}";

    public static string JoinSides(string[] values, Longhand[] longhands) => SideWriter.Sides(values);

    /// <summary>The width, style and colour if every side has the same, and otherwise nothing.</summary>
    public static string JoinLines(string[] values, Longhand[] longhands)
    {
        var line = values[..3];
        var areAlike = values.Chunk(line.Length).All(side => side.SequenceEqual(line));
        return areAlike ? string.Join(' ', line) : "";
    }

    /// <summary>The values that are not initial, or the first if all are.</summary>
    public static string JoinWhatIsSet(string[] values, Longhand[] longhands)
    {
        var set = values.Where((value, i) => value != longhands[i].Initial);
        return string.Join(' ', set.DefaultIfEmpty(values[0]));
    }

    /// <summary>
    /// Leaves out each <c>auto</c> or <c>none</c> at the end, unless it is the first value.
    /// </summary>
    public static string JoinWithSlashes(string[] values, Longhand[] longhands)
    {
        var last = Array.FindLastIndex(values, value => value is not ("auto" or "none"));
        return string.Join(" / ", values[..Math.Max(last + 1, 1)]);
    }

    public static string JoinRadii(string[] values, Longhand[] longhands) => SideWriter.Radii(values);
}
