using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Sheets;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Cascade;

/// <summary>Computes custom properties, and puts their values in the place of <c>var()</c>.</summary>
internal sealed class VariableResolver(DocumentSheets sheets, Budget budget)
{
    private readonly List<string> _resolving = [];
    private readonly HashSet<string> _cyclic = [];
    private Dictionary<string, Declaration> _pending = [];

    /// <summary>Sets the element's variables, keeping the object that it has if nothing differs.</summary>
    public void Compute(ElementState state, Dictionary<string, Declaration> declared)
    {
        var former = state.Variables;
        state.Variables =
            declared.Count == 0 ? state.Parent?.Variables : new(state, state.Parent?.Variables, []);
        if (declared.Count == 0)
        {
            return;
        }

        _cyclic.Clear();
        _pending = declared;
        foreach (var name in declared.Keys)
        {
            Find(state, name);
        }

        _pending = [];
        state.Variables = former?.HasSameValues(state.Variables!) == true ? former : state.Variables;
    }

    public ValueList<CssToken>? Find(ElementState state, string name) =>
        _pending.TryGetValue(name, out var declaration) && !state.Variables!.Own.ContainsKey(name)
            ? Resolve(state, name, declaration)
            : Look(state, name);

    /// <summary>Null if a variable has neither a value nor a fallback.</summary>
    public ValueList<CssToken>? Substitute(ElementState state, ValueList<CssToken> tokens)
    {
        var value = Replace(state, tokens);
        var count = 0;
        Measure(value ?? [], depth: 0, ref count);
        return value;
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

    private ValueList<CssToken>? Look(ElementState? state, string name)
    {
        var registered = sheets.Rules.Registered.GetValueOrDefault(name);
        var isInherited = registered?.IsInherited != false;
        for (
            var scope = state?.Variables;
            scope is not null && (isInherited || scope.Owner == state);
            scope = scope.Outer
        )
        {
            if (scope.Own.TryGetValue(name, out var value))
            {
                return value ?? registered?.Initial;
            }
        }

        return registered?.Initial;
    }

    private ValueList<CssToken>? Resolve(ElementState state, string name, Declaration declaration)
    {
        budget.Limits.CheckSoFar(Limit.CssTerms, _resolving.Count);
        if (_resolving.IndexOf(name) is >= 0 and var start)
        {
            _cyclic.UnionWith(_resolving[start..]);
            return null;
        }

        _resolving.Add(name);
        var value = declaration.Keyword switch
        {
            WideKeyword.None => declaration.HasVariables
                ? Substitute(state, declaration.Tokens)
                : declaration.Tokens,
            WideKeyword.Initial => null,
            not WideKeyword.Inherit
                when sheets.Rules.Registered.GetValueOrDefault(name)?.IsInherited == false => null,
            _ => Look(state.Parent, name),
        };
        _resolving.RemoveAt(_resolving.Count - 1);
        state.Variables!.Own[name] = _cyclic.Contains(name) ? null : value;
        return Look(state, name);
    }

    private ValueList<CssToken>? Replace(ElementState state, ValueList<CssToken> tokens)
    {
        budget.Check();
        var result = new List<CssToken>(tokens.Count);
        foreach (var token in tokens)
        {
            budget.Limits.CheckSoFar(Limit.CssTokens, result.Count);
            var isReference = token.IsFunction("var") || token.IsFunction("env");
            if (!isReference && token.Children.IsEmpty)
            {
                result.Add(token);
            }
            else if (
                (isReference ? Referenced(state, token) : Replace(state, token.Children)) is not { } inner
            )
            {
                return null;
            }
            else if (!isReference)
            {
                result.Add(token with { Children = inner });
            }
            else if (!inner.IsEmpty)
            {
                result.Add(inner[0] with { FollowsSpace = token.FollowsSpace });
                result.AddRange(inner.Span[1..]);
            }
        }

        return new ValueList<CssToken>([.. result]);
    }

    private ValueList<CssToken>? Referenced(ElementState state, CssToken reference)
    {
        if (
            reference.Children
            is not ([{ Kind: CssTokenKind.Ident }] or [{ Kind: CssTokenKind.Ident }, { Text: "," }, ..])
        )
        {
            return null;
        }

        var name = reference.Children[0].Text;
        var value =
            reference.Name == "var" ? Find(state, name)
            : name.StartsWith("safe-area-inset-", StringComparison.Ordinal) ? CssTokenizer.ReadOwn("0px")
            : (ValueList<CssToken>?)null;
        return value ?? (reference.Children.Count > 1 ? Replace(state, reference.Children.Slice(2..)) : null);
    }
}
