using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;

namespace FrameFarm.Html.Css.Controls;

/// <summary>What the author's rules do to a control, or to one of its parts.</summary>
/// <param name="HasAppearance"><c>appearance</c> is not <c>none</c>.</param>
/// <param name="IsRestyled">It has a border or a background of the author's.</param>
/// <param name="IsResizable"><c>resize</c> is not <c>none</c>.</param>
internal readonly record struct Restyling(bool HasAppearance, bool IsRestyled, bool IsResizable)
{
    public bool HasHeight { get; init; }

    public bool HasPadding { get; init; }

    /// <summary><c>field-sizing</c> is <c>content</c>.</summary>
    public bool FitsContent { get; init; }

    /// <summary>A browser gives up a control's own look once the author sets a border or a background.</summary>
    public bool IsNative => HasAppearance && !IsRestyled;

    /// <param name="authored">From the weakest to the strongest.</param>
    public static Restyling Of(IEnumerable<DeclarationBlock> authored)
    {
        var declarations = authored.SelectMany(block => block.Declarations).ToList();
        return new Restyling(
            IsOn(declarations.FindLast(each => each.Longhand == ContentProperties.Appearance)),
            declarations.Exists(each => NamePatterns.Match("border-* background-*", each.Longhand?.Name)),
            IsOn(declarations.FindLast(each => each.Longhand == ContentProperties.Resize))
        )
        {
            HasHeight =
                declarations.FindLast(each => each.Longhand == BoxProperties.Height)
                    is { Keyword: WideKeyword.None, Tokens: not [{ Name: "auto" }] },
            HasPadding = declarations.Exists(each => each.Longhand?.Name == "padding-left"),
            FitsContent =
                declarations.FindLast(each => each.Longhand == ContentProperties.FieldSizing)
                    is { Value: "content" },
        };
    }

    private static bool IsOn(Declaration? declaration) =>
        declaration is not ({ Value: "none" } or { Keyword: not WideKeyword.None });
}
