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
            // The colour is not a list: it is the last layer's.
            parts[^1] = parts[^1].Split(',')[^1];
        }

        return parts;
    }

    public static string JoinLayers(string[] values, Longhand[] longhands) =>
        EachLayer(values, parts => string.Join(' ', parts));

    public static string JoinBackground(string[] values, Longhand[] longhands)
    {
        var layers = EachLayer(values[..^1], BackgroundLayer);
        var color = values[^1];
        var each = CssTokenizer.ReadOwn(layers).Split(',').ConvertAll(layer => layer.ToCss());
        each[^1] = $"{color} {each[^1]}";
        return string.Join(", ", each);
    }

    private static string BackgroundLayer(string[] parts) =>
        parts is [var image, var x, var y, var size, var repeat, var origin, var clip, var attachment]
            ? $"{image} {repeat} {attachment} {x} {y} / {size} {origin} {clip}"
            : "";

    /// <summary>The first list decides how many layers there are, and shorter lists repeat.</summary>
    private static string EachLayer(string[] values, Func<string[], string> join)
    {
        var lists = Array.ConvertAll(values, value => CssTokenizer.ReadOwn(value).Split(','));
        var layers = new string[lists[0].Count];
        for (var i = 0; i < layers.Length; i++)
        {
            var parts = Array.ConvertAll(lists, list => list[i % list.Count].ToCss());
            layers[i] = join(parts);
        }

        return string.Join(", ", layers);
    }

    private static object? PositionAndSize(ValueReader reader)
    {
        if (reader.SplitPosition() is not { } position)
        {
            return null;
        }

        return reader.Take('/') ? LayerProperties.ReadSize(reader) : position;
    }

    private static ValueList<CssToken>[]? Layer(ValueReader reader, Longhand[] longhands, bool hasColor)
    {
        var parts = CommonShorthands.Claim(
            reader,
            longhands[0].Kind.ReadItem,
            PositionAndSize,
            LayerProperties.ReadRepeat,
            LayerProperties.ReadOrigin,
            LayerProperties.ReadClip,
            longhands[^2].Kind.ReadItem,
            longhands[^1].Kind.ReadItem
        );
        if (parts is not [var image, var place, var repeat, var origin, var clip, var penultimate, var last])
        {
            return null;
        }

        // Only the last layer may have a colour.
        if (hasColor && !last.IsEmpty && !reader.AtEnd)
        {
            return null;
        }

        var placeAndSize = place.Split('/');
        var (x, y) = reader.Over(placeAndSize[0]).SplitPosition() ?? default;
        var size = placeAndSize.Count > 1 ? placeAndSize[1] : [];

        // One box sets both, unless it is one such as "text" that cannot be an origin.
        if (clip.IsEmpty)
        {
            clip = origin;
        }
        else if (origin.IsEmpty)
        {
            origin = BorderBox;
        }

        return [image, x, y, size, repeat, origin, clip, penultimate, last];
    }
}
