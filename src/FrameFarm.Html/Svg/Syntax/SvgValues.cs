using FrameFarm.Html.Collections;
using FrameFarm.Html.Colors;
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
    public static float? Share(string text, Budget budget)
    {
        var share = Number(text) ?? Read(text, budget, reader => reader.NumberOrPercent()) as float?;
        return share is null ? null : Math.Clamp(share.Value, 0, 1);
    }

    public static float? Degrees(string text, Budget budget) =>
        Number(text) ?? Read(text, budget, reader => reader.Angle()) as float?;

    /// <summary>
    /// Unlike in CSS, a plain number is a length too. It is tried first, as it needs no tokenizer.
    /// </summary>
    public static Length? Length(string text, Surroundings surroundings, Budget budget)
    {
        if (Number(text) is { } pixels)
        {
            return Style.Length.FromPixels(pixels);
        }

        return Read(text, budget, reader => Length(reader), surroundings) as Length?;
    }

    public static ValueList<Length>? Lengths(string text, Surroundings surroundings, Budget budget)
    {
        var numbers = NumberScanner.ReadAll(text, out var isWhole);
        if (isWhole)
        {
            return new ValueList<Length>(Array.ConvertAll(numbers, Style.Length.FromPixels));
        }

        return Read(text, budget, reader => reader.Several<Length>(Item), surroundings) as ValueList<Length>?;

        static object? Item(ValueReader reader)
        {
            reader.Take(',');
            return Length(reader);
        }
    }

    public static CssColor? Color(string text, SKColor current, Budget budget) =>
        Read(text, budget, reader => reader.Color(), new Surroundings { Color = current }) as CssColor?;

    /// <summary>What is inside a leading <c>url()</c>, and what follows it.</summary>
    public static (string Target, string After)? Url(string text)
    {
        const string Opening = "url(";
        if (!text.StartsWith(Opening, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var close = text.IndexOf(')');
        if (close < 0)
        {
            return null;
        }

        var target = text[Opening.Length..close].Trim().Trim('"', '\'');
        return (target, text[(close + 1)..].Trim());
    }

    private static Length? Length(ValueReader reader) =>
        reader.LengthOrPercent() ?? (reader.Number() is { } pixels ? Style.Length.FromPixels(pixels) : null);

    private static object? Read(
        string text,
        Budget budget,
        Grammar grammar,
        Surroundings? surroundings = null
    )
    {
        var tokens = CssTokenizer.Read(text, budget);
        var context = new ValueContext(surroundings ?? new Surroundings(), budget);
        return new ValueReader(tokens, context).Whole(grammar);
    }
}
