using System.Text.Json.Nodes;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.Compiling.Inputs;

/// <summary>What a story says of its variables: their types in <c>inputs</c>, and its <c>vars</c>.</summary>
internal sealed class DeclaredVariables
{
    private static readonly string[] Fields = ["type", "description", "required", "default"];

    private static readonly Dictionary<string, InputType> Types = new()
    {
        ["text"] = InputType.Text,
        ["number"] = InputType.Number,
        ["boolean"] = InputType.Boolean,
        ["colour"] = InputType.Colour,
        ["color"] = InputType.Colour,
        ["list"] = InputType.List,
        ["image"] = InputType.Image,
        ["clip"] = InputType.Clip,
        ["sound"] = InputType.Sound,
    };

    private readonly OrderedDictionary<string, InputDeclaration> _inputs = [];
    private readonly OrderedDictionary<string, Datum> _defaults = [];

    /// <exception cref="StoryException">A declaration is wrong, or a default is not of its type.</exception>
    public DeclaredVariables(Datum story, Budget budget)
    {
        foreach (var (name, place) in story.FieldsOf("inputs"))
        {
            budget.Check();
            _inputs[name] = Read(name, place, story["vars"]?[name], budget);
        }

        // A plain value needs no other variable, so it comes first, for any expression to use.
        foreach (var (name, input) in _inputs.Where(one => !Evaluator.IsFormula(one.Value.Default)))
        {
            _defaults[name] = input.Default ?? input.Place.Derive(InputValues.EmptyOf(input.Input.Type));
        }

        foreach (var section in story.Fields.Keys.Where(field => field is "inputs" or "vars"))
        {
            foreach (var (name, value) in story.FieldsOf(section))
            {
                var isInVars = story["vars"]?[name] is not null;
                if (section == "vars" || !isInVars)
                {
                    _defaults.TryAdd(name, _inputs.GetValueOrDefault(name)?.Default ?? value);
                }
            }
        }
    }

    /// <summary>What each holds unless it is set from outside, in the order of evaluation.</summary>
    public IReadOnlyDictionary<string, Datum> Defaults => _defaults;

    /// <summary>Those in <c>inputs</c>, and then those that are only in <c>vars</c>.</summary>
    public IEnumerable<StoryInput> All
    {
        get
        {
            var onlyInVars = _defaults.Where(variable => !_inputs.ContainsKey(variable.Key));
            return _inputs
                .Values.Select(declaration => declaration.Input)
                .Concat(onlyInVars.Select(one => new StoryInput(one.Key) { Default = Shown(one.Value) }));
        }
    }

    /// <summary>Brings the values from outside to their types, and takes out those that are blank.</summary>
    /// <exception cref="StoryException">A value is wrong, or a required one is missing.</exception>
    public void Settle(GivenVariables given, IResourceSource files, Budget budget)
    {
        var checker = new InputFiles(files, budget);
        var undeclared = given.Values.Keys.Where(name => !_defaults.ContainsKey(name)).ToList();
        var bySpelling = undeclared.ToLookup(Spelling.Plain);
        foreach (var (name, (input, place, _)) in _inputs)
        {
            budget.Check();
            var spellings = bySpelling[Spelling.Plain(name)].Prepend(name);
            var givenName = spellings.FirstOrDefault(given.Values.ContainsKey) ?? name;
            var value = given.Values.GetValueOrDefault(givenName);
            if (value is null || GivenVariables.IsBlank(value))
            {
                given.Replace(givenName, name, value: null);
                if (input.IsRequired)
                {
                    throw InputValues.Refusal(name, place, WhyMissing(name, value, undeclared));
                }

                continue;
            }

            if (input.Type is { } type)
            {
                value = InputValues.Convert(name, type, value, place, budget);
                if (type is InputType.Image or InputType.Clip or InputType.Sound)
                {
                    value = value.Derive(checker.Check(name, type, value.Text, place));
                }
            }

            given.Replace(givenName, name, value);
        }
    }

    /// <summary>
    /// A command line and a CSV file have only text, so a variable with no type follows its default.
    /// </summary>
    public void MatchDefaults(Scope scope)
    {
        foreach (var (name, fallback) in _defaults)
        {
            var column = scope.ColumnLike(name);
            var givenName = column is null || _defaults.ContainsKey(column) ? name : column;
            if (
                scope.Find(givenName) is TextValue(var text)
                && InputValues.LikeDefault(text, fallback, scope.Budget) is { } value
            )
            {
                StoryVariables.Set(scope, givenName, value, fallback);
            }
        }
    }

    private static string WhyMissing(string name, Datum? value, List<string> undeclared)
    {
        if (value is not null)
        {
            return "is required, but it is empty. Give it a value.";
        }

        return Spelling.Nearest(name, undeclared) is { } misspelt
            ? $"is required, but it is not set. Is \"{misspelt}\" meant to be it?"
            : $"is required, but it is not set. Give it a value, as with --var {name}=... or a column.";
    }

    private static InputDeclaration Read(string name, Datum place, Datum? inVars, Budget budget)
    {
        // The name of a type alone is short for {type: name}.
        var fields = place.IsObject ? place : null;
        fields?.AllowOnly(Fields, "an input");
        var typeName = fields is null && place.Content is not null ? place : fields?["type"];
        InputType? type = typeName is null ? null : TypeOf(typeName);

        var fallback = DefaultOf(fields, inVars);
        if (type is { } known && fallback is not null && !Evaluator.IsFormula(fallback))
        {
            fallback =
                GivenVariables.IsBlank(fallback) && known != InputType.Text
                    ? null
                    : InputValues.Convert(name, known, fallback, fallback, budget);
        }

        var input = new StoryInput(name)
        {
            Type = type,
            Description = fields?["description"]?.Text,
            IsRequired = fields?["required"]?.Flag ?? false,
            Default = Shown(fallback),
        };
        return new InputDeclaration(input, place, fallback);
    }

    private static Datum? DefaultOf(Datum? fields, Datum? inVars)
    {
        if (fields?.Fields.GetValueOrDefault("default") is not { } own)
        {
            return inVars;
        }

        if (own.Content is null)
        {
            throw own.Empty();
        }

        return inVars is null
            ? own
            : throw own.Error("This has a value in \"vars\" too. Remove one of them.");
    }

    private static InputType TypeOf(Datum name) =>
        Types.TryGetValue(name.Text, out var type)
            ? type
            : throw name.Error($"\"{name.Text}\" is not a type. {Spelling.Suggest(name.Text, Types.Keys)}");

    private static JsonNode? Shown(Datum? value) =>
        Evaluator.IsExpression(value) ? null : value?.ToJsonNode();

    /// <param name="Default">Of the input's type, unless it is an expression or a template.</param>
    private sealed record InputDeclaration(StoryInput Input, Datum Place, Datum? Default);
}
