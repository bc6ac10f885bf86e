using FrameFarm.Html.Collections;
using SkiaSharp;

namespace FrameFarm.Html.Style;

/// <summary>How a box and all inside it are stacked on, and blended with, what lies behind.</summary>
internal sealed record EffectStyle
{
    /// <summary>Null is <c>auto</c>.</summary>
    public int? ZIndex { get; init; }

    /// <summary>From 0 to 1.</summary>
    public float Opacity { get; init; } = 1;

    public SKBlendMode Blend { get; init; } = SKBlendMode.SrcOver;

    /// <summary><c>isolation: isolate</c>, or a <c>will-change</c> that makes a stacking context.</summary>
    public bool Isolates { get; init; }

    public ValueList<Filter> Filter { get; init; }

    /// <summary>Set if the filter has a <c>url()</c> among its functions.</summary>
    public LinkedFilter? FilterLink { get; init; }

    public ValueList<Filter> FiltersBeforeLink =>
        FilterLink is null ? Filter : [.. Filter.Span[..FilterLink.Index]];

    public ValueList<Filter> FiltersAfterLink =>
        FilterLink is null ? [] : [.. Filter.Span[FilterLink.Index..]];

    public ValueList<Filter> BackdropFilter { get; init; }

    /// <summary>The SVG filter among the backdrop's filters, if there is one.</summary>
    public LinkedFilter? BackdropLink { get; init; }

    public bool FiltersBackdrop => !BackdropFilter.IsEmpty || BackdropLink is not null;

    public Reflection? Reflection { get; init; }

    /// <summary>
    /// The filter or the clip path is an SVG element, which <see cref="ComputedStyle.Svg"/> names.
    /// </summary>
    public bool PointsToSvg { get; init; }

    public ClipShape? ClipPath { get; init; }

    /// <summary>
    /// The old <c>clip: rect()</c> of an absolute box: each edge from the border box's top left, or auto.
    /// </summary>
    public Sides<Length>? Clip { get; init; }

    /// <summary>Topmost first, and empty when no layer has an image.</summary>
    public ValueList<ImageLayer> Masks { get; init; }
}

/// <summary>A <c>url()</c> in a list of filters.</summary>
/// <param name="Index">How many of the list's functions come before it.</param>
internal sealed record LinkedFilter(string Url, int Index);
