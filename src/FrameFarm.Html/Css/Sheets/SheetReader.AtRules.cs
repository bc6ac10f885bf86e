using FrameFarm.Html.Collections;
using FrameFarm.Html.Css.Selectors;
using FrameFarm.Html.Css.Syntax;
using FrameFarm.Html.Css.Values;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;

namespace FrameFarm.Html.Css.Sheets;

// Reads the at-rules: conditions, layers, scopes, imports and the things that a sheet defines.
internal sealed partial class SheetReader
{
    /// <summary>
    /// At-rules that change nothing in a picture, or that are warned of where they are used.
    /// </summary>
    private const string IdleRules =
        "charset namespace page view-transition counter-style font-feature-values "
        + "font-palette-values position-try viewport -moz-* -ms-* -o-*";

    /// <summary>Moves past a function of this name if one is next, and gives what is inside it.</summary>
    private static ValueList<CssToken>? TakeArguments(ValueReader reader, string function) =>
        reader.Next?.IsFunction(function) == true ? reader.Take(CssTokenKind.Function)?.Children : null;

    /// <param name="path">As in <c>theme.dark</c>, or empty for a layer without a name.</param>
    private CascadeLayer LayerNamed(ValueList<CssToken> path, CascadeLayer within)
    {
        if (path.IsEmpty)
        {
            return within.Child(name: null);
        }

        var layer = within;
        foreach (var name in path.Split('.'))
        {
            if (layer.Depth >= budget.Limits[Limit.CssDepth])
            {
                throw budget.Limits.Refusal(Limit.CssDepth);
            }

            layer = layer.Child(name.ToCss());
        }

        return layer;
    }

    private void ReadAtRule(AtRule rule, RuleScope scope)
    {
        var place = scope.PlaceOf(rule);
        switch (rule.Name, rule.Block)
        {
            case ("media" or "supports", { } block):
                if (ConditionHolds(rule, place))
                {
                    ReadGroup(block, scope);
                }

                break;
            case ("container", { } block):
                ReadContainerRule(rule, block, scope);
                break;
            case ("starting-style", { } block):
                var starting = (scope.Condition ?? new RuleCondition()) with { IsStarting = true };
                ReadGroup(block, scope with { Condition = starting });
                break;
            case ("scope", { } block):
                ReadScopeRule(rule, block, scope);
                break;
            case ("layer", { } block):
                ReadGroup(block, scope with { Layer = LayerNamed(rule.Prelude, scope.Layer) });
                break;
            case ("layer", null):
                // Naming the layers is all that it takes to fix their order.
                foreach (var path in rule.Prelude.Split(','))
                {
                    LayerNamed(path, scope.Layer);
                }

                break;
            case ("font-face", { } block):
                if (FontFaceReader.Read(block, place, warnings, budget) is { } face)
                {
                    rules.FontFaces.Add(face);
                }

                break;
            case ("keyframes" or "-webkit-keyframes", { } block) when rule.Prelude is [var name]:
                rules.Keyframes[name.Text] = AtRules.Keyframes(block, scope.Source, budget);
                break;
            case ("property", { } block) when rule.Prelude is [var name]:
                Register(name.Text, block, place);
                break;
            case ("import", _):
                Warn(place, "@import is ignored here. Move it above the other rules of its sheet.");
                break;
            case var _ when !NamePatterns.Match(IdleRules, rule.Name):
                Warn(place, $"@{rule.Name} is not supported, and is ignored with all that is inside it.");
                break;
        }
    }

    private void Register(string name, ValueList<CssToken> block, SourcePlace place)
    {
        var context = new ValueContext(new Surroundings { Viewport = viewport }, budget);
        if (AtRules.Property(block, context) is { } property)
        {
            rules.Registered[name] = property;
        }
        else
        {
            Warn(
                place,
                $"@property {name} is ignored. It needs a syntax in quotes, inherits, and an initial-value that fits."
            );
        }
    }

    private void ReadContainerRule(AtRule rule, ValueList<CssToken> block, RuleScope scope)
    {
        var queries = new List<ContainerQuery>();
        foreach (var written in rule.Prelude.Split(','))
        {
            if (ContainerQuery.Read(written, budget) is { } query)
            {
                queries.Add(query);
            }
            else
            {
                var message =
                    $"The container query '{written.Describe()}' is not understood, and counts as false.";
                Warn(scope.PlaceOf(rule), message);
            }
        }

        var outer = scope.Condition ?? new RuleCondition();
        var condition = outer with { Containers = [.. outer.Containers, [.. queries]] };
        ReadGroup(block, scope with { Condition = condition });
    }

    private void ReadScopeRule(AtRule rule, ValueList<CssToken> block, RuleScope scope)
    {
        if (StyleScope.Read(rule.Prelude, scope.Selectors, rules.Reach, budget) is not { } inner)
        {
            Warn(
                scope.PlaceOf(rule),
                $"The scope '{rule.Prelude.Describe()}' is not valid, so its rules are ignored."
            );
            return;
        }

        rules.HasImpliedScope |= inner.Roots is null;
        inner = inner with { Owner = Owner, Outer = scope.Scope };
        ReadStatements(
            BlockParser.ReadContents(block),
            scope with
            {
                Selectors = StyleScope.Parents,
                Scope = inner,
            }
        );
    }

    private bool ConditionHolds(AtRule rule, SourcePlace place) =>
        rule.Name == "media"
            ? _media.Match(rule.Prelude, place)
            : SupportsQueries.Match(rule.Prelude, budget);

    /// <summary>A group that is nested in a style rule may hold declarations as well as rules.</summary>
    private void ReadGroup(ValueList<CssToken> block, RuleScope scope)
    {
        var statements =
            scope.Selectors is null || scope.Selectors == StyleScope.Parents
                ? BlockParser.ReadRules(block)
                : BlockParser.ReadContents(block);
        ReadStatements(statements, scope);
    }

    /// <summary><c>@import url [layer | layer(name)] [supports(condition)] [media queries]</c>.</summary>
    private void Import(AtRule rule, RuleScope scope)
    {
        var place = scope.PlaceOf(rule);
        var reader = ValueReader.Alone(rule.Prelude, budget);
        if ((reader.String() ?? reader.Url()) is not { } url)
        {
            Warn(place, "@import needs a URL or a path in quotes, and is ignored.");
            return;
        }

        var layerPath = reader.Take("layer") ? [] : TakeArguments(reader, "layer");
        if (TakeArguments(reader, "supports") is { } query)
        {
            var inBrackets = new CssToken(CssTokenKind.Parentheses, "") { Children = query };
            if (!SupportsQueries.Match([inBrackets], budget))
            {
                return;
            }
        }

        if (_media.Match(reader.TakeRest(), place))
        {
            var layer = layerPath is { } path ? LayerNamed(path, scope.Layer) : scope.Layer;
            ReadFile(Resources.Resolve(scope.Source.Folder, url), place, layer);
        }
    }
}
