using FrameFarm.Html.Geometry;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Sizing;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Layout.Positioning;

/// <summary>
/// Sizes and places an absolute box, by CSS Positioned Layout 3 section 4:
/// https://drafts.csswg.org/css-position-3/#abspos-layout
/// </summary>
internal static class AbsoluteLayout
{
    /// <param name="area">The containing block, measured as the box's frame is.</param>
    public static void Place(
        BoxLayout layout,
        BlockBox box,
        SKRect area,
        StaticPosition start,
        bool isRightToLeft
    )
    {
        var style = box.Style;
        var inset = style.Inset.Sides;
        var written = style.Box.Margin;

        // Step 1: calculate the inset-modified containing block.
        var horizontal = new AxisSense(IsHorizontal: true, IsLeftAtEnd: isRightToLeft);
        var across = new InsetAxis(area.Left, area.Right, style.Align.JustifySelf, horizontal);
        var down = new InsetAxis(area.Top, area.Bottom, style.Align.AlignSelf, AxisSense.Vertical);
        across.ApplyInsets(inset.Left, inset.Right, start.Point.X, start.Across, style);
        down.ApplyInsets(inset.Top, inset.Bottom, start.Point.Y, start.Down, style);

        // Step 2: resolve the width and height. Percentages still refer to the whole containing block.
        var sizer = new Sizer(layout, box, area.Width, area.Height)
        {
            RoomWidth = across.Room,
            RoomHeight = down.Room,
            AutoWidth = across.AutoSizeOf(box),
            AutoHeight = down.AutoSizeOf(box),
        };
        var result = sizer.LayOut();

        // Step 3: calculate the auto margins.
        var margin = sizer.Margin;
        var (left, right) = across.ResolveMargins(
            written.Left,
            written.Right,
            margin.Left,
            margin.Right,
            result.Width
        );
        var (top, bottom) = down.ResolveMargins(
            written.Top,
            written.Bottom,
            margin.Top,
            margin.Bottom,
            result.Height
        );

        // Step 4: align the margin box.
        var x = across.Align(left + result.Width + right);
        var y = down.Align(top + result.Height + bottom);
        sizer.Place(result, x + left, y + top, new Edges(top, right, bottom, left));
    }

    /// <summary>
    /// One axis of the inset-modified containing block, from left to right or from top to bottom.
    /// </summary>
    private struct InsetAxis(float outerLow, float outerHigh, Alignment alignment, AxisSense sense)
    {
        private float _low;
        private float _high;
        private Bias _bias;
        private bool _hasBothInsets;
        private bool _isStatic;

        public readonly float Room => _high - _low;

        private readonly Bias StartSide => Bias.Start.Flip(sense.IsLeftAtEnd);

        public void ApplyInsets(
            Length lowInset,
            Length highInset,
            float staticPoint,
            Bias staticBias,
            ComputedStyle style
        )
        {
            var low = lowInset.Used(outerHigh - outerLow);
            var high = highInset.Used(outerHigh - outerLow);
            _low = outerLow + (low ?? 0);
            _high = outerHigh - (high ?? 0);
            _hasBothInsets = low is not null && high is not null;
            _isStatic = low is null && high is null;
            if (_hasBothInsets)
            {
                _bias = alignment.BiasOf(sense, style).Flip(sense.IsLeftAtEnd);
            }
            else if (_isStatic)
            {
                _bias = staticBias;
                ReachFromStaticPosition(staticPoint);
            }
            else
            {
                // The box keeps to the one inset that it has.
                _bias = low is null ? Bias.End : Bias.Start;
            }

            if (Room < 0)
            {
                // The weaker inset gives way.
                var bias = _hasBothInsets ? StartSide : _bias;
                _low += bias.Share(Room);
                _high = _low;
            }
        }

        /// <summary>Section 4.1: an automatic size fills the room only between two insets.</summary>
        public readonly AutoSize AutoSizeOf(BlockBox box)
        {
            if (!_hasBothInsets || !alignment.Fills())
            {
                return AutoSize.FitContent;
            }

            if (alignment.Keyword == AlignKeyword.Stretch)
            {
                return AutoSize.Stretch;
            }

            return box.Formatting == Formatting.Table ? AutoSize.FitContent : AutoSize.Fill;
        }

        /// <summary>
        /// Auto margins take up the free space, and unlike those in flow may become negative.
        /// </summary>
        public (float Low, float High) ResolveMargins(
            Length lowWritten,
            Length highWritten,
            float low,
            float high,
            float size
        )
        {
            if (!_hasBothInsets || Aligning.AutoMarginBias(lowWritten, highWritten) is not { } bias)
            {
                return (low, high);
            }

            var free = Room - size - low - high;
            if (bias == Bias.Center && free < 0 && sense.IsHorizontal)
            {
                // CSS 2.2 section 10.3.7: a box that is too wide to centre overflows at its end only.
                bias = StartSide;
            }

            var before = bias.Share(free);

            // The margin box now fills the room, which leaves nothing to align.
            alignment = default;
            _bias = StartSide;
            return (low + before, high + free - before);
        }

        /// <summary>The low edge of a margin box of this size.</summary>
        public readonly float Align(float size)
        {
            var free = Room - size;
            if (free < 0 && alignment.Safety == AlignSafety.Safe && (_hasBothInsets || _isStatic))
            {
                return _low + StartSide.Share(free);
            }

            var edge = _low + _bias.Share(free);
            if (free >= 0 || !_hasBothInsets || alignment.Safety == AlignSafety.Unsafe || _bias == StartSide)
            {
                return edge;
            }

            // By default an aligned box that overflows is kept inside the containing block, or at least
            // inside its start edge.
            var least = Math.Min(_low, outerLow);
            var most = Math.Max(_high, outerHigh) - size;
            return sense.IsLeftAtEnd
                ? Math.Min(Math.Max(edge, least), most)
                : Math.Max(Math.Min(edge, most), least);
        }

        /// <summary>
        /// With no insets, the room runs from the static position to the far edge. For a centred box it runs
        /// to the nearer edge, and as far the other way.
        /// </summary>
        private void ReachFromStaticPosition(float point)
        {
            var reach = Math.Min(point - outerLow, outerHigh - point);
            (_low, _high) = _bias switch
            {
                Bias.Start => (point, outerHigh),
                Bias.End => (outerLow, point),
                _ => (point - reach, point + reach),
            };
        }
    }
}
