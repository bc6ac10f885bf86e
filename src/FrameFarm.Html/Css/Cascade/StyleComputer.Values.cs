using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Properties.Groups;
using FrameFarm.Html.Css.Registry;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;

namespace FrameFarm.Html.Css.Cascade;

// Gives one longhand its value: from its winning declaration, or else by defaulting.
internal sealed partial class StyleComputer
{
    /// <summary>The value without animations. Null stands for the initial value, here and below.</summary>
    private object? Cascaded(Longhand longhand)
    {
        if (_winners[longhand] is { } winner)
        {
            var value = ValueOf(longhand, winner);
            var matchesParent = longhand == TextProperties.Align && value is TextProperties.MatchParent;
            return matchesParent ? TextProperties.AlignAsSide(_parent) : value;
        }

        return longhand == TextProperties.Align ? InheritedAlignment() : Unset(longhand);
    }

    /// <summary>See https://www.w3.org/TR/css-cascade-5/#defaulting.</summary>
    private object? Unset(Longhand longhand) =>
        longhand.Index < PropertyRegistry.InheritedCount ? Inherited(longhand) : Initial(longhand);

    private object? Inherited(Longhand longhand)
    {
        var parentZoom = _state.Parent?.Zoom ?? 1;
        return _state.Zoom == parentZoom
            ? _parent[longhand]
            : Zooming.Rescale(longhand, _parent[longhand], _state.Zoom / parentZoom, budget)
                ?? Initial(longhand);
    }

    private object? Initial(Longhand longhand) =>
        _state.Zoom == 1 ? null : Zooming.InitialOf(longhand, _state.Zoom, budget);

    private object? ValueOf(Longhand longhand, Declaration written)
    {
        var declaration = written.HasVariables ? Substituted(written) : written;
        if (declaration is null)
        {
            // It is invalid at computed-value time, when it is too late for another declaration to win.
            // https://www.w3.org/TR/css-variables-1/#invalid-variables
            return ValueOf(WideKeyword.Unset, longhand);
        }

        if (declaration.Keyword != WideKeyword.None)
        {
            return ValueOf(declaration.Keyword, longhand);
        }

        _context.Place = declaration.Place;
        _context.Unsupported = declaration.Unsupported;
        var value = (_state.Zoom == 1 ? declaration.Value : null)
            ?? new ValueReader(TokensOf(declaration), _context).Whole(longhand.Kind.Read);
        if (_context.Unsupported is { } what)
        {
            Problems.Add(new(declaration.Place, $"In {declaration.Written.Name}, {what} is not supported."));
        }

        return value ?? Unset(longhand);
    }

    /// <summary>SVG's properties are kept as text, and its painter knows of no containers.</summary>
    private ValueList<CssToken> TokensOf(Declaration declaration) =>
        declaration.Longhand?.Group == SvgProperties.Group
            ? Units.ToPixels(declaration.Tokens, Units.IsOfContainer, _context)
            : Zooming.ScaleBareLengths(declaration.Tokens, _state.Zoom);

    private object? ValueOf(WideKeyword keyword, Longhand longhand)
    {
        if (longhand.Group == SvgProperties.Group)
        {
            // It must still beat the attribute of the same name, and the SVG painter does the inheriting.
            return keyword == WideKeyword.Initial ? longhand.Initial : "inherit";
        }

        _state.InheritsExplicitly |= keyword == WideKeyword.Inherit;
        return keyword switch
        {
            WideKeyword.Initial => Initial(longhand),
            WideKeyword.Inherit => Inherited(longhand),
            _ => Unset(longhand),
        };
    }

    /// <summary>
    /// Leaving a variable out is a common way to switch a declaration off, so only a bad value is warned of.
    /// </summary>
    private Declaration? Substituted(Declaration written)
    {
        if (variables.Substitute(_state, written.Tokens) is not { IsEmpty: false } tokens)
        {
            return null;
        }

        var declaration = DeclarationParser.Substituted(written, tokens, budget);
        if (declaration is null && !FailsForBareZero(written, tokens))
        {
            var name = written.Written.Name;
            var message = $"With its variables filled in, the value of {name} is not a supported one.";
            Problems.Add(new CssProblem(written.Place, message));
        }

        return declaration;
    }

    /// <summary>
    /// As <c>calc(-1 * var(--gutter))</c> does in Bootstrap, with a gutter of 0. A browser drops that too.
    /// </summary>
    private bool FailsForBareZero(Declaration written, ValueList<CssToken> tokens)
    {
        return DeclarationParser.Substituted(written, WithUnits(tokens), budget) is not null;

        static ValueList<CssToken> WithUnits(ValueList<CssToken> tokens) => [.. tokens.Select(WithUnit)];

        static CssToken WithUnit(CssToken token) =>
            token switch
            {
                { Kind: CssTokenKind.Number, Number: 0 } => Units.InPixels(token, 0),
                { Name: "calc" or "min" or "max" or "clamp" or "" } => token with
                {
                    Children = WithUnits(token.Children),
                },
                _ => token,
            };
    }
}
