using FrameFarm.Html.Layout.Boxes;

namespace FrameFarm.Html.Layout.Block;

/// <summary>
/// Follows the blocks of one container, to tell each how much of the space above it the annotations of its
/// first line may lie in. As in Chromium, that is its margins and what the block before leaves under its text.
/// </summary>
internal struct RubyRoom
{
    /// <summary>The container's own first line wants room, since nothing parts it from the top margin.</summary>
    public bool IsWanted { get; private set; }

    /// <summary>Where the latest text ends, in the container's border box. Null if a border is under it.</summary>
    public float? TextBottom { get; private set; }

    /// <param name="margins">The space between the child and what is before it.</param>
    /// <param name="bottom">Where what is before it ends.</param>
    public readonly float Above(BlockBox child, float margins, float bottom)
    {
        // Chromium gives none anywhere inside an absolute box.
        for (Box? box = child; box is not null; box = box.Parent)
        {
            if (box is BlockBox { IsAbsolute: true })
            {
                return 0;
            }
        }

        var spare = child.Formatting == Formatting.Lines ? bottom - TextBottom : null;
        return Math.Max(0, margins) + Math.Max(0, spare ?? 0);
    }

    /// <summary>Takes note of lines, or of a child that is placed in flow.</summary>
    public void Pass(bool isWantedAtTop, float? textBottom)
    {
        IsWanted |= isWantedAtTop;
        TextBottom = textBottom;
    }
}
