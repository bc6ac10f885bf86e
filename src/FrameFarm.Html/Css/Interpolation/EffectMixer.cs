using FrameFarm.Html.Collections;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Interpolation;

/// <summary>
/// Shadows, filters and clip shapes. The shorter of two lists is filled up with entries that do nothing.
/// </summary>
internal static class EffectMixer
{
    public static object? Mix(object? from, object? to, Mixer mixer) =>
        (from, to) switch
        {
            (ValueList<Shadow> or "none", ValueList<Shadow>) or (ValueList<Shadow>, "none") => Mixer.Pairs(
                from as ValueList<Shadow>? ?? [],
                to as ValueList<Shadow>? ?? [],
                (a, b) => Shadow(a as Shadow?, b as Shadow?, mixer)
            ),
            (ValueList<Filter> or "none", ValueList<Filter>) or (ValueList<Filter>, "none") => Mixer.Pairs(
                from as ValueList<Filter>? ?? [],
                to as ValueList<Filter>? ?? [],
                (a, b) => Filter(a as Filter?, b as Filter?, mixer)
            ),
            (ClipShape a, ClipShape b) when a.Reference == b.Reference => Shape(a, b, mixer),
            _ => null,
        };

    private static Shadow? Shadow(Shadow? from, Shadow? to, Mixer mixer)
    {
        var none = NeutralValues.Shadow((from ?? to)!.Value.Inset);
        var a = from ?? none;
        var b = to ?? none;
        return a.Inset != b.Inset
            ? null
            : new(
                mixer.Number(a.X, b.X),
                mixer.Number(a.Y, b.Y),
                mixer.Positive(a.Blur, b.Blur),
                mixer.Number(a.Spread, b.Spread),
                mixer.Color(a.Color, b.Color),
                a.Inset
            );
    }

    private static Filter? Filter(Filter? from, Filter? to, Mixer mixer)
    {
        var kind = (from ?? to)!.Value.Kind;
        var idle = NeutralValues.AmountOf(kind);
        var amount = mixer.Number(from?.Amount ?? idle, to?.Amount ?? idle);
        return kind switch
        {
            _ when to is { } other && other.Kind != kind => null,
            FilterKind.DropShadow => new(kind, 0, Shadow(from?.Shadow, to?.Shadow, mixer)!.Value),
            FilterKind.HueRotate => new(kind, amount),
            FilterKind.Grayscale or FilterKind.Invert or FilterKind.Opacity or FilterKind.Sepia => new(
                kind,
                Math.Clamp(amount, 0, 1)
            ),
            _ => new(kind, Math.Max(amount, 0)),
        };
    }

    private static ClipShape? Shape(ClipShape from, ClipShape to, Mixer mixer) =>
        (from, to) switch
        {
            (InsetShape a, InsetShape b) when mixer.Sides(a.Insets, b.Insets) is { } insets => a with
            {
                Insets = insets,
                Radii = Radii(a.Radii, b.Radii, mixer),
            },
            (CircleShape a, CircleShape b) when Radius(a.Radius, b.Radius, mixer) is { } radius => a with
            {
                Radius = radius,
                Center = mixer.Pair(a.Center, b.Center)!.Value,
            },
            (EllipseShape a, EllipseShape b)
                when (Radius(a.RadiusX, b.RadiusX, mixer), Radius(a.RadiusY, b.RadiusY, mixer))
                    is ({ } x, { } y) => a with
            {
                RadiusX = x,
                RadiusY = y,
                Center = mixer.Pair(a.Center, b.Center)!.Value,
            },
            (PolygonShape a, PolygonShape b)
                when a.EvenOdd == b.EvenOdd && Mixer.Pairs(a.Points, b.Points, mixer.Any) is { } points =>
                a with
                {
                    Points = points,
                },
            (PathShape a, PathShape b) when TextMixer.MixPathData(a.Data, b.Data, mixer) is { } data => a with
            {
                Data = data,
            },
            _ => null,
        };

    private static ShapeRadius? Radius(ShapeRadius from, ShapeRadius to, Mixer mixer) =>
        from.Extent == to.Extent
            ? new(to.Extent, Mixer.NotNegative(mixer.Length(from.Length, to.Length)!.Value))
            : null;

    private static CornerRadii Radii(CornerRadii from, CornerRadii to, Mixer mixer)
    {
        return new(
            Corner(from.TopLeft, to.TopLeft),
            Corner(from.TopRight, to.TopRight),
            Corner(from.BottomRight, to.BottomRight),
            Corner(from.BottomLeft, to.BottomLeft)
        );

        LengthPair Corner(LengthPair a, LengthPair b) =>
            mixer.Pair(a, b) is var (x, y) ? new(Mixer.NotNegative(x), Mixer.NotNegative(y)) : a;
    }
}
