using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>
/// The keywords that every property takes: https://www.w3.org/TR/css-cascade-5/#defaulting-keywords.
/// </summary>
internal enum WideKeyword : byte
{
    None,
    Initial,
    Inherit,
    Unset,
    Revert,
    RevertLayer,
}

/// <summary>A valid declaration of one longhand or custom property.</summary>
/// <param name="Written">What it comes from, which may be a shorthand.</param>
/// <param name="Longhand">Null for a custom property.</param>
/// <param name="Tokens">
/// The longhand's share of the value, or all of it while there are variables in it.
/// </param>
internal sealed record Declaration(
    RawDeclaration Written,
    SourceText Source,
    Longhand? Longhand,
    ValueList<CssToken> Tokens
)
{
    public WideKeyword Keyword { get; init; }

    /// <summary>The computed value, if it is the same for every element.</summary>
    public object? Value { get; init; }

    public bool HasVariables { get; init; }

    /// <summary>A part of <see cref="Value"/> that is not drawn, in words.</summary>
    public string? Unsupported { get; init; }

    public SourcePlace Place => new(Source, Written.Start);
}
