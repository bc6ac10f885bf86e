using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Text;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Inline;

/// <summary>Writes finished lines into the boxes that are on them.</summary>
/// <param name="width">That of the container's content box.</param>
internal sealed class LineWriter(InlineContent content, ILineHost host, float width)
{
    private readonly Edges _rim = content.Container.Border + content.Container.Padding;
    private readonly List<GlyphRun> _glyphRuns = [];

    /// <param name="corner">The top left of the line's content, in the container's content box.</param>
    public void Write(Line line, SKPoint corner)
    {
        foreach (var run in line.Runs)
        {
            var origin = corner + run.Node.Offset + new SKPoint(run.X, run.Node.Baseline);
            switch (run.Item.Box)
            {
                case TextBox text when !run.IsCutOff:
                    WriteText(text, run, origin + new SKPoint(_rim.Left, _rim.Top));
                    break;
                case BlockBox box when run.Item is { Kind: ItemKind.Atomic, Atomic: var atomic }:
                    var left = run.IsCutOff
                        ? BeyondTheClip(atomic, line.IsRightToLeft)
                        : origin.X + atomic.Margin.Left;
                    var top = origin.Y - VerticalAlignment.AscentOf(atomic) + atomic.Margin.Top;
                    host.PlaceAtomic(box, new SKPoint(left, top));
                    break;
                case BlockBox box when run.Item.Kind == ItemKind.Absolute:
                    host.SetStaticPosition(box, run.Node.Offset + StaticPosition(line, run, corner));
                    break;
            }
        }

        foreach (var part in line.Parts)
        {
            WritePart(line, part, corner);
        }
    }

    /// <summary>
    /// CSS 2.2 section 10.6.1: an inline box is as tall as its font, whatever its <c>line-height</c>, and its
    /// border and padding go round that.
    /// </summary>
    private void WritePart(Line line, LinePart part, SKPoint corner)
    {
        var node = part.Node;
        var box = (InlineBox)node.Box;
        var area = line.HasContent
            ? TextTrimming.ContentArea(box.Style, content.Fonts.Primary(box.Style.Font))
            : default;
        var rim = box.Border + box.Padding;
        var top = node.Baseline - area.Ascent - rim.Top;
        var bottom = node.Baseline + area.Descent + rim.Bottom;
        var frame = new SKRect(part.Left, top, part.Right, bottom);
        frame.Offset(corner + node.Offset + new SKPoint(_rim.Left, _rim.Top));
        box.Fragments.Add(new InlineFragment(frame, part.HasLeftEdge, part.HasRightEdge));
    }

    private void WriteText(TextBox box, LineRun run, SKPoint origin)
    {
        _glyphRuns.Clear();
        GlyphRun.Split(run.Glyphs, run.IsRightToLeft, _glyphRuns);
        foreach (var glyphs in _glyphRuns)
        {
            box.Fragments.Add(new TextFragment(glyphs, origin));
            origin.X += glyphs.Width;
        }
    }

    /// <summary>
    /// Every box has a frame, so one that an ellipsis hides is put where its container clips it.
    /// </summary>
    private float BeyondTheClip(AtomicInline atomic, bool isRightToLeft) =>
        isRightToLeft ? -_rim.Left - atomic.Size.Width : width + _rim.Right;

    /// <summary>
    /// An inline box would have been in the line, and a block at the start of the next one.
    /// </summary>
    private SKPoint StaticPosition(Line line, LineRun run, SKPoint corner)
    {
        if (run.Item.Box.Style.Box.WasInline)
        {
            return corner + new SKPoint(run.X, 0);
        }

        var followsContent = line.Runs.Exists(other =>
            other.Item.Start < Math.Min(other.Item.End, run.Item.Start)
        );
        return new SKPoint(line.IsRightToLeft ? width : 0, corner.Y + (followsContent ? line.Height : 0));
    }
}
