using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Limits;
using FrameFarm.Native.Templates;

namespace FrameFarm.Native.Steps;

/// <summary>
/// Reads <c>each</c> and <c>if</c>, which say how often a scene or a step is there: as if it were written out
/// once for each item, or not at all.
/// </summary>
internal sealed class Repeater(NativeCompiler compiler)
{
    public static readonly string[] Fields = ["if", "each", "as"];

    private readonly Evaluator _evaluator = compiler.Story.Evaluator;

    /// <summary>For a reader who knows nothing of these fields.</summary>
    public static Datum Without(Datum step) =>
        step.Derive(
            new OrderedDictionary<string, Datum>(step.Fields.Where(field => !Fields.Contains(field.Key)))
        );

    /// <summary>
    /// Reads a scene or a step once for each time that it is there, with its item's variables set.
    /// </summary>
    /// <param name="skip">Is told of the times that <c>if</c> leaves out.</param>
    public void Run(Datum? owner, Action<Round> read, Action<Round>? skip = null)
    {
        if (owner is not { IsObject: true })
        {
            read(Round.Only);
            return;
        }

        foreach (var round in RoundsOf(owner))
        {
            _evaluator.Scope.With(round.Variables, () => (Holds(owner) ? read : skip)?.Invoke(round));
        }
    }

    private IEnumerable<Round> RoundsOf(Datum owner)
    {
        var alias = AliasIn(owner);
        if (!owner.Fields.ContainsKey("each"))
        {
            yield return Round.Only;
            yield break;
        }

        var each = owner.Required("each");
        var items = ItemsOf(each);
        each.Check(_evaluator.Limits, Limit.Steps, items.Count);
        foreach (var (index, item) in items.Index())
        {
            var variables = new Dictionary<string, Value> { ["item"] = item, ["index"] = index };
            if (alias is not null)
            {
                variables[alias] = item;
                variables[$"{alias}Index"] = index;
            }

            compiler.CountStep(each);
            compiler.Pages.NoteVariables(variables.Keys);
            compiler.Story.Curves.Forget();
            yield return new Round(index, variables);
        }
    }

    private static string? AliasIn(Datum owner)
    {
        if (owner["as"] is not { } alias)
        {
            return null;
        }

        if (!owner.Fields.ContainsKey("each"))
        {
            throw alias.ErrorAtName("\"as\" names the item of an \"each\", and there is none. Add one.");
        }

        var isName =
            alias.Text is [not (>= '0' and <= '9'), ..]
            && alias.Text.All(letter => char.IsLetterOrDigit(letter) || letter == '_');
        return isName ? alias.Text : throw alias.Mismatch("a variable's name, such as town");
    }

    private IReadOnlyList<Value> ItemsOf(Datum each)
    {
        if (each.IsList)
        {
            return [.. _evaluator.SettleWhole(each).Items.Select(item => item.ToValue(asTyped: true))];
        }

        if (!_evaluator.IsComputed(each))
        {
            throw each.Mismatch("a list, such as [a, b], =towns or \"{{towns}}\"");
        }

        return _evaluator.Evaluate(each) switch
        {
            ListValue(var items) => items,

            // An empty cell of a table has no items.
            TextValue("") => [],
            TextValue => throw each.Error(
                "This gives text, not a list. To cut it up, write =split(name, ',')."
            ),
            var other => throw each.Error($"This gives {other.Kind}, not a list. Put the items in [...]."),
        };
    }

    private bool Holds(Datum owner)
    {
        if (!owner.Fields.ContainsKey("if"))
        {
            return true;
        }

        var condition = owner.Required("if");
        var value = _evaluator.Evaluate(condition);

        // Words of the author's own, as in "vip" or "{{plan}} == gold", would be true whatever the variables.
        var isOneValue = Evaluator.IsExpression(condition) || IsOnlyTags(condition);
        if (!isOneValue && value is not TextValue("") && Truth.NumberIn(value) is null)
        {
            throw condition.Mismatch(
                "true, false, one variable as in \"{{vip}}\", or an expression as in \"=plan == 'gold'\""
            );
        }

        return Truth.Of(value);
    }

    /// <summary>Words inside a section come and go with it, so they do not count.</summary>
    private bool IsOnlyTags(Datum condition) =>
        _evaluator.IsTemplate(condition)
        && !TemplateParser.Parse(condition.Text, _evaluator.Budget).OfType<TemplatePart.Literal>().Any();
}

/// <summary>One of the times that a scene or a step is there.</summary>
/// <param name="Index">That of its item, or null without an <c>each</c>.</param>
internal sealed record Round(int? Index, IReadOnlyDictionary<string, Value> Variables)
{
    public static Round Only { get; } = new(null, new Dictionary<string, Value>());
}
