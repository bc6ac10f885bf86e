using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Style;
using SkiaSharp;

namespace FrameFarm.Html.Fitting;

/// <summary>What a laid-out box offers to the text inside it. Rectangles count from its own corner.</summary>
internal static class BoxAreas
{
    extension(BlockBox box)
    {
        public SKRect BorderBox => SKRect.Create(box.Frame.Size);

        public SKRect PaddingBox => box.Border.Shrink(box.BorderBox);

        public SKRect ContentBox => box.Padding.Shrink(box.PaddingBox);

        /// <summary>If not, it grows with its content.</summary>
        public bool HasHeightLimit => float.IsFinite(box.Placement.Result.Constraints.Heights.Max);

        public bool ClipsAcross => box.Style.Box.ClipsAcross && !box.GivesOverflowToViewport;

        public bool ClipsDown => box.Style.Box.ClipsDown && !box.GivesOverflowToViewport;

        /// <summary>A cell may span rows, and a box that columns have broken is no one rectangle.</summary>
        public bool HoldsItsContent =>
            box
                is {
                    IsAnonymous: false,
                    IsBroken: false,
                    Formatting: not (
                        Formatting.TableRow
                        or Formatting.TableSection
                        or Formatting.TableColumn
                    ),
                };

        public bool ShowsEllipsis => box.Children is [.., TextBox { Text: "", Fragments.Count: > 0 }];
    }

    extension(Box box)
    {
        /// <summary>The box that its frame or its fragments are measured from. Null for the root.</summary>
        public BlockBox? BlockAbove => box.Parent as BlockBox ?? box.Parent?.BlockAbove;

        /// <summary>That of an absolute or a fixed box. Null for the viewport.</summary>
        public Box? ContainingBlock()
        {
            var isFixed = box.Style.Box.Position == Position.Fixed;
            var above = box.Parent;
            while (above is not null && !IsContainingBlock(above, isFixed))
            {
                above = above.Parent;
            }

            return above;
        }
    }

    private static bool IsContainingBlock(Box box, bool ofFixed) =>
        !box.IsAnonymous && (box.ContainsAllPositioned || (!ofFixed && box.Style.Box.IsPositioned));
}
