using AngleSharp.Dom;

namespace FrameFarm.Html.Css.Selectors;

/// <summary>Where a rule stands, in a document with shadow trees.</summary>
/// <param name="Host">That of the tree whose sheet has the rule. Null for the document's own.</param>
/// <param name="Origin">
/// The slot that <c>::slotted()</c> is asked of, or the host that <c>::part()</c> is.
/// </param>
internal sealed record ShadowContext(IElement? Host, IElement? Origin = null);
