using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Style;

namespace FrameFarm.Html.Css.Values;

/// <summary>The <c>&lt;position&gt;</c> type, and corner radii.</summary>
/// <remarks>https://drafts.csswg.org/css-values-4/#position</remarks>
internal static class PositionGrammar
{
    private static readonly ValueList<CssToken> Middle = [CssToken.Ident("center")];

    public static LengthPair? Point(this ValueReader reader, int maxTokens = 4)
    {
        if (reader.SplitPosition(maxTokens) is not var (x, y))
        {
            return null;
        }

        return reader.Over(x).Horizontal() is { } left && reader.Over(y).Vertical() is { } top
            ? new LengthPair(left, top)
            : null;
    }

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
        for (var taken = 0; taken < maxTokens; taken++)
        {
            var keyword = reader.Keyword("left", "right", "top", "bottom", "center");
            if (keyword is null && reader.LengthOrPercent() is null)
            {
                break;
            }
        }

        var axes = Assign(reader.Since(start));
        if (axes is null)
        {
            reader.Position = start;
        }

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
        if (axes.Count > 2 || Spread(axes[0].Span) is not { } across || Spread(axes[^1].Span) is not { } down)
        {
            return null;
        }

        var corners = new ValueList<CssToken>[across.Length];
        for (var i = 0; i < corners.Length; i++)
        {
            // The radius after a slash may have had no space before it.
            corners[i] = axes.Count == 1 ? [across[i]] : [across[i], down[i] with { FollowsSpace = true }];
        }

        return corners;
    }

    public static LengthPair? Radius(this ValueReader reader) =>
        reader.LengthOrPercent(min: 0) is { } x
            ? new LengthPair(x, reader.LengthOrPercent(min: 0) ?? x)
            : null;

    /// <summary>Tells which of a position's one to four tokens belong to which axis.</summary>
    private static (ValueList<CssToken> X, ValueList<CssToken> Y)? Assign(ValueList<CssToken> tokens)
    {
        if (tokens.IsEmpty)
        {
            return null;
        }

        // With three or four tokens, each axis is a keyword that an offset may follow.
        var split = tokens.Count > 2 && !IsKeyword(tokens[1]) ? 2 : 1;
        var first = tokens.Slice(..split);
        var second = tokens.Count == 1 ? Middle : tokens.Slice(split..);
        var areKeywords = IsKeyword(first[0]) && IsKeyword(second[0]);
        if (tokens.Count > 2 && !(areKeywords && IsEdge(first) && IsEdge(second)))
        {
            return null;
        }

        // Only keywords may come in the other order, as in "top left".
        var isSwapped = areKeywords && (IsVertical(first[0]) || IsHorizontal(second[0]));
        var (x, y) = isSwapped ? (second, first) : (first, second);
        return IsVertical(x[0]) || IsHorizontal(y[0]) ? null : (x, y);
    }

    private static bool IsKeyword(CssToken token) => token.Kind == CssTokenKind.Ident;

    private static bool IsEdge(ValueList<CssToken> tokens) =>
        tokens is [_] or [{ Name: not "center" }, { Kind: not CssTokenKind.Ident }];

    private static bool IsHorizontal(CssToken token) => token.Is("left") || token.Is("right");

    private static bool IsVertical(CssToken token) => token.Is("top") || token.Is("bottom");

    /// <summary>One axis of a position, as a distance from its near edge.</summary>
    private static Length? Offset(this ValueReader reader, string near, string far)
    {
        if (reader.Take("center"))
        {
            return Length.FromPercent(50);
        }

        if (reader.Take(near))
        {
            return reader.LengthOrPercent() ?? Length.FromPercent(0);
        }

        if (reader.Take(far))
        {
            return NumericGrammar.FromFarEdge(reader.LengthOrPercent() ?? Length.Zero);
        }

        return reader.LengthOrPercent();
    }
}
