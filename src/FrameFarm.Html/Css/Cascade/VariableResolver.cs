using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Properties;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>Computes custom properties, and puts their values in the place of <c>var()</c>.</summary>
internal sealed class VariableResolver(DocumentSheets sheets, Surroundings surroundings, Budget budget)
{
    /// <summary>The variables that are being worked out, each waiting for the next.</summary>
    private readonly List<string> _resolving = [];

    private readonly HashSet<string> _cyclic = [];

    /// <summary>
    /// The element's own declarations while it is computed. They may use each other in any order.
    /// </summary>
    private Dictionary<string, Declaration> _pending = [];

    /// <summary>What the element's registered properties are computed in.</summary>
    public ValueContext Context { get; } = new(surroundings, budget);

    /// <summary>Sets the element's variables, keeping the object that it has if nothing differs.</summary>
    public void Compute(ElementState state, Dictionary<string, Declaration> declared)
    {
        var inherited = state.Parent?.Variables;
        if (declared.Count == 0)
        {
            state.Variables = inherited;
            return;
        }

        var former = state.Variables;
        state.Variables = new CustomProperties(state, inherited, []);
        _cyclic.Clear();
        _pending = declared;
        foreach (var name in declared.Keys)
        {
            Find(state, name);
        }

        _pending = [];
        if (former is not null && former.HasSameValues(state.Variables))
        {
            state.Variables = former;
        }
    }

    /// <summary>Null is the guaranteed-invalid value, which a variable has until it is set.</summary>
    public ValueList<CssToken>? Find(ElementState state, string name)
    {
        var isUnresolved =
            _pending.TryGetValue(name, out var declaration) && !state.Variables!.Own.ContainsKey(name);
        if (isUnresolved && !TryResolve(state, name, declaration!))
        {
            return null;
        }

        return LookUp(state, name);
    }

    /// <summary>Null if a variable has neither a value nor a fallback.</summary>
    public ValueList<CssToken>? Substitute(ElementState state, ValueList<CssToken> tokens)
    {
        var value = Replace(state, tokens);
        var count = 0;
        Measure(value ?? [], depth: 0, ref count);
        return value;
    }

    /// <summary>The value that a variable would have on an element that declared it so.</summary>
    public ValueList<CssToken>? ValueIfDeclared(
        ElementState state,
        string name,
        ValueList<CssToken> tokens,
        ValueContext context
    )
    {
        var raw = new RawDeclaration(Start: 0, name, tokens, IsImportant: false);
        var declaration = DeclarationParser.Unparsed(raw, SourceText.None, longhand: null);
        return ValueOf(state, name, declaration, context)
            ?? sheets.Rules.Registered.GetValueOrDefault(name)?.Initial;
    }

    /// <summary>A value as it is mixed: only a registered variable has a type.</summary>
    public TypedValue Typed(string name, ValueList<CssToken>? value)
    {
        var syntax = sheets.Rules.Registered.GetValueOrDefault(name)?.Syntax ?? PropertySyntax.Universal;
        return syntax.Read(value ?? [], Context) ?? PropertySyntax.Universal.Read(value ?? [], Context)!;
    }

    /// <summary>A few variables that each use the last one twice can otherwise fill any memory.</summary>
    private void Measure(ValueList<CssToken> tokens, int depth, ref int count)
    {
        foreach (var token in tokens)
        {
            budget.Limits.CheckSoFar(Limit.CssDepth, depth);
            budget.Limits.CheckSoFar(Limit.CssTokens, ++count);
            Measure(token.Children, depth + 1, ref count);
        }
    }

    private ValueList<CssToken>? LookUp(ElementState? state, string name)
    {
        var registered = sheets.Rules.Registered.GetValueOrDefault(name);
        var isInherited = registered?.IsInherited != false;
        var scope = state?.Variables;
        while (scope is not null && (isInherited || scope.Owner == state))
        {
            if (scope.Own.TryGetValue(name, out var value))
            {
                return value ?? registered?.Initial;
            }

            scope = scope.Outer;
        }

        return registered?.Initial;
    }

    /// <summary>Stores the variable's value. Fails if that would close a cycle.</summary>
    private bool TryResolve(ElementState state, string name, Declaration declaration)
    {
        budget.Limits.CheckSoFar(Limit.CssTerms, _resolving.Count);

        // Every variable in a cycle is invalid, whatever its fallbacks.
        // https://www.w3.org/TR/css-variables-1/#cycles
        var startOfCycle = _resolving.IndexOf(name);
        if (startOfCycle >= 0)
        {
            _cyclic.UnionWith(_resolving[startOfCycle..]);
            return false;
        }

        _resolving.Add(name);
        var value = ValueOf(state, name, declaration, Context);
        _resolving.RemoveAt(_resolving.Count - 1);
        state.Variables!.Own[name] = _cyclic.Contains(name) ? null : value;
        return true;
    }

    private ValueList<CssToken>? ValueOf(
        ElementState state,
        string name,
        Declaration declaration,
        ValueContext context
    )
    {
        var registered = sheets.Rules.Registered.GetValueOrDefault(name);
        if (declaration.Keyword != WideKeyword.None)
        {
            return ByKeyword(declaration.Keyword);
        }

        var value = declaration.HasVariables ? Substitute(state, declaration.Tokens) : declaration.Tokens;
        if (registered is null || registered.Syntax == PropertySyntax.Universal)
        {
            return value;
        }

        // A value that does not fit the syntax is invalid at computed-value time.
        var computed = value is { } tokens ? registered.Syntax.Compute(tokens, context) : null;
        return computed ?? ByKeyword(WideKeyword.Unset);

        ValueList<CssToken>? ByKeyword(WideKeyword keyword) =>
            keyword switch
            {
                WideKeyword.Initial => null,
                WideKeyword.Inherit => LookUp(state.Parent, name),

                // The other keywords inherit too, unless @property says that this variable does not.
                _ => registered?.IsInherited == false ? null : LookUp(state.Parent, name),
            };
    }

    /// <summary>See https://www.w3.org/TR/css-variables-1/#substitute-a-var.</summary>
    private ValueList<CssToken>? Replace(ElementState state, ValueList<CssToken> tokens)
    {
        budget.Check();
        var result = new List<CssToken>(tokens.Count);
        foreach (var token in tokens)
        {
            budget.Limits.CheckSoFar(Limit.CssTokens, result.Count);
            if (!TryAppend(state, token, result))
            {
                return null;
            }
        }

        return new ValueList<CssToken>([.. result]);
    }

    private bool TryAppend(ElementState state, CssToken token, List<CssToken> result)
    {
        if (token.IsFunction("var") || token.IsFunction("env"))
        {
            if (Referenced(state, token) is not { } value)
            {
                return false;
            }

            if (!value.IsEmpty)
            {
                result.Add(value[0] with { FollowsSpace = token.FollowsSpace });
                result.AddRange(value.Span[1..]);
            }

            return true;
        }

        if (token.Children.IsEmpty)
        {
            result.Add(token);
            return true;
        }

        if (Replace(state, token.Children) is not { } children)
        {
            return false;
        }

        result.Add(token with { Children = children });
        return true;
    }

    private ValueList<CssToken>? Referenced(ElementState state, CssToken reference)
    {
        var arguments = reference.Children;
        var hasFallback = arguments is [_, { Text: "," }, ..];
        if (arguments is not [{ Kind: CssTokenKind.Ident } name, ..] || (arguments.Count > 1 && !hasFallback))
        {
            return null;
        }

        var value = reference.Name == "var" ? Find(state, name.Text) : EnvironmentVariable(name.Text);
        if (value is null && hasFallback)
        {
            return Replace(state, arguments.Slice(2..));
        }

        return value;
    }

    /// <summary>A frame has no notch or rounded corners, so all of it is safe.</summary>
    private static ValueList<CssToken>? EnvironmentVariable(string name)
    {
        if (!name.StartsWith("safe-area-inset-", StringComparison.Ordinal))
        {
            return null;
        }

        return CssTokenizer.ReadOwn("0px");
    }
}
