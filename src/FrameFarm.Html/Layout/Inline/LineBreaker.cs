using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Limits;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>
/// Chooses the pieces of one line after another, greedily (CSS Text 3 section 5), and places the floats among
/// them.
/// </summary>
internal sealed class LineBreaker(ILineHost host)
{
    private readonly Budget _budget = host.Budget;

    /// <summary>All floats before this piece are placed.</summary>
    private int _nextFloat;

    /// <summary>
    /// Takes as many pieces as fit, or the fewest that make a line. Returns where they end, and whether they
    /// fit.
    /// </summary>
    /// <param name="room">Narrows as floats are placed beside the line.</param>
    public (int End, bool Fits) FindEnd(
        InlineContent content,
        int start,
        float indent,
        float top,
        float height,
        ref LineRoom room
    )
    {
        _budget.Check();
        var ruler = new Ruler(content, indent);

        // The ends of the latest pieces that the line may end after, or zero while there are none.
        var lastBreak = 0;
        var lastEmergency = 0;
        var floatsWait = false;
        for (var i = start; i < content.Pieces.Count; i++)
        {
            var piece = content.Pieces[i];
            if (piece.Item is { Kind: ItemKind.Float, Box: BlockBox box } && i >= _nextFloat && !floatsWait)
            {
                // CSS 2.2 section 9.5: a float with no room beside the line so far goes below it, and so do
                // those after it.
                floatsWait = ruler.Width > indent && !Fits(ruler.Width + host.MeasureFloat(box), room);
                if (!floatsWait)
                {
                    PlaceFloats(content, i, i + 1, top);
                    room = host.RoomAt(top, height);
                }
            }

            ruler.Add(piece);
            var fits = Fits(ruler.Width, room);

            // A break inside a word is the last resort (overflow-wrap).
            if (!fits && (lastBreak > 0 || lastEmergency > 0))
            {
                return lastBreak > 0 ? (lastBreak, true) : (lastEmergency, false);
            }

            // With no earlier break to go back to, a line that overflows ends at its first chance.
            if (piece.Break == BreakKind.Forced || (!fits && piece.Break != BreakKind.None))
            {
                return (i + 1, fits);
            }

            if (piece.Break >= BreakKind.Hyphenated && Fits(ruler.WidthIfBroken(piece), room))
            {
                lastBreak = i + 1;
            }
            else if (piece.Break != BreakKind.None)
            {
                lastEmergency = i + 1;
            }
        }

        return (content.Pieces.Count, Fits(ruler.Width, room));
    }

    /// <summary>Places those floats among these pieces that are not placed yet.</summary>
    public void PlaceFloats(InlineContent content, int start, int end, float top)
    {
        for (var i = Math.Max(start, _nextFloat); i < end; i++)
        {
            if (content.Pieces[i].Item is { Kind: ItemKind.Float, Box: BlockBox box })
            {
                host.PlaceFloat(box, top);
                _nextFloat = i + 1;
            }
        }
    }

    /// <summary>
    /// As in Chromium, a line may be one layout unit too long, since its widths are rounded up.
    /// </summary>
    private static bool Fits(float width, LineRoom room) =>
        width <= room.Right - room.Left + LayoutUnits.Step;
}
