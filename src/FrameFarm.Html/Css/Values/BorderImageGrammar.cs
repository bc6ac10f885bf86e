using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

/// <summary>
/// The parts of a border image. Those with a value for each side give a list of all four, which animations
/// mix item by item.
/// </summary>
internal static class BorderImageGrammar
{
    public const string Fill = "fill";

    private static readonly Keywords Repeats = Keywords.InOrder(
        typeof(SliceRepeat),
        "stretch repeat round space"
    );

    /// <summary>Numbers and percentages, and then <see cref="Fill"/> if it is there.</summary>
    public static object? Slices(ValueReader reader)
    {
        var fills = reader.Take(Fill);
        if (Sides(reader, Slice) is not { } sides)
        {
            return null;
        }

        return fills || reader.Take(Fill) ? new ValueList<object>([.. sides, Fill]) : sides;
    }

    public static object? Widths(ValueReader reader) =>
        Sides(reader, each => each.Number(min: 0) ?? (object?)each.LengthOrAuto(min: 0));

    public static object? Outsets(ValueReader reader) =>
        Sides(reader, each =>
            each.Number(min: 0)
            ?? (object?)(each.Pixels(min: 0) is { } pixels ? Length.FromPixels(pixels) : null)
        );

    /// <summary>A <see cref="SliceRepeat"/> across and one down, as a pair.</summary>
    public static object? Repeat(ValueReader reader) =>
        Repeats.Read(reader) is SliceRepeat across
            ? (across, (SliceRepeat?)Repeats.Read(reader) ?? across)
            : null;

    /// <summary>Deals out the shorthand: source, slices, widths, outsets and repeat.</summary>
    public static ValueList<CssToken>[]? Split(ValueReader reader)
    {
        var start = reader.Position;
        var parts = new ValueList<CssToken>[5];
        int before;
        do
        {
            before = reader.Position;
            parts[0] = parts[0].IsEmpty ? reader.Capture(ImageGrammar.ImageOrNone) : parts[0];
            parts[4] = parts[4].IsEmpty ? reader.Capture(Repeat) : parts[4];
            if (parts[1].IsEmpty && !TakeSizes(reader, parts))
            {
                return null;
            }
        } while (reader.Position > before);

        return reader.Position > start ? parts : null;
    }

    /// <summary>
    /// The slices, and what follows their slashes. False if a slash is followed by nothing.
    /// </summary>
    private static bool TakeSizes(ValueReader reader, ValueList<CssToken>[] parts)
    {
        parts[1] = reader.Capture(Slices);
        if (parts[1].IsEmpty || !reader.Take('/'))
        {
            return true;
        }

        parts[2] = reader.Capture(Widths);
        if (!reader.Take('/'))
        {
            return !parts[2].IsEmpty;
        }

        parts[3] = reader.Capture(Outsets);
        return !parts[3].IsEmpty;
    }

    private static object? Slice(ValueReader reader) =>
        reader.Number(min: 0)
        ?? (object?)(reader.Percent(min: 0) is { } percent ? Length.FromPercent(percent) : null);

    private static ValueList<object>? Sides(ValueReader reader, Grammar side) =>
        reader.Several<object>(side) is { } given && PositionGrammar.Spread(given.Span) is { } all
            ? new ValueList<object>(all)
            : (ValueList<object>?)null;
}
