using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Registry;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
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

    /// <summary>Room for <c>-1234px</c>. Longer numbers have fractions, and seldom come twice.</summary>
    private const int LongestKept = 7;

    /// <summary>Bounds the memory that a long story can take with ever new values.</summary>
    private const int MostKept = 16_384;

    private readonly Dictionary<(string Property, string Value), Constant?> _kept = [];

    public Constant? Find((string Property, string Value) text, SourceText source)
    {
        var isShortNumber = text.Value is { Length: <= LongestKept } and ['-' or (>= '0' and <= '9'), ..];
        if (isShortNumber && _kept.TryGetValue(text, out var kept))
        {
            return kept;
        }

        var constant = Parse(text.Property, text.Value, source);
        if (isShortNumber && _kept.Count < MostKept)
        {
            _kept[text] = constant;
        }

        return constant;
    }

    private Constant? Parse(string property, string text, SourceText source)
    {
        var longhand = PropertyRegistry.Find(property) as Longhand;
        if (longhand is null || (longhand.Group.Parts & ~SelfContained) != 0)
        {
            return null;
        }

        if (property == "transform" && PlainTransforms.Read(text) is { } functions)
        {
            return new Constant(longhand, functions);
        }

        var value = DeclarationParser.Constant(longhand, text, source, budget);
        return value is null ? null : new Constant(longhand, value);
    }
}
