using AngleSharp.Dom;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Style;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

// Keeps each state's children true to the document, and hands them on to layout.
internal sealed partial class StyledTree
{
    /// <summary>A control draws itself, and closed details show only their summary.</summary>
    private static bool ShowsOwnText(IElement element) =>
        element.LocalName switch
        {
            "details" => element.HasAttribute("open"),
            "select" or "progress" or "meter" => false,
            _ => true,
        };

    private static void AddIfShown(ElementState? pseudo, List<StyledNode> children)
    {
        if (pseudo is not null && GeneratedContent.IsShown(pseudo))
        {
            children.Add(pseudo.Node);
        }
    }

    private IElement? ParentOf(IElement element) =>
        matcher.HasShadowTrees ? FlatTree.ParentOf(element) : element.ParentElement;

    private void FindChildren(ElementState state, bool isDisplayed)
    {
        var formerElements = state.Elements;
        var formerContent = state.Content;
        state.Elements = [];
        state.Content = null;
        var textLength = isDisplayed ? ReadChildNodes(state, formerContent) : 0;

        foreach (var former in formerElements)
        {
            var isReplaced = state.Element.LocalName == "details" && Find(former.Element) != former;
            if (state.Elements.Count == 0 || ParentOf(former.Element) != state.Element || isReplaced)
            {
                Forget(former);
            }
        }

        SetTextLength(state, textLength);
        budget.Limits.CheckSoFar(Limit.Elements, _states.Count);
        budget.Limits.CheckSoFar(Limit.TextLength, _textLength);
    }

    /// <summary>
    /// Nodes that have not changed stay the same objects, so that layout can keep their boxes.
    /// </summary>
    /// <returns>The length of the text that counts towards the limit.</returns>
    private int ReadChildNodes(ElementState state, List<StyledNode>? formerContent)
    {
        var content = new List<StyledNode>();
        state.Content = content;
        var showsText = ShowsOwnText(state.Element);
        var textLength = 0;
        var nodes = matcher.HasShadowTrees ? FlatTree.ChildrenOf(state.Element) : state.Element.ChildNodes;
        foreach (var node in nodes)
        {
            var holder = HolderOf(node, state);
            if (node is IElement element)
            {
                var child = ChildState(holder, element);
                state.Elements.Add(child);
                content.Add(child.Node);
            }
            else if (showsText && node is IText { Data: { Length: > 0 } text })
            {
                textLength += text.Length;
                var former = formerContent?.ElementAtOrDefault(content.Count) as StyledText;
                var isSame = former?.Text == text && former.Parent == holder.Node;
                content.Add(isSame ? former! : new StyledText(text) { Parent = holder.Node });
            }
        }

        return state.Element.LocalName is "style" or "script" ? 0 : textLength;
    }

    private ElementState ChildState(ElementState parent, IElement element)
    {
        budget.Limits.CheckSoFar(Limit.ElementDepth, parent.Depth + 1);
        if (Find(element) is { } known && known.Parent == parent)
        {
            return known;
        }

        var child = new ElementState(element, parent);
        _states[element] = child;
        return child;
    }

    private void SetTextLength(ElementState state, int length)
    {
        _textLength += length - state.TextLength;
        state.TextLength = length;
    }

    private void Forget(ElementState state)
    {
        SetTextLength(state, 0);
        Containers.Remove(state);
        if (Find(state.Element) == state)
        {
            _states.Remove(state.Element);
        }

        state.Elements.ForEach(Forget);
    }

    private List<StyledNode> WithFirstLetter(ElementState state)
    {
        if (state.FirstLetter is not { } letter || !GeneratedContent.IsShown(letter))
        {
            return state.Content!;
        }

        var version = letter.Node.LayoutVersion;
        var startsWithBefore = state.Before is { } before && GeneratedContent.IsShown(before);
        var split = startsWithBefore ? null : FirstLetters.Split(state.Content!, letter.Node);
        if (letter.Node.LayoutVersion != version)
        {
            Note(state, StyleChange.Layout);
        }

        if (split is null)
        {
            unsupported.Warn(
                state,
                "::first-letter only styles a letter that is directly in its element. "
                    + "Put a span round this one instead."
            );
        }

        return split ?? state.Content!;
    }

    /// <summary>Gives layout the element's content, with its pseudo-elements round it.</summary>
    private void PublishChildren(ElementState state)
    {
        var children = new List<StyledNode>();
        if (state.Content is not null)
        {
            AddIfShown(state.Marker, children);
            AddIfShown(state.FirstLine, children);
            AddIfShown(state.Before, children);
            children.AddRange(
                state.DetailsContent is { } wrapper
                    ? WithDetailsContent(state, wrapper)
                    : WithFirstLetter(state)
            );
            AddIfShown(state.After, children);
        }

        SetChildren(state, children);
    }

    private void SetChildren(ElementState state, List<StyledNode> children)
    {
        if (!children.SequenceEqual(state.Node.Children))
        {
            state.Node.Children.Clear();
            state.Node.Children.AddRange(children);
            Note(state, StyleChange.Layout);
            _isContentStale = true;
        }
    }
}
