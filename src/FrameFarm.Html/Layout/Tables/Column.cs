using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Layout.Tables;

/// <summary>The widths that a column asks for, or a cell on its behalf (CSS Tables 3 section 3.8).</summary>
internal sealed class Column
{
    public float Min { get; set; }

    public float Max { get; set; }

    public float? Percent { get; set; }

    /// <summary>The border and padding that come on top of the percentage.</summary>
    public float PercentRim { get; set; }

    /// <summary>Something has set its width in pixels.</summary>
    public bool IsConstrained { get; set; }

    /// <summary>A cell starts in it or it has a width. Otherwise it takes no room, nor any spacing.</summary>
    public bool IsUsed { get; set; }

    public bool HasFixedWidth => IsConstrained && Percent is null;

    public static Column OfCell(Sizer sizer, bool isFixedTable)
    {
        var style = sizer.Style;
        var width = Pixels(style.Width);
        var limits = isFixedTable
            ? SizeRange.Any
            : new SizeRange(Pixels(style.MinWidth) ?? 0, Pixels(style.MaxWidth) ?? float.PositiveInfinity);
        var content = sizer.Layout.Measure(
            sizer.Box,
            new Constraints { Border = sizer.Border, Padding = sizer.Padding }
        );

        // The fixed layout takes no account of content, which may overflow its cell.
        var min = limits.Clamp(isFixedTable ? 0 : content.Min);
        return new Column
        {
            Min = min,
            Max = Math.Max(min, limits.Clamp(width ?? content.Max)),
            Percent = PercentOf(style.Width) is { } percent
                ? Math.Min(percent, PercentOf(style.MaxWidth) ?? percent)
                : null,
            PercentRim = isFixedTable && style.BoxSizing == BoxSizing.ContentBox ? sizer.Rim.Horizontal : 0,
            IsConstrained = width is not null,
        };

        float? Pixels(Length length) => length.IsFixed ? sizer.ResolveWidth(length) : null;
    }

    /// <param name="groupWidth">What a column without a width takes from its group.</param>
    public static Column OfColumn(BoxStyle style, float? groupWidth)
    {
        var min = style.MinWidth.Used(null) ?? 0;
        var width = style.Width.Used(null);
        var written = PercentOf(style.Width);
        var percent = written > 0 ? written : null;
        var max = Math.Max(min, width ?? groupWidth ?? 0);
        return new Column
        {
            Min = min,
            Max = max,
            Percent = percent,
            IsConstrained = width is not null,
            IsUsed = max > 0 || percent > 0,
        };
    }

    /// <summary>
    /// Null for anything but a plain percentage: tables take a <c>calc()</c> that mixes it with pixels as
    /// auto.
    /// </summary>
    public static float? PercentOf(Length length) =>
        length is { IsRelative: true, Pixels: 0, Formula: null } ? length.Percent : null;

    public float PercentWidth(float tableWidth) =>
        Math.Max(Min, LayoutUnits.Snap(Percent!.Value * tableWidth / 100) + PercentRim);

    /// <summary>
    /// Takes in what a cell asks. Once a width is set, cells without one count with their minimum only.
    /// </summary>
    public void Include(Column cell)
    {
        Min = Math.Max(Min, cell.Min);
        if (IsConstrained == cell.IsConstrained)
        {
            Max = Math.Max(Max, cell.Max);
        }
        else if (cell.IsConstrained)
        {
            Max = cell.Max;
        }

        Max = Math.Max(Min, Max);
        IsConstrained |= cell.IsConstrained;

        // The greatest percentage holds, and even 0% is more than none.
        if (cell.Percent > (Percent ?? -1))
        {
            Percent = cell.Percent;
            PercentRim = cell.PercentRim;
        }
    }
}
