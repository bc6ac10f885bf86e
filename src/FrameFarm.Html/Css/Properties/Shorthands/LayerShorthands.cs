using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;

namespace FrameFarm.Html.Css.Properties.Shorthands;

/// <summary><c>background</c> and <c>mask</c>.</summary>
internal static class LayerShorthands
{
    private static readonly ValueList<CssToken> BorderBox = [CssToken.Ident("border-box")];

    public static ValueList<CssToken>[]? Position(ValueReader reader, Longhand[] longhands) =>
        CommonShorthands.Transpose(reader, longhands, each =>
            each.SplitPosition() is var (x, y) ? [x, y] : null
        );

    /// <param name="longhands">
    /// Image, x, y, size, repeat, origin and clip; then attachment and colour, or composite and mode.
    /// </param>
    public static ValueList<CssToken>[]? Layers(ValueReader reader, Longhand[] longhands)
    {
        var hasColor = longhands[^1] == BackgroundProperties.Color;
        var parts = CommonShorthands.Transpose(reader, longhands, each => Layer(each, longhands, hasColor));
        if (parts is not null && hasColor)
        {
            parts[^1] = parts[^1].Split(',')[^1];
        }

        return parts;
    }

    public static string JoinLayers(string[] values, Longhand[] longhands) =>
        EachLayer(values, parts => string.Join(' ', parts));

    public static string JoinBackground(string[] values, Longhand[] longhands)
    {
        var layers = EachLayer(values[..^1], part =>
            $"{part[0]} {part[4]} {part[7]} {part[1]} {part[2]} / {part[3]} {part[5]} {part[6]}"
        );
        var each = CssTokenizer.ReadOwn(layers).Split(',').ConvertAll(layer => layer.ToCss());
        each[^1] = $"{values[^1]} {each[^1]}";
        return string.Join(", ", each);
    }

    private static string EachLayer(string[] values, Func<string[], string> join)
    {
        var lists = Array.ConvertAll(values, value => CssTokenizer.ReadOwn(value).Split(','));
        return string.Join(
            ", ",
            lists[0]
                .Select((_, layer) => join(Array.ConvertAll(lists, list => list[layer % list.Count].ToCss())))
        );
    }

    private static ValueList<CssToken>[]? Layer(ValueReader reader, Longhand[] longhands, bool hasColor)
    {
        var claimed = CommonShorthands.Claim(
            reader,
            each => each.ImageOrNone(),
            each =>
                each.SplitPosition() is null ? null
                : each.Take('/') ? LayerProperties.ReadSize(each)
                : "",
            LayerProperties.ReadRepeat,
            LayerProperties.ReadOrigin,
            LayerProperties.ReadClip,
            longhands[^2].Kind.ReadItem,
            longhands[^1].Kind.ReadItem
        );
        if (
            claimed is not [var image, var place, var repeat, var origin, var clip, var penultimate, var last]
            || (hasColor && !last.IsEmpty && !reader.AtEnd)
        )
        {
            return null;
        }

        var placeAndSize = place.Split('/');
        var (x, y) = reader.Over(placeAndSize[0]).SplitPosition() ?? default;
        var size = placeAndSize.Count > 1 ? placeAndSize[1] : [];
        (origin, clip) = (origin.IsEmpty && !clip.IsEmpty ? BorderBox : origin, clip.IsEmpty ? origin : clip);
        return [image, x, y, size, repeat, origin, clip, penultimate, last];
    }
}
