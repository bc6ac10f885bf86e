using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Properties;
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
    public static RawDeclaration Raw(string property, string value, Budget budget) =>
        new(
            0,
            BlockParser.IsCustom(property) ? property : property.ToLowerInvariant(),
            CssTokenizer.Read(value, budget),
            IsImportant: false
        );

    /// <summary>Whether a browser would take the declaration, supported here or not.</summary>
    public static bool Accepts(RawDeclaration raw, Budget budget) =>
        Read(raw, SourceText.None, new DeclarationBlock(), budget)
        || (!raw.Value.IsEmpty && OtherProperties.IsKnown(raw.Name));

    public static bool IsSupported(RawDeclaration raw, Budget budget)
    {
        var block = new DeclarationBlock();
        return Read(raw, SourceText.None, block, budget)
            ? block.Declarations.TrueForAll(declaration => declaration.Unsupported is null)
            : block.Problems.Count == 0 && OtherProperties.IsKnown(raw.Name);
    }

    /// <summary>
    /// Adds the declaration to the block if it is valid, and otherwise says there why it is not.
    /// </summary>
    public static bool Read(RawDeclaration raw, SourceText source, DeclarationBlock block, Budget budget)
    {
        var property = PropertyRegistry.Find(raw.Name);
        var before = block.Declarations.Count;
        if (IsWellFormed(raw.Value))
        {
            if (BlockParser.IsCustom(raw.Name))
            {
                block.Declarations.Add(
                    new(raw, source, null, raw.Value)
                    {
                        Keyword = KeywordOf(raw.Value),
                        HasVariables = HasVariables(raw.Value),
                    }
                );
                return true;
            }

            if (property is not null && Spread(property, raw, source, block.Declarations, budget))
            {
                return true;
            }
        }

        block.Declarations.RemoveRange(before, block.Declarations.Count - before);
        if (
            Complaint(raw, source, isSupported: property is not null || BlockParser.IsCustom(raw.Name)) is
            { } message
        )
        {
            block.Problems.Add(new(new(source, raw.Start), message, raw.Name));
        }

        return false;
    }

    /// <summary>
    /// The computed value, if it is valid, wholly supported, and the same for every element.
    /// </summary>
    public static object? Constant(Longhand longhand, string text, SourceText source, Budget budget)
    {
        var tokens = CssTokenizer.Read(text, budget);
        if (
            tokens.IsEmpty
            || !IsWellFormed(tokens)
            || KeywordOf(tokens) != WideKeyword.None
            || HasVariables(tokens)
        )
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

    /// <summary>
    /// Leaves an element's own value out, since an animation would give it a new one in every frame.
    /// </summary>
    private static string Invalid(RawDeclaration raw, SourceText source) =>
        source.Owner is null
            ? $"'{raw.Value.Describe()}' is not a supported value of {raw.Name}, and is ignored."
            : $"The value of {raw.Name} is not a supported one, and is ignored.";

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

    private static WideKeyword KeywordOf(ValueList<CssToken> tokens) =>
        (tokens is [{ Kind: CssTokenKind.Ident } word] ? word.Name : "") switch
        {
            "initial" => WideKeyword.Initial,
            "inherit" => WideKeyword.Inherit,
            "unset" => WideKeyword.Unset,
            "revert" => WideKeyword.Revert,
            "revert-layer" => WideKeyword.RevertLayer,
            _ => WideKeyword.None,
        };

    private static bool Spread(
        Property property,
        RawDeclaration raw,
        SourceText source,
        List<Declaration> declarations,
        Budget budget
    )
    {
        var keyword = KeywordOf(raw.Value);
        var hasVariables = HasVariables(raw.Value);
        if (keyword != WideKeyword.None || hasVariables)
        {
            foreach (var longhand in property.Longhands)
            {
                declarations.Add(
                    new(raw, source, longhand, raw.Value) { Keyword = keyword, HasVariables = hasVariables }
                );
            }

            return true;
        }

        var context = new ValueContext(Nowhere, budget) { Place = new(source, raw.Start) };
        var parts =
            raw.Value.IsEmpty ? null
            : property is Shorthand shorthand ? shorthand.Expand(new(raw.Value, context))
            : [raw.Value];
        for (var i = 0; i < parts?.Length; i++)
        {
            var longhand = property.Longhands[i];
            context.IsContextual = false;
            context.Unsupported = null;
            var value = parts[i].IsEmpty
                ? null
                : new ValueReader(parts[i], context).Whole(longhand.Kind.Read);
            if (value is null && !parts[i].IsEmpty)
            {
                return false;
            }

            declarations.Add(
                new(raw, source, longhand, parts[i])
                {
                    Keyword = value is null ? WideKeyword.Initial : WideKeyword.None,
                    Value = context.IsContextual ? null : value,
                    Unsupported = context.IsContextual ? null : context.Unsupported,
                }
            );
        }

        return parts is not null;
    }

    /// <summary>
    /// Null where there is nothing to say, as the declaration is meant for other browsers or would change
    /// nothing.
    /// </summary>
    private static string? Complaint(RawDeclaration raw, SourceText source, bool isSupported)
    {
        if (isSupported)
        {
            var isForeign = raw.Value.Holds(token =>
                token.Kind is CssTokenKind.Ident or CssTokenKind.Function
                && NamePatterns.Match("-moz-* -ms-* -o-* -khtml-* progid alpha", token.Name)
            );
            return isForeign || raw.Value.IsEmpty ? null : Invalid(raw, source);
        }

        if (OtherProperties.IsKnown(raw.Name))
        {
            return OtherProperties.ChangesPicture(raw.Name, raw.Value.ToCss())
                ? $"The property {raw.Name} is not supported, and is ignored."
                : null;
        }

        return OtherProperties.IsForeign(raw.Name)
            ? null
            : $"There is no property called {raw.Name}. Check its spelling.";
    }
}
