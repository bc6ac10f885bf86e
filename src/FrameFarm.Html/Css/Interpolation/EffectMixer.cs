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
            (ValueList<Shadow> a, ValueList<Shadow> b) => Shadows(a, b, mixer),
            (ValueList<Shadow> a, "none") => Shadows(a, [], mixer),
            ("none", ValueList<Shadow> b) => Shadows([], b, mixer),
            (ValueList<Filter> a, ValueList<Filter> b) => Filters(a, b, mixer),
            (ValueList<Filter> a, "none") => Filters(a, [], mixer),
            ("none", ValueList<Filter> b) => Filters([], b, mixer),
            (ClipShape a, ClipShape b) when a.Reference == b.Reference => Shape(a, b, mixer),
            (OffsetRotation a, OffsetRotation b) when a.FollowsPath == b.FollowsPath => a with
            {
                Degrees = mixer.Number(a.Degrees, b.Degrees),
            },
            _ => null,
        };

    private static ValueList<Shadow>? Shadows(ValueList<Shadow> from, ValueList<Shadow> to, Mixer mixer) =>
        Mixer.Pairs(from, to, (a, b) => Shadow(a as Shadow?, b as Shadow?, mixer));

    private static ValueList<Filter>? Filters(ValueList<Filter> from, ValueList<Filter> to, Mixer mixer) =>
        Mixer.Pairs(from, to, (a, b) => Filter(a as Filter?, b as Filter?, mixer));

    private static Shadow? Shadow(Shadow? from, Shadow? to, Mixer mixer)
    {
        var neutral = NeutralValues.Shadow((from ?? to)!.Value.Inset);
        var a = from ?? neutral;
        var b = to ?? neutral;
        if (a.Inset != b.Inset)
        {
            return null;
        }

        return new Shadow(
            mixer.Number(a.X, b.X),
            mixer.Number(a.Y, b.Y),
            mixer.Positive(a.Blur, b.Blur),
            mixer.Number(a.Spread, b.Spread),
            Color: null,
            a.Inset
        ).WithColor(mixer.Color(a.Exact, b.Exact));
    }

    private static Filter? Filter(Filter? from, Filter? to, Mixer mixer)
    {
        var kind = (from ?? to)!.Value.Kind;
        if (to is { } other && other.Kind != kind)
        {
            return null;
        }

        if (kind == FilterKind.DropShadow)
        {
            return new Filter(kind, Amount: 0, Shadow(from?.Shadow, to?.Shadow, mixer)!.Value);
        }

        var neutral = NeutralValues.AmountOf(kind);
        var amount = mixer.Number(from?.Amount ?? neutral, to?.Amount ?? neutral);
        return new Filter(kind, ClampAmount(kind, amount));
    }

    /// <summary>An easing may overshoot a filter's range.</summary>
    private static float ClampAmount(FilterKind kind, float amount) =>
        kind switch
        {
            FilterKind.HueRotate => amount,
            FilterKind.Grayscale or FilterKind.Invert or FilterKind.Opacity or FilterKind.Sepia => Math.Clamp(
                amount,
                0,
                1
            ),
            _ => Math.Max(amount, 0),
        };

    /// <summary>See https://www.w3.org/TR/css-shapes-1/#basic-shape-interpolation.</summary>
    private static ClipShape? Shape(ClipShape from, ClipShape to, Mixer mixer) =>
        (from, to) switch
        {
            (InsetShape a, InsetShape b) => Inset(a, b, mixer),
            (CircleShape a, CircleShape b) => Circle(a, b, mixer),
            (EllipseShape a, EllipseShape b) => Ellipse(a, b, mixer),
            (PolygonShape a, PolygonShape b) when a.EvenOdd == b.EvenOdd => Polygon(a, b, mixer),
            (PathShape a, PathShape b) => Path(a, b, mixer),
            (CommandShape a, CommandShape b) => PathMixer.Commands(a, b, mixer),
            (RayShape a, RayShape b) => PathMixer.Ray(a, b, mixer),
            _ => null,
        };

    private static InsetShape? Inset(InsetShape a, InsetShape b, Mixer mixer)
    {
        if (mixer.Sides(a.Insets, b.Insets) is not { } insets)
        {
            return null;
        }

        return a with
        {
            Insets = insets,
            Radii = Radii(a.Radii, b.Radii, mixer),
        };
    }

    private static CircleShape? Circle(CircleShape a, CircleShape b, Mixer mixer)
    {
        if (Radius(a.Radius, b.Radius, mixer) is not { } radius)
        {
            return null;
        }

        return a with
        {
            Radius = radius,
            Center = mixer.Pair(a.Center, b.Center)!.Value,
            OmitsCenter = a.OmitsCenter && b.OmitsCenter,
        };
    }

    private static EllipseShape? Ellipse(EllipseShape a, EllipseShape b, Mixer mixer)
    {
        var x = Radius(a.RadiusX, b.RadiusX, mixer);
        var y = Radius(a.RadiusY, b.RadiusY, mixer);
        if (x is null || y is null)
        {
            return null;
        }

        return a with
        {
            RadiusX = x.Value,
            RadiusY = y.Value,
            Center = mixer.Pair(a.Center, b.Center)!.Value,
            OmitsCenter = a.OmitsCenter && b.OmitsCenter,
        };
    }

    private static PolygonShape? Polygon(PolygonShape a, PolygonShape b, Mixer mixer) =>
        Mixer.Pairs(a.Points, b.Points, mixer.Any) is { } points ? a with { Points = points } : null;

    private static PathShape? Path(PathShape a, PathShape b, Mixer mixer) =>
        TextMixer.MixPathData(a.Data, b.Data, mixer) is { } data ? a with { Data = data } : null;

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
            mixer.Pair(a, b) is { } radii ? Mixer.NotNegative(radii) : a;
    }
}
