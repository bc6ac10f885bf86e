using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// A value that needs no cascade: it is the same for any element, and nothing else depends on it.
/// </summary>
internal sealed record Constant(Longhand Longhand, object Value);

/// <summary>
/// Finds the overrides that are constants. Short numbers such as <c>12px</c> come up again and again, so
/// those are kept.
/// </summary>
internal sealed class Constants(Budget budget)
{
    /// <summary>
    /// No other value of the element is computed from these, none is inherited, and none decides what is
    /// displayed.
    /// </summary>
    private const StyleParts SelfContained =
        StyleParts.Inset
        | StyleParts.Transform
        | StyleParts.Effects
        | StyleParts.Background
        | StyleParts.Border;

    private const int LongestKept = 7;
    private const int MostKept = 16_384;

    private readonly Dictionary<(string Property, string Value), Constant?> _kept = [];

    public Constant? Find((string Property, string Value) text, SourceText source)
    {
        var isShortNumber = text.Value is { Length: <= LongestKept } and ['-' or (>= '0' and <= '9'), ..];
        if (isShortNumber && _kept.TryGetValue(text, out var kept))
        {
            return kept;
        }

        var constant =
            PropertyRegistry.Find(text.Property) is Longhand longhand
            && (longhand.Group.Parts & ~SelfContained) == 0
            && DeclarationParser.Constant(longhand, text.Value, source, budget) is { } value
                ? new Constant(longhand, value)
                : null;
        if (isShortNumber && _kept.Count < MostKept)
        {
            _kept[text] = constant;
        }

        return constant;
    }
}
