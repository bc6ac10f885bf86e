using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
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

    public static readonly Longhand Backdrop = SharedWithSvg.Add(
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

    public static readonly LayerProperties Masks = new(
        SharedWithSvg,
        "mask",
        BoxArea.Border,
        ImageGrammar.MaskImage
    );

    public static readonly Longhand MaskMode = Group.Add(
        "mask-mode",
        "match-source",
        Words("match-source", "alpha", "luminance").Listed()
    );

    public static readonly Longhand MaskComposite = Group.Add("mask-composite", "add", Compositing.Listed());

    public static readonly Longhand Reflect = Group.Add(
        "-webkit-box-reflect",
        "none",
        new(BorderImageProperties.ReadReflection, BorderImageProperties.WriteReflection)
    );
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
            Filter = FunctionsOf(values, Filter),
            FilterLink = (values[Filter] as LinkedFilters)?.Link,
            BackdropFilter = FunctionsOf(values, Backdrop),
            BackdropLink = (values[Backdrop] as LinkedFilters)?.Link,
            Reflection = values[Reflect] as Reflection,
            PointsToSvg = values[Filter] is SvgReference or LinkedFilters || values[ClipPath] is SvgReference,
            ClipPath = values[ClipPath] as ClipShape,
            Clip = values.Find<Sides<Length>>(Clip),
            Masks = HasMask(values) ? MaskLayers(values) : [],
        };

    /// <summary>
    /// The SVG elements that a box's own painting looks up, each under a name of its own. SVG gathers
    /// whatever an element's properties point to.
    /// </summary>
    public static IEnumerable<(string Name, SvgReference Target)> Links(PropertyValues values)
    {
        if (values[Filter] is LinkedFilters own)
        {
            yield return (Filter.Name, new SvgReference(own.Link.Url));
        }

        if (values[Backdrop] is LinkedFilters behind)
        {
            yield return (Backdrop.Name, new SvgReference(behind.Link.Url));
        }

        if (values[OffsetProperties.Path] is LinkedShape shape)
        {
            yield return (OffsetProperties.Path.Name, new SvgReference(shape.Url));
        }

        var images = values.Get<ValueList<object>>(Masks.Image);
        for (var i = 1; i < images.Count; i++)
        {
            if (images[i] is SvgReference mask)
            {
                yield return ($"mask-{Tokens.Format(i)}", mask);
            }
        }
    }

    private static ValueList<Filter> FunctionsOf(PropertyValues values, Longhand filters) =>
        (values[filters] as LinkedFilters)?.Functions ?? values.Get<ValueList<Filter>>(filters);

    private static bool HasMask(PropertyValues values) =>
        values[Masks.Image] is ValueList<object> images && images.Any(image => image is not "none");

    private static ValueList<ImageLayer> MaskLayers(PropertyValues values)
    {
        return Masks.Assemble(values, Finish);

        ImageLayer Finish(ImageLayer layer, int index) =>
            layer with
            {
                Composite = values.Layer<MaskComposite>(MaskComposite, index),
                MasksByLuminance = values.Layer(MaskMode, index, "") == "luminance",
                MasksByAlpha = values.Layer(MaskMode, index, "") == "alpha",
                Image = layer.Image ?? values.Layer<MaskInFile?>(Masks.Image, index)?.File,
                MaskFragment = values.Layer<SvgReference?>(Masks.Image, index)?.Url
                    ?? values.Layer<MaskInFile?>(Masks.Image, index)?.Fragment,
            };
    }
}
