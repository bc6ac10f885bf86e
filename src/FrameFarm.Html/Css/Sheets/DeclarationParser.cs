using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Registry;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Sheets;

/// <summary>Checks a declaration, and spreads it over its longhands.</summary>
internal static class DeclarationParser
{
    /// <summary>Stands in for an element while values are only being checked.</summary>
    private static readonly Surroundings Nowhere = new();

    /// <summary>A declaration that is given as two strings, as a script gives it.</summary>
    public static RawDeclaration Raw(string property, string value, Budget budget)
    {
        var name = BlockParser.IsCustom(property) ? property : property.ToLowerInvariant();
        return new RawDeclaration(Start: 0, name, CssTokenizer.Read(value, budget), IsImportant: false);
    }

    /// <summary>Whether a browser would take the declaration, supported here or not.</summary>
    public static bool Accepts(RawDeclaration raw, Budget budget) =>
        Read(raw, SourceText.None, new DeclarationBlock(), budget)
        || (!raw.Value.IsEmpty && OtherProperties.IsKnown(raw.Name));

    /// <summary>
    /// Whether the picture will be as the declaration asks, which is what <c>@supports</c> tests.
    /// </summary>
    public static bool IsSupported(RawDeclaration raw, Budget budget)
    {
        var block = new DeclarationBlock();
        if (Read(raw, SourceText.None, block, budget))
        {
            return block.Declarations.TrueForAll(declaration => declaration.Unsupported is null);
        }

        // A known property that draws no complaint, such as cursor, changes nothing in a picture.
        return block.Problems.Count == 0 && OtherProperties.IsKnown(raw.Name);
    }

    /// <summary>
    /// Adds the declaration to the block if it is valid, and otherwise says there why it is not.
    /// </summary>
    public static bool Read(RawDeclaration raw, SourceText source, DeclarationBlock block, Budget budget)
    {
        var property = PropertyRegistry.Find(raw.Name);
        var isCustom = BlockParser.IsCustom(raw.Name);
        var isWellFormed = IsWellFormed(raw.Value);
        if (isWellFormed && isCustom)
        {
            block.Declarations.Add(Unparsed(raw, source, longhand: null));
            return true;
        }

        var countBefore = block.Declarations.Count;
        if (isWellFormed && property is not null && Spread(property, raw, source, block.Declarations, budget))
        {
            return true;
        }

        // A shorthand may have failed after some of its longhands were added.
        block.Declarations.RemoveRange(countBefore, block.Declarations.Count - countBefore);
        var isSupported = isCustom || property is not null;
        var complaint = isSupported ? ComplaintOfValue(raw, source) : ComplaintOfName(raw);
        if (complaint is not null)
        {
            var isMisspelt = !isSupported && !OtherProperties.IsKnown(raw.Name);
            var place = new SourcePlace(source, raw.Start);
            block.Problems.Add(new CssProblem(place, complaint, raw.Name) { IsMistake = isMisspelt });
        }

        return false;
    }

    /// <summary>
    /// The computed value, if it is valid, wholly supported, and the same for every element.
    /// </summary>
    public static object? Constant(Longhand longhand, string text, SourceText source, Budget budget)
    {
        var tokens = CssTokenizer.Read(text, budget);
        if (tokens.IsEmpty || !IsWellFormed(tokens) || NeedsCascade(tokens))
        {
            return null;
        }

        var context = new ValueContext(Nowhere, budget) { Place = new(source, 0) };
        var value = new ValueReader(tokens, context).Whole(longhand.Kind.Read);
        return context is { IsContextual: false, Unsupported: null } ? value : null;
    }

    /// <summary>
    /// What a declaration comes to with its variables replaced by these tokens, or null if that is invalid.
    /// </summary>
    public static Declaration? Substituted(Declaration declaration, ValueList<CssToken> tokens, Budget budget)
    {
        var raw = declaration.Written with { Value = tokens };
        var all = new List<Declaration>();
        return Spread(PropertyRegistry.Find(raw.Name)!, raw, declaration.Source, all, budget)
            ? all.Find(each => each.Longhand == declaration.Longhand)
            : null;
    }

    /// <summary>See https://www.w3.org/TR/css-syntax-3/#typedef-declaration-value.</summary>
    private static bool IsWellFormed(ValueList<CssToken> tokens)
    {
        foreach (var token in tokens)
        {
            if (token.Is('!') || token.Is(';'))
            {
                return false;
            }
        }

        return !tokens.Holds(token => token.Kind == CssTokenKind.Bad);
    }

    private static bool HasVariables(ValueList<CssToken> tokens) =>
        tokens.Holds(token => token.IsFunction("var") || token.IsFunction("env"));

    private static WideKeyword KeywordOf(ValueList<CssToken> tokens)
    {
        if (tokens is not [{ Kind: CssTokenKind.Ident } word])
        {
            return WideKeyword.None;
        }

        return word.Name switch
        {
            "initial" => WideKeyword.Initial,
            "inherit" => WideKeyword.Inherit,
            "unset" => WideKeyword.Unset,
            "revert" => WideKeyword.Revert,
            "revert-layer" => WideKeyword.RevertLayer,
            _ => WideKeyword.None,
        };
    }

    /// <summary>
    /// Such a value is valid for any property, and has no meaning until an element is styled.
    /// </summary>
    private static bool NeedsCascade(ValueList<CssToken> tokens) =>
        KeywordOf(tokens) != WideKeyword.None || HasVariables(tokens);

    /// <summary>A declaration whose value is left to be read for each element.</summary>
    public static Declaration Unparsed(RawDeclaration raw, SourceText source, Longhand? longhand) =>
        new(raw, source, longhand, raw.Value)
        {
            Keyword = KeywordOf(raw.Value),
            HasVariables = HasVariables(raw.Value),
        };

    /// <summary>
    /// Adds a declaration for each of the property's longhands. Fails if the value is not valid.
    /// </summary>
    private static bool Spread(
        Property property,
        RawDeclaration raw,
        SourceText source,
        List<Declaration> declarations,
        Budget budget
    )
    {
        if (NeedsCascade(raw.Value))
        {
            foreach (var longhand in property.Longhands)
            {
                declarations.Add(Unparsed(raw, source, longhand));
            }

            return true;
        }

        if (raw.Value.IsEmpty)
        {
            return false;
        }

        var context = new ValueContext(Nowhere, budget) { Place = new(source, raw.Start) };
        var parts = property is Shorthand shorthand ? shorthand.Expand(new(raw.Value, context)) : [raw.Value];
        if (parts is null)
        {
            return false;
        }

        for (var i = 0; i < parts.Length; i++)
        {
            if (Parse(raw, source, property.Longhands[i], parts[i], context) is not { } declaration)
            {
                return false;
            }

            declarations.Add(declaration);
        }

        return true;
    }

    private static Declaration? Parse(
        RawDeclaration raw,
        SourceText source,
        Longhand longhand,
        ValueList<CssToken> tokens,
        ValueContext context
    )
    {
        // A shorthand resets the longhands that it leaves out.
        if (tokens.IsEmpty)
        {
            return new Declaration(raw, source, longhand, tokens) { Keyword = WideKeyword.Initial };
        }

        context.IsContextual = false;
        context.Unsupported = null;
        if (new ValueReader(tokens, context).Whole(longhand.Kind.Read) is not { } value)
        {
            return null;
        }

        // A value such as 2em has only been checked. It is read again for each element.
        if (context.IsContextual)
        {
            return new Declaration(raw, source, longhand, tokens);
        }

        return new Declaration(raw, source, longhand, tokens)
        {
            Value = value,
            Unsupported = context.Unsupported,
        };
    }

    /// <summary>Null where there is nothing to say, as the value is meant for other browsers.</summary>
    private static string? ComplaintOfValue(RawDeclaration raw, SourceText source)
    {
        if (raw.Value.IsEmpty || raw.Value.Holds(IsForOtherBrowsers))
        {
            return null;
        }

        // An element's own value is left out, since an animation would give it a new one in every frame.
        return source.Owner is null
            ? $"'{raw.Value.Describe()}' is not a supported value of {raw.Name}, and is ignored."
            : $"The value of {raw.Name} is not a supported one, and is ignored.";
    }

    private static bool IsForOtherBrowsers(CssToken token) =>
        token.Kind is CssTokenKind.Ident or CssTokenKind.Function
        && NamePatterns.Match("-moz-* -ms-* -o-* -khtml-* progid alpha", token.Name);

    /// <summary>Null where the property is meant for other browsers, or would change nothing.</summary>
    private static string? ComplaintOfName(RawDeclaration raw)
    {
        if (OtherProperties.IsKnown(raw.Name))
        {
            return OtherProperties.ChangesPicture(raw.Name, raw.Value.ToCss().ToLowerInvariant())
                ? $"The property {raw.Name} is not supported, and is ignored."
                : null;
        }

        return OtherProperties.IsForeign(raw.Name)
            ? null
            : $"There is no property called {raw.Name}. Check its spelling.";
    }
}
