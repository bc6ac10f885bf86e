using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using SkiaSharp;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

internal static class EffectProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Effects);

    /// <summary>These may name an SVG element.</summary>
    public static readonly PropertyGroup SharedWithSvg = new(StyleParts.Effects | StyleParts.Svg);

    public static readonly PropertyGroup SharedWithTransform = new(StyleParts.Effects | StyleParts.Transform);

    public static readonly Longhand ZIndex = Group.Add(
        "z-index",
        "auto",
        new(reader => reader.Keyword("auto") ?? (object?)reader.Integer())
    );

    public static readonly Longhand Opacity = Group.Add(
        "opacity",
        "1",
        new(reader => reader.NumberOrPercent() is { } opacity ? Math.Clamp(opacity, 0, 1) : null)
    );

    public static readonly Longhand Blend = Group.Add("mix-blend-mode", "normal", LayerProperties.BlendModes);
    public static readonly Longhand Isolation = Group.Add("isolation", "auto", Flag("auto isolate"));
    public static readonly Longhand Backdrop = Group.Add(
        "backdrop-filter",
        "none",
        new(EffectGrammar.BackdropFilters)
    );
    public static readonly Longhand Clip = Group.Add("clip", "auto", new(EffectGrammar.ClipRectangle));
    public static readonly Longhand Filter = SharedWithSvg.Add("filter", "none", new(EffectGrammar.Filters));
    public static readonly Longhand ClipPath = SharedWithSvg.Add(
        "clip-path",
        "none",
        new(EffectGrammar.ClipPath)
    );
    public static readonly LayerProperties Masks = new(SharedWithSvg, "mask", BoxArea.Border);
    public static readonly Longhand MaskMode = Group.Add(
        "mask-mode",
        "match-source",
        Words("match-source", "alpha", "luminance").Listed()
    );

    public static readonly Longhand MaskComposite = Group.Add(
        "mask-composite",
        "add",
        Choice(
                typeof(MaskComposite),
                "add|source-over subtract|source-out intersect|source-in|destination-in exclude|xor",
                "clear copy source-atop destination-over destination-out destination-atop plus-lighter"
            )
            .Listed()
    );

    public static readonly Longhand WillChange = SharedWithTransform.Add(
        "will-change",
        "auto",
        new ValueKind(reader => reader.CustomIdent()).Listed()
    );

    /// <summary>Whether <c>will-change</c> names any of these properties.</summary>
    public static bool Foretells(PropertyValues values, params ReadOnlySpan<string> properties)
    {
        foreach (var name in values.Get<ValueList<object>>(WillChange))
        {
            if (properties.Contains(((string)name).ToLowerInvariant().Replace("-webkit-", "")))
            {
                return true;
            }
        }

        return false;
    }

    public static EffectStyle Assemble(PropertyValues values) =>
        new()
        {
            ZIndex = values.Find<int>(ZIndex),
            Opacity = values.Get(Opacity, 1f),
            Blend = values.Get(Blend, SKBlendMode.SrcOver),
            Isolates =
                values.Get<bool>(Isolation)
                || Foretells(
                    values,
                    "opacity",
                    "mix-blend-mode",
                    "isolation",
                    "clip-path",
                    "mask",
                    "mask-image"
                ),
            Filter = values.Get<ValueList<Filter>>(Filter),
            BackdropFilter = values.Get<ValueList<Filter>>(Backdrop),
            PointsToSvg =
                values[Filter] is SvgReference
                || values[ClipPath] is SvgReference
                || values.Layer<SvgReference?>(Masks.Image, 0) is not null,
            ClipPath = values[ClipPath] as ClipShape,
            Clip = values.Find<Sides<Length>>(Clip),
            Masks =
                values[Masks.Image] is ValueList<object> images && images.Any(image => image is CssImage)
                    ? MaskLayers(values)
                    : [],
        };

    private static ValueList<ImageLayer> MaskLayers(PropertyValues values) =>
        Masks.Assemble(values, (layer, i) =>
            layer with
            {
                Composite = values.Layer<MaskComposite>(MaskComposite, i),
                MasksByLuminance = values.Layer(MaskMode, i, "") == "luminance",
            }
        );
}
