using FrameFarm.Html.Documents;
using FrameFarm.Html.Layout.Boxes;
using FrameFarm.Html.Layout.Vertical;
using FrameFarm.Html.Replaced;
using FrameFarm.Html.Style;
using FrameFarm.Html.Text;

namespace FrameFarm.Html.Layout.Tree;

/// <summary>
/// Keeps the box tree true to the styled tree (CSS Display 3), and forgets just those layouts that a change
/// can affect.
/// </summary>
internal sealed class BoxTree(FontLibrary fonts, PictureLibrary pictures, Warnings warnings)
{
    private BoxedNode? _root;

    public BlockBox? Update(StyledElement root)
    {
        if (_root?.Source != root)
        {
            _root = new BoxedNode(root);
        }

        Update(_root);
        return _root.Box;
    }

    private static bool IsReplaced(StyledElement element) =>
        element.Pseudo == PseudoElement.None
        && (PictureLibrary.IsReplaced(element.Element) || element.Style.Box.Replacement is not null);

    /// <summary>
    /// Returns whether the block container that the element is in must gather its children again.
    /// </summary>
    private bool Update(BoxedNode node)
    {
        var element = (StyledElement)node.Source;
        var outerMode = element.Parent?.Style.Text.WritingMode ?? default;
        var turn = element.Style.Text.WritingMode.TurnFrom(outerMode);
        if (node.Style is not null && node.Version == element.LayoutVersion && node.Turn == turn)
        {
            return false;
        }

        var change =
            node.Style is null || node.Turn != turn
                ? LayoutChange.Box
                : StyleDifference.Between(node.Style, element.Style);
        if (node.Style?.Box.IsAbsolute == !element.Style.Box.IsAbsolute)
        {
            // The room that ruby gets depends on whether any box round it is absolute.
            node.ForgetLayouts();
        }

        node.Style = element.Style;
        node.Version = element.LayoutVersion;
        node.Turn = turn;
        UnsupportedLayout.Check(element, warnings);
        if (change == LayoutChange.Box)
        {
            node.Box = CreateBox(element, turn);
        }

        // Columns, turned content and a fieldset's are anonymous boxes that are laid out by
        // the element's own style.
        var isDelegated =
            node.Box?.Formatting == Formatting.Turned
            || element.Style.Box.Columns.IsSet
            || node.Box?.Legend is not null;
        var haveChildrenChanged = UpdateChildren(node, element);
        var regathers =
            haveChildrenChanged || change >= (isDelegated ? LayoutChange.Size : LayoutChange.Content);
        if (node.Box is not { } box)
        {
            // Inline boxes belong to the block round them, which makes them anew after any change.
            return regathers || change != LayoutChange.None;
        }

        if (box.Formatting == Formatting.Replaced)
        {
            var natural = NaturalSizeOf(element);
            if (natural != box.NaturalSize && change < LayoutChange.Size)
            {
                change = LayoutChange.Size;
            }

            box.NaturalSize = natural;
        }
        else if (regathers)
        {
            List<Box> children = [];
            Gather(node, children);
            AnonymousBoxes.Fill(box, children);
        }

        var canSpan = element.Style.Box.Display is >= Display.TableCell and <= Display.TableColumn;
        var spans = canSpan ? TableSpans.Of(element) : TableSpans.One;
        if (regathers || change == LayoutChange.Size || spans != box.Spans)
        {
            box.Spans = spans;
            box.Invalidate();
        }
        else
        {
            // Its layouts still hold, but it may have moved.
            box.Unsettle();
        }

        return change == LayoutChange.Box;
    }

    private bool UpdateChildren(BoxedNode node, StyledElement element)
    {
        // A cell's size cannot be contained, so one that hides its content is laid out without that.
        var isLeaf =
            element.Style.Box
                is { Display: Display.None }
                    or { Display: Display.TableCell, Contain.HidesContent: true }
            || IsReplaced(element);
        var hasChanged = node.Match(isLeaf ? [] : element.Children);
        foreach (var child in node.Children)
        {
            hasChanged |= child.Source is StyledElement && Update(child);
        }

        return hasChanged;
    }

    private static BlockBox? CreateBox(StyledElement element, int turn)
    {
        var isMarker =
            element.Pseudo == PseudoElement.Marker && element.Parent is { Style.List.IsInside: false };
        var isBreak = element is { Pseudo: PseudoElement.None, Element.LocalName: "br" or "wbr" };
        Formatting? formatting = element.Style.Box.Display switch
        {
            Display.None or Display.Contents => null,
            _ when isBreak => null,
            _ when isMarker => Formatting.Blocks,
            _ when IsReplaced(element) => Formatting.Replaced,
            // CSS Writing Modes 3: an inline box whose lines run across its parent's becomes an inline block.
            Display.Inline when turn % 2 == 0 => null,
            Display.Flex or Display.InlineFlex => Formatting.Flex,
            Display.Grid or Display.InlineGrid => Formatting.Grid,
            Display.Table or Display.InlineTable => Formatting.Table,
            Display.TableHeaderGroup or Display.TableRowGroup or Display.TableFooterGroup =>
                Formatting.TableSection,
            Display.TableRow => Formatting.TableRow,
            Display.TableColumn or Display.TableColumnGroup => Formatting.TableColumn,
            _ => Formatting.Blocks,
        };
        if (turn % 2 == 1 && formatting is Formatting.Blocks or Formatting.Flex or Formatting.Grid)
        {
            var turned = new BlockBox(element) { Formatting = Formatting.Turned, IsOutsideMarker = isMarker };
            turned.Adopt([TurnedLayout.ContentBox(element, formatting.Value, isClockwise: turn == 1)]);
            return turned;
        }

        return formatting is { } kind
            ? new BlockBox(element)
            {
                Formatting = kind,
                IsOutsideMarker = isMarker,
                Image = ContentImages.ReplacementOf(element),
            }
            : null;
    }

    private NaturalSize NaturalSizeOf(StyledElement element)
    {
        // Size containment hides the picture's own size and ratio from layout.
        var contain = element.Style.Box.Contain;
        if (!contain.HasAny(Containment.InlineSize))
        {
            return SizeOfPicture(element);
        }

        var height = contain.HasAny(Containment.BlockSize)
            ? contain.Height ?? 0
            : SizeOfPicture(element).Height;
        return new NaturalSize(contain.Width ?? 0, height, null);
    }

    private NaturalSize SizeOfPicture(StyledElement element)
    {
        if (ContentImages.ReplacementOf(element) is { } image)
        {
            return ContentImages.SizeOf(image, pictures);
        }

        if (pictures.For(element) is { } picture)
        {
            return new NaturalSize(picture.Width, picture.Height, picture.Ratio);
        }

        // An img with nothing to show is empty. Other elements fall back on the default object size.
        return element.Element.LocalName == "img" ? new NaturalSize(0, 0, null) : default;
    }

    /// <summary>
    /// Lists the boxes of an element's content. Block boxes are those already made; inline ones are made
    /// anew.
    /// </summary>
    private void Gather(BoxedNode node, List<Box> boxes)
    {
        var parent = (StyledElement)node.Source;
        if (
            parent.Pseudo == PseudoElement.Marker
            && (ContentImages.Bullet(parent, fonts, pictures) ?? Bullets.BoxFor(parent, fonts)) is { } bullet
        )
        {
            boxes.Add(bullet);
            return;
        }

        foreach (var child in node.Children)
        {
            switch (child.Source)
            {
                case StyledElement when child.Box is { } box:
                    boxes.Add(box);
                    break;
                case StyledText text
                    when parent is { Pseudo: not PseudoElement.None, Style.Box.ContentImages.IsEmpty: false }:
                    ContentImages.AddAmongText(parent, text.Text, pictures, boxes);
                    break;
                case StyledText { Text.Length: > 0 } text:
                    boxes.Add(new TextBox(parent, text.Text));
                    break;
                case StyledElement { Style.Box.Display: Display.None }:
                    break;
                case StyledElement { Style.Box.Display: Display.Contents }:
                    Gather(child, boxes);
                    break;
                case StyledElement { Pseudo: PseudoElement.None, Element.LocalName: "br" or "wbr" } element:
                    boxes.Add(new BreakBox(element, isForced: element.Element.LocalName == "br"));
                    break;
                case StyledElement element:
                    List<Box> content = [];
                    Gather(child, content);
                    AnonymousBoxes.AddInline(element, content, boxes);
                    break;
            }
        }
    }

    /// <summary>A styled node as it was when its boxes were last brought up to date.</summary>
    private sealed class BoxedNode(StyledNode source)
    {
        public StyledNode Source { get; } = source;

        public int Version { get; set; }

        /// <summary>In quarters, from the lines of the parent.</summary>
        public int Turn { get; set; }

        public ComputedStyle? Style { get; set; }

        /// <summary>Null for text, and for an element that is inline or makes no box.</summary>
        public BlockBox? Box { get; set; }

        public BoxedNode[] Children { get; private set; } = [];

        public void ForgetLayouts()
        {
            Box?.Invalidate();
            Array.ForEach(Children, child => child.ForgetLayouts());
        }

        /// <summary>
        /// Gives the node one child for each of these, keeping those that it has. Returns whether anything
        /// changed.
        /// </summary>
        public bool Match(List<StyledNode> wanted)
        {
            var same = 0;
            while (same < wanted.Count && same < Children.Length && Children[same].StandsFor(wanted[same]))
            {
                same++;
            }

            if (same == wanted.Count && same == Children.Length)
            {
                return false;
            }

            Children = NodesFor(wanted, Children.ToDictionary(child => child.Source));
            return true;
        }

        private static BoxedNode[] NodesFor(
            List<StyledNode> wanted,
            Dictionary<StyledNode, BoxedNode> kept
        ) => [.. wanted.Select(child => kept.GetValueOrDefault(child) ?? new BoxedNode(child))];

        private bool StandsFor(StyledNode other) =>
            Source == other || (Source is StyledText a && other is StyledText b && a.Text == b.Text);
    }
}
