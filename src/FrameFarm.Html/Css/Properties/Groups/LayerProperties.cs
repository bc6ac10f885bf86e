using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Css.Writing;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>The comma-separated longhands that backgrounds and masks have in common.</summary>
internal sealed class LayerProperties(
    PropertyGroup group,
    string prefix,
    BoxArea initialOrigin,
    Grammar image
)
{
    public static readonly Keywords Boxes = Keywords.InOrder(
        typeof(BoxArea),
        "border-box|stroke-box|view-box padding-box content-box|fill-box no-clip text",
        "border-area"
    );

    public static readonly Keywords BlendModes = new(
        ("normal", SKBlendMode.SrcOver),
        ("multiply", SKBlendMode.Multiply),
        ("screen", SKBlendMode.Screen),
        ("overlay", SKBlendMode.Overlay),
        ("darken", SKBlendMode.Darken),
        ("lighten", SKBlendMode.Lighten),
        ("color-dodge", SKBlendMode.ColorDodge),
        ("color-burn", SKBlendMode.ColorBurn),
        ("hard-light", SKBlendMode.HardLight),
        ("soft-light", SKBlendMode.SoftLight),
        ("difference", SKBlendMode.Difference),
        ("exclusion", SKBlendMode.Exclusion),
        ("hue", SKBlendMode.Hue),
        ("saturation", SKBlendMode.Saturation),
        ("color", SKBlendMode.Color),
        ("luminosity", SKBlendMode.Luminosity),
        ("plus-lighter", SKBlendMode.Plus)
    );

    private static readonly Keywords Repeats = Keywords.InOrder(
        typeof(Repeat),
        "repeat no-repeat space round"
    );

    public Longhand Image { get; } = group.Add($"{prefix}-image", "none", new ValueKind(image).Listed());

    public Longhand X { get; } =
        group.Add($"{prefix}-position-x", "0%", new ValueKind(reader => reader.Horizontal()).Listed());

    public Longhand Y { get; } =
        group.Add($"{prefix}-position-y", "0%", new ValueKind(reader => reader.Vertical()).Listed());

    public Longhand Size { get; } =
        group.Add($"{prefix}-size", "auto", new ValueKind(ReadSize, WriteSize).Listed());

    public Longhand Tiling { get; } =
        group.Add($"{prefix}-repeat", "repeat", new ValueKind(ReadRepeat, WriteRepeat).Listed());

    public Longhand Origin { get; } =
        group.Add(
            $"{prefix}-origin",
            initialOrigin == BoxArea.Border ? "border-box" : "padding-box",
            new ValueKind(ReadOrigin).Listed()
        );

    public Longhand Clip { get; } =
        group.Add($"{prefix}-clip", "border-box", new ValueKind(ReadClip).Listed());

    public static object? ReadSize(ValueReader reader)
    {
        if (reader.Keyword("cover", "contain") is { } fit)
        {
            return fit == "cover" ? LayerFit.Cover : LayerFit.Contain;
        }

        if (reader.LengthOrAuto(min: 0) is not { } width)
        {
            return null;
        }

        return new LengthPair(width, reader.LengthOrAuto(min: 0) ?? Length.Auto);
    }

    /// <summary>A <see cref="Repeat"/> across and one down, as a pair.</summary>
    public static object? ReadRepeat(ValueReader reader)
    {
        if (reader.Take("repeat-x"))
        {
            return (Repeat.Repeat, Repeat.NoRepeat);
        }

        if (reader.Take("repeat-y"))
        {
            return (Repeat.NoRepeat, Repeat.Repeat);
        }

        if (Repeats.Read(reader) is not Repeat across)
        {
            return null;
        }

        var down = (Repeat?)Repeats.Read(reader) ?? across;
        return (across, down);
    }

    /// <summary>Only the border, padding and content boxes can be an origin.</summary>
    public static object? ReadOrigin(ValueReader reader) =>
        Boxes.Read(reader) is BoxArea area and < BoxArea.Margin ? area : null;

    public static object? ReadClip(ValueReader reader) =>
        reader.Take("no-clip") ? reader.Unsupported("'no-clip'", BoxArea.Border) : Boxes.Read(reader);

    /// <param name="finish">Adds what only backgrounds, or only masks, have.</param>
    public ValueList<ImageLayer> Assemble(PropertyValues values, Func<ImageLayer, int, ImageLayer> finish)
    {
        // The images decide how many layers there are: https://drafts.csswg.org/css-backgrounds-3/#layering
        var layers = new ImageLayer[Math.Max(values.Get<ValueList<object>>(Image).Count, 1)];
        for (var i = 0; i < layers.Length; i++)
        {
            var (across, down) = values.Layer<(Repeat, Repeat)>(Tiling, i);
            var layer = new ImageLayer
            {
                Image = values.Layer<CssImage?>(Image, i),
                Position = new(
                    values.Layer(X, i, Length.FromPercent(0)),
                    values.Layer(Y, i, Length.FromPercent(0))
                ),
                Fit = values.Layer<LayerFit>(Size, i),
                Size = values.Layer(Size, i, new LengthPair(Length.Auto, Length.Auto)),
                RepeatX = across,
                RepeatY = down,
                Origin = values.Layer(Origin, i, initialOrigin),
                Clip = values.Layer<BoxArea>(Clip, i),
            };
            layers[i] = finish(layer, i);
        }

        return new(layers);
    }

    private static string WriteSize(object size) =>
        ValueWriter.Write(size is LengthPair { X.IsAuto: true, Y.IsAuto: true } pair ? pair.X : size);

    private static string WriteRepeat(object value) =>
        ((Repeat, Repeat))value switch
        {
            (Repeat.Repeat, Repeat.NoRepeat) => "repeat-x",
            (Repeat.NoRepeat, Repeat.Repeat) => "repeat-y",
            var (across, down) when across == down => $"{Repeats.NameOf(across)}",
            var (across, down) => $"{Repeats.NameOf(across)} {Repeats.NameOf(down)}",
        };
}
