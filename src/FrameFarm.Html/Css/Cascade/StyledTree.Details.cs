using AngleSharp.Dom;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Cascade;

// ::details-content, which stands round all that a details element holds but its summary.
internal sealed partial class StyledTree
{
    /// <summary>What a child of the element inherits from, and is laid out in.</summary>
    private static ElementState HolderOf(INode child, ElementState parent) =>
        parent.DetailsContent is { } wrapper && !IsSummary(child) ? wrapper : parent;

    private static bool IsSummary(INode node) =>
        node is IElement { LocalName: "summary" } summary
        && summary == summary.ParentElement?.Children.First(child => child.LocalName == "summary");

    /// <summary>Tells what the new style means for the children.</summary>
    private Stale RestyleDetailsContent(ElementState wrapper, bool isOwnerStale)
    {
        // A stale child has marked it on the way up, and it gets no visit of its own.
        wrapper.Stale = Stale.None;
        return isOwnerStale ? Restyle(wrapper, Stale.Values) : Stale.None;
    }

    /// <summary>Moves all but the summary into the wrapper, and gives what is left for the element.</summary>
    private List<StyledNode> WithDetailsContent(ElementState state, ElementState wrapper)
    {
        var content = state.Content!;
        SetChildren(wrapper, content.FindAll(child => child.Parent == wrapper.Node));
        return [.. content.Where(child => child.Parent != wrapper.Node), wrapper.Node];
    }
}
