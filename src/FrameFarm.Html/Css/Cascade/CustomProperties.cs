using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// The custom properties that an element declares, in front of those it inherits. Children that declare none
/// share them.
/// </summary>
/// <param name="Own">A null value is the guaranteed-invalid one.</param>
internal sealed record CustomProperties(
    ElementState Owner,
    CustomProperties? Outer,
    Dictionary<string, ValueList<CssToken>?> Own
)
{
    public bool HasSameValues(CustomProperties other) =>
        Owner == other.Owner
        && ReferenceEquals(Outer, other.Outer)
        && Own.Count == other.Own.Count
        && Own.All(entry => other.Own.TryGetValue(entry.Key, out var value) && value == entry.Value);
}
