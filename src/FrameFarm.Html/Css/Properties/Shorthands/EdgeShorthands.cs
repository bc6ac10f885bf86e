using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;

namespace FrameFarm.Html.Css.Properties.Shorthands;

/// <summary><c>border</c>, <c>border-image</c> and <c>offset</c>.</summary>
internal static class EdgeShorthands
{
    /// <summary>A width, a style and a colour for each of four sides.</summary>
    private const int LineParts = 12;

    /// <summary>
    /// It also resets the longhands of the border image, which come after those of the lines.
    /// </summary>
    public static ValueList<CssToken>[]? Border(ValueReader reader, Longhand[] longhands) =>
        CommonShorthands.Line(reader, longhands) is { } line
            ? [.. longhands.Select((_, i) => i < LineParts ? line[i % line.Length] : default)]
            : null;

    public static string JoinBorder(string[] values, Longhand[] longhands) =>
        CommonShorthands.JoinLines(values[..LineParts], longhands);

    /// <summary>The prefixed shorthand always draws the image's middle.</summary>
    public static ValueList<CssToken>[]? LegacyImage(ValueReader reader, Longhand[] longhands)
    {
        var parts = BorderImageGrammar.Split(reader);
        if (
            parts is [_, { IsEmpty: false } slices, ..]
            && !slices.Any(token => token.Is(BorderImageGrammar.Fill))
        )
        {
            parts[1] = [CssToken.Ident(BorderImageGrammar.Fill), .. slices];
        }

        return parts;
    }

    public static string JoinImage(string[] values, Longhand[] longhands) =>
        values is [not "none" and var source, var slices, var widths, var outsets, var repeat]
            ? $"{source} {slices} / {widths} / {outsets} {repeat}"
            : "none";

    /// <summary>https://drafts.fxtf.org/motion-1/#offset-shorthand</summary>
    /// <param name="longhands">Position, path, distance, rotation and anchor.</param>
    public static ValueList<CssToken>[]? Offset(ValueReader reader, Longhand[] longhands)
    {
        var position = reader.Capture(longhands[0].Kind.Read);
        var path = reader.Capture(longhands[1].Kind.Read);
        var travel = path.IsEmpty ? null : CommonShorthands.AnyOrder(reader, longhands[2..4]);
        var hasAnchor = reader.Take('/');
        var anchor = hasAnchor ? reader.Capture(longhands[4].Kind.Read) : default;
        if ((position.IsEmpty && path.IsEmpty) || (hasAnchor && anchor.IsEmpty))
        {
            return null;
        }

        return [position, path, travel?[0] ?? default, travel?[1] ?? default, anchor];
    }

    public static string JoinOffset(string[] values, Longhand[] longhands)
    {
        var travel = $"{values[1]} {values[2]} {values[3]}";
        var start = values[0] == longhands[0].Initial ? travel : $"{values[0]} {travel}";
        return values[4] == longhands[4].Initial ? start : $"{start} / {values[4]}";
    }
}
