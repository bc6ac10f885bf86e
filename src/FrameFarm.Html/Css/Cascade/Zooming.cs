using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Registry;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>
/// An element's values have its <c>zoom</c> multiplied in, so layout and paint need not know of it. Units do
/// that for what is declared. This does it for the rest, and undoes it for a script.
/// </summary>
internal static class Zooming
{
    /// <summary>Chromium holds the product of all zooms to this, and to its inverse.</summary>
    private const float Most = 1e6f;

    /// <summary>The longhands whose initial value is a length, and not zero.</summary>
    public static Longhand[] SizedAtFirst { get; } =
        Array.FindAll(PropertyRegistry.Longhands, longhand =>
            longhand.Group != SvgProperties.Group
            && longhand.InitialTokens is [{ Kind: CssTokenKind.Dimension, Name: "px", Number: not 0 }]
        );

    /// <summary>
    /// Its own zoom times that round it. An SVG is zoomed as one picture, and so nothing inside it is.
    /// </summary>
    public static float EffectiveZoomOf(ElementState state) =>
        state is { IsSvg: true, Parent.IsSvg: true }
            ? 1
            : Math.Clamp(ZoomProperties.FactorOf(state.Values) * (state.Parent?.Zoom ?? 1), 1 / Most, Most);

    /// <summary>
    /// A computed value with its lengths multiplied. Null, the initial value, is given as it is.
    /// </summary>
    public static object? Rescale(Longhand longhand, object? value, float factor, Budget budget)
    {
        if (factor == 1 || value is null or string)
        {
            return value;
        }

        if (value is FontSize size)
        {
            return size.Times(factor);
        }

        var tokens = CssTokenizer.Read(longhand.Kind.Write(value), budget);
        var context = new ValueContext(new Surroundings(), budget) { Zoom = factor };
        return tokens.Holds(IsPixels)
            ? new ValueReader(tokens, context).Whole(longhand.Kind.Read) ?? value
            : value;
    }

    /// <summary>The initial value of a zoomed element.</summary>
    public static object? InitialOf(Longhand longhand, float zoom, Budget budget)
    {
        if (zoom == 1 || !SizedAtFirst.Contains(longhand))
        {
            return null;
        }

        return Rescale(
            longhand,
            longhand == FontProperties.Size ? FontSize.Medium : longhand.InitialValue,
            zoom,
            budget
        );
    }

    /// <summary>A computed value as <c>getComputedStyle</c> gives it, which is before the zoom.</summary>
    public static string Undo(string css, float zoom, Budget budget) =>
        zoom == 1 ? css : Scale(CssTokenizer.Read(css, budget), 1 / zoom, IsPixels).ToCss();

    /// <summary>A matrix and a path give their lengths as bare numbers, so no unit zooms those.</summary>
    public static ValueList<CssToken> ScaleBareLengths(ValueList<CssToken> tokens, float zoom) =>
        zoom == 1 ? tokens : Scale(tokens, zoom, _ => false);

    private static bool IsPixels(CssToken token) => token is { Kind: CssTokenKind.Dimension, Name: "px" };

    private static ValueList<CssToken> Scale(
        ValueList<CssToken> tokens,
        float factor,
        Func<CssToken, bool> isLength
    )
    {
        return [.. tokens.Select(Scaled)];

        CssToken Scaled(CssToken token) =>
            token switch
            {
                { Kind: CssTokenKind.Function, Name: "matrix" } => Shifted(token, 4..6),
                { Kind: CssTokenKind.Function, Name: "matrix3d" } => Shifted(token, 12..15),
                {
                    Kind: CssTokenKind.Function,
                    Name: "path",
                    Children: [.., { Kind: CssTokenKind.String } data]
                } => token with
                {
                    Children =
                    [
                        .. token.Children.SkipLast(1),
                        new(data.Kind, PathZoom.Scale(data.Text, factor)),
                    ],
                },
                _ when isLength(token) => token with { Number = token.Number * factor },
                _ => token with { Children = Scale(token.Children, factor, isLength) },
            };

        CssToken Shifted(CssToken matrix, Range shift)
        {
            var arguments = matrix.Children.Split(',');
            for (var i = shift.Start.Value; i < Math.Min(shift.End.Value, arguments.Count); i++)
            {
                arguments[i] = Scale(arguments[i], factor, token => token.Kind == CssTokenKind.Number);
            }

            return matrix with
            {
                Children = Tokens.JoinWithCommas(arguments),
            };
        }
    }
}
