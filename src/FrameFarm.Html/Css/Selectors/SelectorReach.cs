namespace FrameFarm.Html.Css.Selectors;

/// <summary>
/// What some selectors look at besides an element's type and ancestry, which tells how far a change can
/// reach.
/// </summary>
internal sealed class SelectorReach
{
    public HashSet<string> Attributes { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// An element's style may depend on more about its siblings than their number and types.
    /// </summary>
    public bool Siblings { get; set; }

    /// <summary>An element's style may depend on anything in the document.</summary>
    public bool Everywhere { get; set; }
}
