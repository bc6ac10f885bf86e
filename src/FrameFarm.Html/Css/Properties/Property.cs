using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Properties;

/// <summary>A property that a declaration can name: a longhand or a shorthand.</summary>
internal abstract class Property(string name)
{
    public string Name { get; } = name;

    /// <summary>The longhands that a declaration of this property sets.</summary>
    public abstract Longhand[] Longhands { get; }
}

/// <param name="initial">The initial value, as <c>getComputedStyle</c> writes it.</param>
internal sealed class Longhand(string name, string initial, ValueKind kind, PropertyGroup group)
    : Property(name)
{
    private (Longhand LeftToRight, Longhand RightToLeft)? _physical;

    public string Initial { get; } = initial;

    public ValueList<CssToken> InitialTokens
    {
        get
        {
            if (field.IsEmpty)
            {
                field = CssTokenizer.ReadOwn(Initial);
            }

            return field;
        }
    }

    /// <summary>The initial value as the grammar gives it, for when a null will not do.</summary>
    public object InitialValue =>
        field ??= Kind.Read(ValueReader.Alone(InitialTokens, new Budget(LimitSet.Defaults)))!;

    public ValueKind Kind { get; } = kind;

    public PropertyGroup Group { get; } = group;

    /// <summary>Its place in <see cref="PropertyValues"/>, given by the registry.</summary>
    public int Index { get; set; }

    public override Longhand[] Longhands => field ??= [this];

    /// <summary>A flow-relative property, which stands for one of two others.</summary>
    public static Longhand Logical(string name, Longhand leftToRight, Longhand rightToLeft) =>
        new(name, leftToRight.Initial, leftToRight.Kind, leftToRight.Group)
        {
            _physical = (leftToRight, rightToLeft),
        };

    /// <summary>The longhand of the next side or corner round, or of the other axis.</summary>
    public Longhand? Clockwise { get; set; }

    /// <summary>
    /// Where the value is kept: under the side that it concerns once the parent's lines are turned to be
    /// horizontal.
    /// </summary>
    public Longhand Physical(FlowAxes axes)
    {
        if (_physical is not var (ltr, rtl))
        {
            return Turned(WritingMode.Horizontal.TurnFrom(axes.ParentMode));
        }

        var horizontal = axes.IsRightToLeft ? rtl : ltr;
        var quarters = axes.Mode.TurnFrom(axes.ParentMode);

        // In vertical-lr the blocks stack from the other side, which is half a turn further.
        var isMirrored =
            axes.Mode == WritingMode.VerticalLr && Name.Contains("block", StringComparison.Ordinal);
        return horizontal.Turned(isMirrored ? quarters + 2 : quarters);
    }

    private Longhand Turned(int quarters) =>
        quarters == 0 || Clockwise is null ? this : Clockwise.Turned(quarters - 1);
}

/// <summary>What decides which side of an element a property concerns.</summary>
internal readonly record struct FlowAxes(bool IsRightToLeft, WritingMode Mode, WritingMode ParentMode);

/// <summary>
/// Deals a shorthand's tokens out to its longhands, none meaning <c>initial</c>. Null if they do not fit.
/// </summary>
internal delegate ValueList<CssToken>[]? Expander(ValueReader reader, Longhand[] longhands);

/// <summary>Writes a shorthand from the text of each longhand.</summary>
internal delegate string Joiner(string[] values, Longhand[] longhands);

internal sealed class Shorthand(string name, Longhand[] longhands, Expander expand, Joiner join)
    : Property(name)
{
    public override Longhand[] Longhands => longhands;

    public ValueList<CssToken>[]? Expand(ValueReader reader) =>
        expand(reader, longhands) is { } parts && reader.AtEnd ? parts : null;

    public string Join(string[] values) => join(values, longhands);
}
