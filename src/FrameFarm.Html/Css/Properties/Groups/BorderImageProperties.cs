using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Css.Writing;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Properties.Groups;

/// <summary>
/// <c>border-image</c>, and <c>-webkit-box-reflect</c>, whose mask is written in the same way.
/// </summary>
internal static class BorderImageProperties
{
    public static readonly PropertyGroup Group = new(StyleParts.Border);

    public static readonly Longhand Source = Group.Add(
        "border-image-source",
        "none",
        new(ImageGrammar.ImageOrNone)
    );
    public static readonly Longhand Slice = Group.Add(
        "border-image-slice",
        "100%",
        new(BorderImageGrammar.Slices, WriteSides)
    );
    public static readonly Longhand Width = Group.Add(
        "border-image-width",
        "1",
        new(BorderImageGrammar.Widths, WriteSides)
    );
    public static readonly Longhand Outset = Group.Add(
        "border-image-outset",
        "0",
        new(BorderImageGrammar.Outsets, WriteSides)
    );
    public static readonly Longhand Repeat = Group.Add(
        "border-image-repeat",
        "stretch",
        new(BorderImageGrammar.Repeat, WriteRepeat)
    );

    private static readonly Keywords Directions = Keywords.InOrder(typeof(Side), "above right below left");

    /// <summary>What a mask has for each part that is left out. It is stretched over the whole box.</summary>
    private static readonly string[] MaskDefaults = ["none", "0 fill", "auto", "0", "stretch"];

    public static BorderImage? Assemble(PropertyValues values) =>
        values[Source] is CssImage
            ? Join([.. Group.Longhands.Select(part => values[part] ?? part.InitialValue)])
            : null;

    public static object? ReadReflection(ValueReader reader)
    {
        if (Directions.Read(reader) is not Side side)
        {
            return reader.Keyword("none");
        }

        var gap = reader.LengthOrPercent();
        if (reader.AtEnd)
        {
            return new Reflection(side, gap ?? Length.Zero, Mask: null);
        }

        if (gap is null || BorderImageGrammar.Split(reader) is not { } written)
        {
            return null;
        }

        var parts = written
            .Select(
                (tokens, i) =>
                    reader
                        .Over(tokens.IsEmpty ? CssTokenizer.ReadOwn(MaskDefaults[i]) : tokens)
                        .Whole(Group.Longhands[i].Kind.Read)!
            )
            .ToArray();
        return new Reflection(
            side,
            gap.Value,
            parts[0] is CssImage ? Join(parts) with { Fills = true } : null
        );
    }

    public static string WriteReflection(object value)
    {
        if (value is not Reflection(var side, var gap, var mask))
        {
            return "none";
        }

        var image = mask is null ? "none" : ValueWriter.Write(mask.Source);
        return $"{Directions.NameOf(side)} {ValueWriter.Write(gap)} {image}";
    }

    /// <param name="parts">The value of each longhand, in their order.</param>
    private static BorderImage Join(object[] parts)
    {
        var slices = (ValueList<object>)parts[1];
        var (across, down) = ((SliceRepeat, SliceRepeat))parts[4];
        return new BorderImage(
            (CssImage)parts[0],
            EachSide(slices, slice => slice is float pixels ? Length.FromPixels(pixels) : (Length)slice),
            Fills: slices[^1] is BorderImageGrammar.Fill,
            EachSide((ValueList<object>)parts[2], Measure),
            EachSide((ValueList<object>)parts[3], Measure),
            across,
            down
        );
    }

    private static BorderMeasure Measure(object value) =>
        value is float factor ? new BorderMeasure(default, factor) : new BorderMeasure((Length)value);

    private static Sides<T> EachSide<T>(ValueList<object> sides, Func<object, T> convert) =>
        new(convert(sides[0]), convert(sides[1]), convert(sides[2]), convert(sides[3]));

    private static string WriteSides(object value)
    {
        var written = ((ValueList<object>)value).Select(ValueWriter.Write).ToArray();
        return EffectWriter.Words([SideWriter.Sides(written[..4]), .. written[4..]]);
    }

    private static string WriteRepeat(object value)
    {
        var (across, down) = ((SliceRepeat, SliceRepeat))value;
        return EffectWriter.Words(ValueWriter.Write(across), across == down ? "" : ValueWriter.Write(down));
    }
}
