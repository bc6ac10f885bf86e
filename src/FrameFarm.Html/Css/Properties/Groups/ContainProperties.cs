using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Css.Writing;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>The properties of CSS Containment 2, and the sizes that stand in for contained content.</summary>
internal static class ContainProperties
{
    /// <summary>Style containment concerns counters and quotes, and so generated content.</summary>
    public static readonly PropertyGroup Group = new(StyleParts.Box | StyleParts.Content);

    private const Containment AllButSize = Containment.Layout | Containment.Style | Containment.Paint;

    private static readonly Keywords Bundles = new(
        ("none", Containment.None),
        ("strict", AllButSize | Containment.Size),
        ("content", AllButSize)
    );

    private static readonly Keywords Kinds = new(
        ("size", Containment.Size),
        ("inline-size", Containment.InlineSize),
        ("layout", Containment.Layout),
        ("style", Containment.Style),
        ("paint", Containment.Paint)
    );

    private static readonly ValueKind StandIn = new(reader => ReadStandIn(reader), WriteStandIn);

    public static readonly Longhand Contain = Group.Add("contain", "none", new(ReadKinds, WriteKinds));
    public static readonly Longhand Visibility = Group.Add(
        "content-visibility",
        "visible",
        ValueKind.Words("visible", "auto", "hidden")
    );
    public static readonly Longhand Width = Group.Add("contain-intrinsic-width", "none", StandIn);
    public static readonly Longhand Height = Group.Add("contain-intrinsic-height", "none", StandIn);

    public static ContainStyle Assemble(PropertyValues values, Display display)
    {
        var visibility = values.Get(Visibility, "visible");
        var asked =
            values.Get<Containment>(Contain)
            | ImpliedBy(visibility)
            | ContainerProperties.ContainmentOf(values);
        if (asked == Containment.None)
        {
            return default;
        }

        var kinds = asked & ApplicableTo(display);
        return new ContainStyle(
            kinds,
            values.Get<IntrinsicSize>(Width).Pixels,
            values.Get<IntrinsicSize>(Height).Pixels,
            HidesContent: visibility == "hidden"
                && kinds.HasFlag(Containment.Paint)
                && display is not (Display.Table or Display.InlineTable)
        );
    }

    /// <summary>
    /// A browser skips <c>auto</c> content only while it is far out of view. Here it is always laid out.
    /// </summary>
    private static Containment ImpliedBy(string visibility) =>
        visibility switch
        {
            "hidden" => AllButSize | Containment.Size,
            "auto" => AllButSize,
            _ => Containment.None,
        };

    /// <summary>An inline element may be replaced, so layout decides for those.</summary>
    private static Containment ApplicableTo(Display display) =>
        display switch
        {
            Display.Table or Display.InlineTable or Display.TableCell => AllButSize,
            >= Display.TableHeaderGroup => Containment.Style,
            _ => ~Containment.None,
        };

    private static object? ReadKinds(ValueReader reader)
    {
        if (Bundles.Read(reader) is { } bundle)
        {
            return bundle;
        }

        var all = Containment.None;
        while (Kinds.Read(reader) is Containment kind)
        {
            // Each comes once, and "size" rules out "inline-size".
            if ((all & kind) != 0)
            {
                return null;
            }

            all |= kind;
        }

        return all == Containment.None ? null : all;
    }

    private static string WriteKinds(object value)
    {
        var all = (Containment)value;
        Containment[] each =
        [
            all & Containment.Size,
            all & Containment.Layout,
            all & Containment.Style,
            all & Containment.Paint,
        ];
        return Bundles.NameOf(all)
            ?? EffectWriter.Words(Array.ConvertAll(each, kind => Kinds.NameOf(kind) ?? ""));
    }

    private static IntrinsicSize? ReadStandIn(ValueReader reader)
    {
        var remembers = reader.Take("auto");
        if (reader.Take("none"))
        {
            return new IntrinsicSize(null, remembers);
        }

        return reader.Pixels(min: 0) is { } pixels ? new IntrinsicSize(pixels, remembers) : null;
    }

    private static string WriteStandIn(object value)
    {
        var (pixels, remembers) = (IntrinsicSize)value;
        return EffectWriter.Words(
            remembers ? "auto" : "",
            pixels is null ? "none" : ValueWriter.Pixels(pixels.Value)
        );
    }

    /// <param name="Remembers">
    /// <c>auto</c> asks for the size that the box last had. It is not heeded, as a frame knows no earlier one.
    /// </param>
    private readonly record struct IntrinsicSize(float? Pixels, bool Remembers);
}
