using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using FrameFarm.Limits;
using SkiaSharp;

namespace FrameFarm.Html.Svg.Syntax;

/// <summary>
/// Reads the values that SVG shares with CSS. Each method gives null for text that is not such a value.
/// </summary>
internal static class SvgValues
{
    public static float? Number(string text)
    {
        var scanner = new NumberScanner(text);
        return scanner.Number() is { } number && scanner.AtEnd ? number : null;
    }

    /// <summary>A number or a percentage, from 0 to 1.</summary>
    public static float? Share(string text, Budget budget) =>
        (Number(text) ?? Read(text, budget, reader => reader.NumberOrPercent()) as float?) is { } share
            ? Math.Clamp(share, 0, 1)
            : null;

    public static float? Degrees(string text, Budget budget) =>
        Number(text) ?? Read(text, budget, reader => reader.Angle()) as float?;

    public static Length? Length(string text, Surroundings surroundings, Budget budget) =>
        Number(text) is { } pixels
            ? Style.Length.FromPixels(pixels)
            : Read(text, budget, reader => Length(reader), surroundings) as Length?;

    public static ValueList<Length>? Lengths(string text, Surroundings surroundings, Budget budget)
    {
        var numbers = NumberScanner.ReadAll(text, out var isWhole);
        return isWhole
            ? new ValueList<Length>(Array.ConvertAll(numbers, Style.Length.FromPixels))
            : Read(text, budget, reader => reader.Several<Length>(Item), surroundings) as ValueList<Length>?;

        static object? Item(ValueReader reader)
        {
            reader.Take(',');
            return Length(reader);
        }
    }

    public static SKColor? Color(string text, SKColor current, Budget budget) =>
        Read(text, budget, reader => reader.Color()?.ToSkia(), new Surroundings { Color = current })
        as SKColor?;

    /// <summary>What is inside a leading <c>url()</c>, and what follows it.</summary>
    public static (string Target, string After)? Url(string text) =>
        text.StartsWith("url(", StringComparison.OrdinalIgnoreCase) && text.IndexOf(')') is > 0 and var close
            ? (text[4..close].Trim().Trim('"', '\''), text[(close + 1)..].Trim())
            : null;

    private static Length? Length(ValueReader reader) =>
        reader.LengthOrPercent() ?? (reader.Number() is { } pixels ? Style.Length.FromPixels(pixels) : null);

    private static object? Read(
        string text,
        Budget budget,
        Grammar grammar,
        Surroundings? surroundings = null
    ) =>
        new ValueReader(
            CssTokenizer.Read(text, budget),
            new ValueContext(surroundings ?? new Surroundings(), budget)
        ).Whole(grammar);
}
