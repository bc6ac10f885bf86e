using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Css.Writing;

namespace FrameFarm.Html.Css.Properties.Shorthands;

/// <summary>The patterns that most shorthands follow.</summary>
internal static class CommonShorthands
{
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
        return first.IsEmpty ? null : [first, reader.AtEnd ? first : reader.Capture(longhands[1].Kind.Read)];
    }

    public static ValueList<CssToken>[]? Single(ValueReader reader, Longhand[] longhands) =>
        AnyOrder(reader, longhands[..1]);

    /// <summary>A border's width, style and colour.</summary>
    public static ValueList<CssToken>[]? Line(ValueReader reader, Longhand[] longhands) =>
        AnyOrder(reader, longhands[..3]);

    public static ValueList<CssToken>[]? AnyOrder(ValueReader reader, Longhand[] longhands) =>
        Claim(reader, Array.ConvertAll(longhands, longhand => longhand.Kind.Read));

    /// <summary>
    /// Gives each value to the first grammar that takes it and has none yet. Null if no value is taken.
    /// </summary>
    public static ValueList<CssToken>[]? Claim(ValueReader reader, params Grammar[] grammars)
    {
        var start = reader.Position;
        var parts = new ValueList<CssToken>[grammars.Length];
        for (var i = 0; i < parts.Length && !reader.AtEnd; i++)
        {
            if (parts[i].IsEmpty && !(parts[i] = reader.Capture(grammars[i])).IsEmpty)
            {
                i = -1;
            }
        }

        return reader.Position > start ? parts : null;
    }

    /// <summary>Sets all the longhands by going round the values of the first few.</summary>
    public static Expander Repeated(Expander expand) =>
        (reader, longhands) =>
            expand(reader, longhands) is { } parts
                ? [.. longhands.Select((_, i) => parts[i % parts.Length])]
                : null;

    public static ValueList<CssToken>[]? ListOfAnyOrder(ValueReader reader, Longhand[] longhands) =>
        Transpose(reader, longhands, item =>
            Claim(item, Array.ConvertAll(longhands, longhand => longhand.Kind.ReadItem))
        );

    /// <summary>
    /// Turns a comma-separated list of items, each with a part for every longhand, into a list for each
    /// longhand.
    /// </summary>
    public static ValueList<CssToken>[]? Transpose(
        ValueReader reader,
        Longhand[] longhands,
        Func<ValueReader, ValueList<CssToken>[]?> readItem
    ) =>
        reader.CommaSeparated<ValueList<CssToken>[]>(each => readItem(each)) is { } items
            ?
            [
                .. longhands.Select(
                    (longhand, i) =>
                        Tokens.JoinWithCommas(
                            items.Select(item => item[i].IsEmpty ? longhand.InitialTokens : item[i])
                        )
                ),
            ]
            : null;

    public static string JoinAll(string[] values, Longhand[] longhands) => string.Join(' ', values);

    public static string JoinAlike(string[] values, Longhand[] longhands) =>
        values.All(value => value == values[0]) ? values[0] : "";

    public static string JoinPair(string[] values, Longhand[] longhands) =>
        values[0] == values[1] ? values[0] : $"{values[0]} {values[1]}";

    public static string JoinSides(string[] values, Longhand[] longhands) => SideWriter.Sides(values);

    public static string JoinLines(string[] values, Longhand[] longhands) =>
        values.Where((value, i) => value != values[i % 3]).Any() ? "" : string.Join(' ', values[..3]);

    public static string JoinWhatIsSet(string[] values, Longhand[] longhands) =>
        string.Join(' ', values.Where((value, i) => value != longhands[i].Initial).DefaultIfEmpty(values[0]));

    public static string JoinWithSlashes(string[] values, Longhand[] longhands) =>
        string.Join(
            " / ",
            values[..(Math.Max(Array.FindLastIndex(values, value => value is not ("auto" or "none")), 0) + 1)]
        );

    public static string JoinRadii(string[] values, Longhand[] longhands) => SideWriter.Radii(values);
}
