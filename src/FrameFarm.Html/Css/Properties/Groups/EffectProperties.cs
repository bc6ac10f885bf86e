using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using SkiaSharp;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>The properties that stack, blend, filter, clip or mask an element as a whole.</summary>
internal static class EffectProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Effects);

    /// <summary>These may name an SVG element.</summary>
    public static readonly PropertyGroup SharedWithSvg = new(StyleParts.Effects | StyleParts.Svg);

    public static readonly PropertyGroup SharedWithTransform = new(StyleParts.Effects | StyleParts.Transform);

    /// <summary>
    /// The standard's four operators, with the names that <c>-webkit-mask-composite</c> has for them.
    /// </summary>
    private static readonly ValueKind Compositing = Choice(
        typeof(MaskComposite),
        "add|source-over subtract|source-out intersect|source-in|destination-in exclude|xor",
        unsupported: "clear copy source-atop destination-over destination-out destination-atop plus-lighter"
    );

    /// <summary>
    /// Each of these makes a stacking context, and so does naming it in <c>will-change</c>.
    /// </summary>
    private static readonly string[] Isolating =
    [
        "opacity",
        "mix-blend-mode",
        "isolation",
        "clip-path",
        "mask",
        "mask-image",
    ];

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

    public static readonly Longhand MaskComposite = Group.Add("mask-composite", "add", Compositing.Listed());

    public static readonly Longhand WillChange = SharedWithTransform.Add(
        "will-change",
        "auto",
        new ValueKind(reader => reader.CustomIdent()).Listed()
    );

    /// <summary>Whether <c>will-change</c> names any of these properties.</summary>
    public static bool MayChange(PropertyValues values, params ReadOnlySpan<string> properties)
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
            Isolates = values.Get<bool>(Isolation) || MayChange(values, Isolating),
            Filter = values.Get<ValueList<Filter>>(Filter),
            BackdropFilter = values.Get<ValueList<Filter>>(Backdrop),
            PointsToSvg =
                values[Filter] is SvgReference
                || values[ClipPath] is SvgReference
                || values.Layer<SvgReference?>(Masks.Image, 0) is not null,
            ClipPath = values[ClipPath] as ClipShape,
            Clip = values.Find<Sides<Length>>(Clip),
            Masks = HasMask(values) ? MaskLayers(values) : [],
        };

    private static bool HasMask(PropertyValues values) =>
        values[Masks.Image] is ValueList<object> images && images.Any(image => image is CssImage);

    private static ValueList<ImageLayer> MaskLayers(PropertyValues values)
    {
        return Masks.Assemble(values, Finish);

        ImageLayer Finish(ImageLayer layer, int index) =>
            layer with
            {
                Composite = values.Layer<MaskComposite>(MaskComposite, index),
                MasksByLuminance = values.Layer(MaskMode, index, "") == "luminance",
            };
    }
}
