using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

/// <summary>The <c>&lt;position&gt;</c> type, and corner radii.</summary>
internal static class PositionGrammar
{
    private static readonly ValueList<CssToken> Middle = [CssToken.Ident("center")];

    public static LengthPair? Point(this ValueReader reader, int maxTokens = 4) =>
        reader.SplitPosition(maxTokens) is var (x, y)
        && reader.Over(x).Horizontal() is { } left
        && reader.Over(y).Vertical() is { } top
            ? new LengthPair(left, top)
            : null;

    /// <summary>An optional <c>at</c> and a position.</summary>
    public static LengthPair? Center(this ValueReader reader) =>
        reader.Take("at") ? reader.Point() : LengthPair.Center;

    public static Length? Horizontal(this ValueReader reader) => reader.Offset("left", "right");

    public static Length? Vertical(this ValueReader reader) => reader.Offset("top", "bottom");

    /// <summary>Takes a position, and gives the tokens of each axis.</summary>
    public static (ValueList<CssToken> X, ValueList<CssToken> Y)? SplitPosition(
        this ValueReader reader,
        int maxTokens = 4
    )
    {
        var start = reader.Position;
        while (
            reader.Position - start < maxTokens
            && (
                reader.Keyword("left", "right", "top", "bottom", "center") is not null
                || reader.LengthOrPercent() is not null
            )
        )
        {
            // The loop's condition takes the tokens.
        }

        var axes = Assign(reader.Since(start));
        reader.Position = axes is null ? start : reader.Position;
        return axes;
    }

    /// <summary>Spreads one to four values over four sides or corners.</summary>
    public static T[]? Spread<T>(ReadOnlySpan<T> values) =>
        values switch
        {
            [var all] => [all, all, all, all],
            [var first, var second] => [first, second, first, second],
            [var first, var second, var third] => [first, second, third, second],
            [_, _, _, _] => values.ToArray(),
            _ => null,
        };

    /// <summary>
    /// Takes the rest as the value of <c>border-radius</c>, and gives the tokens of each corner.
    /// </summary>
    public static ValueList<CssToken>[]? SplitRadii(this ValueReader reader)
    {
        var axes = reader.TakeRest().Split('/');
        return axes.Count <= 2 && Spread(axes[0].Span) is { } across && Spread(axes[^1].Span) is { } down
            ?
            [
                .. across.Select(
                    (x, corner) =>
                        axes.Count == 1
                            ? [x]
                            : ValueList.Create([x, down[corner] with { FollowsSpace = true }])
                ),
            ]
            : null;
    }

    public static LengthPair? Radius(this ValueReader reader) =>
        reader.LengthOrPercent(min: 0) is { } x
            ? new LengthPair(x, reader.LengthOrPercent(min: 0) ?? x)
            : null;

    private static (ValueList<CssToken> X, ValueList<CssToken> Y)? Assign(ValueList<CssToken> tokens)
    {
        if (tokens.IsEmpty)
        {
            return null;
        }

        var split = tokens.Count > 2 && !IsKeyword(tokens[1]) ? 2 : 1;
        var first = tokens.Slice(..split);
        var second = tokens.Count == 1 ? Middle : tokens.Slice(split..);
        var areKeywords = IsKeyword(first[0]) && IsKeyword(second[0]);
        if (tokens.Count > 2 && !(areKeywords && IsEdge(first) && IsEdge(second)))
        {
            return null;
        }

        var (x, y) =
            areKeywords && (IsVertical(first[0]) || IsHorizontal(second[0]))
                ? (second, first)
                : (first, second);
        return IsVertical(x[0]) || IsHorizontal(y[0]) ? null : (x, y);
    }

    private static bool IsKeyword(CssToken token) => token.Kind == CssTokenKind.Ident;

    private static bool IsEdge(ValueList<CssToken> tokens) =>
        tokens is [_] or [{ Name: not "center" }, { Kind: not CssTokenKind.Ident }];

    private static bool IsHorizontal(CssToken token) => token.Is("left") || token.Is("right");

    private static bool IsVertical(CssToken token) => token.Is("top") || token.Is("bottom");

    private static Length? Offset(this ValueReader reader, string near, string far) =>
        reader.Take("center") ? Length.FromPercent(50)
        : reader.Take(near) ? reader.LengthOrPercent() ?? Length.FromPercent(0)
        : reader.Take(far) ? NumericGrammar.FromFarEdge(reader.LengthOrPercent() ?? Length.Zero)
        : reader.LengthOrPercent();
}
