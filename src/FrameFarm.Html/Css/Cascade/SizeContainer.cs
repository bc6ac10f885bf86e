using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>An element whose size can be asked for, and what layout last said of it.</summary>
internal sealed class SizeContainer(ElementState state)
{
    /// <summary>Of the content box, before any zoom. Null where that axis is not contained.</summary>
    public float? Width { get; private set; }

    /// <inheritdoc cref="Width"/>
    public float? Height { get; private set; }

    /// <summary>
    /// Until it is, what is inside it is left out of the styled tree, rather than styled for a wrong size.
    /// </summary>
    public bool IsMeasured { get; private set; }

    public bool AwaitsSize => !IsMeasured && state.Style.Box.Display != Display.None;

    public bool IsVertical => state.Style.Text.WritingMode != WritingMode.Horizontal;

    /// <summary>The sizes that its type lets a query ask for.</summary>
    public QueriedAxes Axes =>
        ContainerProperties.AxesOf(state.Values) == Containment.Size
            ? QueriedAxes.Width | QueriedAxes.Height | QueriedAxes.Inline | QueriedAxes.Block
            : QueriedAxes.Inline | (IsVertical ? QueriedAxes.Height : QueriedAxes.Width);

    /// <summary>
    /// What an element's container units are hundredths of. Null if it has no such container.
    /// </summary>
    public static float? SizeAround(ElementState element, PhysicalAxis axis)
    {
        for (var above = element.Parent; above is not null; above = above.Parent)
        {
            if (
                (axis == PhysicalAxis.Horizontal ? above.Container?.Width : above.Container?.Height) is
                { } size
            )
            {
                return size;
            }
        }

        return null;
    }

    /// <summary>
    /// Marks all that depends on the size as stale, if that is new, and tells whether it was.
    /// </summary>
    /// <param name="size">Null if the element has no box that can be asked.</param>
    public bool Resize(SKSize? size)
    {
        var width = (Axes & QueriedAxes.Width) != 0 ? size?.Width / state.Zoom : null;
        var height = (Axes & QueriedAxes.Height) != 0 ? size?.Height / state.Zoom : null;
        var awaited = AwaitsSize;
        var isNew = width != Width || height != Height;
        (Width, Height) = (width, height);
        IsMeasured = state.Style.Box.Display != Display.None;
        if (awaited)
        {
            state.MarkStale(Stale.Values);
        }
        else if (isNew)
        {
            MarkReaders(state);
        }

        return awaited || isNew;
    }

    private static void MarkReaders(ElementState state)
    {
        if (state.ReadsContainers)
        {
            state.MarkStale(Stale.Values);
        }

        foreach (var child in state.Elements)
        {
            MarkReaders(child);
        }
    }
}
