using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using SkiaSharp;
using static FrameFarm.Html.Css.Properties.ValueKind;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>Backgrounds, and how a replaced element's picture fits its box.</summary>
internal static class BackgroundProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Background);

    public static readonly Longhand Color = Group.Add("background-color", "rgba(0, 0, 0, 0)", AnyColor);
    public static readonly LayerProperties Layers = new(
        Group,
        "background",
        BoxArea.Padding,
        ImageGrammar.ImageOrNone
    );

    public static readonly Longhand Attachment = Group.Add(
        "background-attachment",
        "scroll",
        Words("scroll", "fixed", "local").Listed()
    );

    public static readonly Longhand Blend = Group.Add(
        "background-blend-mode",
        "normal",
        ((ValueKind)LayerProperties.BlendModes).Listed()
    );

    public static readonly Longhand Fit = Group.Add(
        "object-fit",
        "fill",
        Choice(typeof(ObjectFit), "fill contain cover none scale-down")
    );

    public static readonly Longhand ObjectPosition = Group.Add("object-position", "50% 50%", Point);

    public static BackgroundStyle Assemble(PropertyValues values)
    {
        return new()
        {
            // A colour that is set but is no SKColor is currentcolor, which stays null until paint.
            Color = values[Color] is null ? SKColors.Empty : values.Find<SKColor>(Color),
            Layers = Layers.Assemble(values, Finish),
            ObjectFit = values.Get<ObjectFit>(Fit),
            ObjectPosition = values.Get(ObjectPosition, LengthPair.Center),
        };

        ImageLayer Finish(ImageLayer layer, int index) =>
            layer with
            {
                IsFixed = values.Layer(Attachment, index, "") == "fixed",
                Blend = values.Layer(Blend, index, SKBlendMode.SrcOver),
            };
    }
}
