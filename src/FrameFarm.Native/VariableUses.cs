using System.Text;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Native.Templates;
using FrameFarm.Stories;

namespace FrameFarm.Native;

/// <summary>
/// The variables that a story's data and its scenes' files name, found without compiling. What cannot be read
/// is passed over here, since compiling says what is wrong with it.
/// </summary>
internal sealed class VariableUses
{
    // csharpier-ignore
    private static readonly HashSet<string> BuiltIn =
    [
        "e", "pi", "deg2rad", "rad2deg", "fps", "frameWidth", "frameHeight", "width", "height", "item", "index",
        "elIndex", "elCount", "t", "v0", "v1", "vd", "vot", "vpt", "chart", "isTeleporting", "true", "false", "@index",
    ];

    /// <summary>What tasks and segments set, for the templates inside them.</summary>
    private static readonly HashSet<string> SetInSteps = ["i", "v", "n", "time", "duration"];

    private readonly OrderedDictionary<string, Need> _needs = [];
    private readonly HashSet<string> _declared = [];
    private readonly HashSet<string> _sections = [];
    private readonly HashSet<(string Path, Need Need)> _read = [];
    private readonly IResourceSource _files;
    private readonly Budget _budget;

    public VariableUses(Datum data, IResourceSource files, Budget budget)
    {
        _files = files;
        _budget = budget;
        Walk(data, new Context(Need.Always, IsInSteps: false));
    }

    /// <summary>How surely a name must be a variable of the story, from the least up.</summary>
    private enum Need
    {
        /// <summary>It may be a field of a section's item, or something that a task sets.</summary>
        Unsure,

        /// <summary>It is the name of a section, or stands under a condition.</summary>
        Sometimes,

        Always,
    }

    /// <summary>A script or a page is handed all the variables, and may read any of them.</summary>
    public bool HasScripts { get; private set; }

    /// <summary>Every name that a template or an expression has.</summary>
    public IEnumerable<string> Names => _needs.Keys;

    /// <summary>The variables that the story asks for, and that nothing in it gives a value.</summary>
    public IEnumerable<(string Name, bool IsRequired)> Unset =>
        _needs
            .Where(use => use.Value != Need.Unsure && !_declared.Contains(use.Key) && !IsBuiltIn(use.Key))
            .Select(use => (use.Key, use.Value == Need.Always));

    /// <summary>The names in its <c>inputs</c>, and in the <c>vars</c> of it, a scene or a task.</summary>
    public IReadOnlySet<string> Declared => _declared;

    public static bool IsBuiltIn(string name) => BuiltIn.Contains(name);

    /// <summary>Whether the story would change if a variable that it has done without were there.</summary>
    public bool MayDoWithout(string name) => _declared.Contains(name) || _sections.Contains(name);

    private static string RootOf(string name) => name.Split('.')[0];

    private void Walk(Datum datum, Context context)
    {
        _budget.Check();
        switch (datum.Content)
        {
            case string text when Expression.IsExpression(text):
                ReadExpression(text, context.IsInSteps ? Need.Unsure : context.Need);
                break;
            case string text:
                ReadTemplate(text, context.Need, context.IsInSteps);
                break;
            case List<Datum> items:
                items.ForEach(item => Walk(item, context));
                break;
            case OrderedDictionary<string, Datum> fields:
                var isConditional = fields.ContainsKey("if") || fields.ContainsKey("enabled");
                var inside = isConditional ? context with { Need = Need.Sometimes } : context;
                foreach (var (name, value) in fields)
                {
                    WalkField(name, value, name == "if" ? context : inside);
                }

                break;
        }
    }

    private void WalkField(string name, Datum value, Context context)
    {
        switch (name)
        {
            case "css":
                break;
            case "script":
                HasScripts = true;
                break;
            case "page":
                HasScripts = true;
                Walk(value, context);
                break;
            case "vars" or "inputs" when value.IsObject:
                ReadDeclarations(value, areInputs: name == "inputs", context);
                break;
            case "as" when value.Content is string alias:
                _declared.UnionWith([alias, $"{alias}Index"]);
                break;
            case "html" or "stage" when !value.IsObject && !Evaluator.IsExpression(value):
                // A section may open on one line of a list, and close on another.
                var lines = value.OneOrMany.Select(line => line.Content as string);
                ReadTemplate(string.Join('\n', lines), context.Need);
                break;
            case "file" or "scene" when value.Content is string path:
                Walk(value, context);
                ReadFile(path.Replace('\\', '/'), context);
                break;
            case "if" or "each":
                Walk(value, context with { IsInSteps = false });
                break;
            default:
                var areSteps = name is "steps" or "segments" or "transition" or "animations";
                Walk(value, areSteps ? context with { IsInSteps = true } : context);
                break;
        }
    }

    private void ReadDeclarations(Datum variables, bool areInputs, Context context)
    {
        foreach (var (name, declaration) in variables.Fields)
        {
            _declared.Add(RootOf(name));
            var value = areInputs && declaration.IsObject ? declaration["default"] : declaration;
            if (value?.Content is string text && Expression.IsExpression(text))
            {
                Walk(value, context);
            }
            else if (value?.Content is string template)
            {
                // A variable may be a template, and is text if that cannot be filled.
                ReadTemplate(template, Need.Unsure);
            }
        }
    }

    private void ReadFile(string path, Context context)
    {
        var extension = Path.GetExtension(path).ToUpperInvariant();
        var mayBeScene = extension is ".YAML" or ".YML" or ".JSON" or ".HTML" or ".HTM";
        try
        {
            if (!mayBeScene || !_read.Add((path, context.Need)) || _files.Read(path) is not { } content)
            {
                return;
            }

            var text = TextFile.Decode(content.Span, path);
            if (extension is ".HTML" or ".HTM")
            {
                ReadTemplate(text, context.Need);
                return;
            }

            var utf8 = Encoding.UTF8.GetBytes(text);
            var isJson = extension == ".JSON";
            var scene = isJson ? JsonReader.Read(utf8, path, _budget) : YamlReader.Read(utf8, path, _budget);
            Walk(scene, context with { IsInSteps = false });
        }
        catch (StoryException)
        {
            // Compiling reports it, with the place that names the file.
        }
    }

    private void ReadTemplate(string text, Need need, bool isInSteps = false)
    {
        HasScripts |= text.Contains("<script", StringComparison.OrdinalIgnoreCase);
        if (!text.Contains("{{", StringComparison.Ordinal))
        {
            return;
        }

        try
        {
            ReadParts(TemplateParser.Parse(text, _budget), need, isInSteps);
        }
        catch (Exception error) when (error is AnimationException or LimitException)
        {
            // Compiling reports it, with its place.
        }
    }

    private void ReadParts(List<TemplatePart> parts, Need need, bool isInSteps)
    {
        var atMostSometimes = need == Need.Always ? Need.Sometimes : need;
        foreach (var part in parts)
        {
            switch (part)
            {
                case TemplatePart.Insertion { IsExpression: true } expression:
                    ReadExpression(expression.Source, isInSteps ? Need.Unsure : need);
                    break;
                case TemplatePart.Insertion variable:
                    Note(
                        variable.Source,
                        isInSteps && SetInSteps.Contains(variable.Source) ? Need.Unsure : need
                    );
                    break;
                case TemplatePart.Section section:
                    _sections.Add(RootOf(section.Name));
                    Note(section.Name, atMostSometimes);
                    ReadParts(section.Parts, section.IsInverted ? atMostSometimes : Need.Unsure, isInSteps);
                    break;
            }
        }
    }

    private void ReadExpression(string expression, Need need)
    {
        var tokens = new ExpressionTokenizer(expression);
        var token = tokens.Next();
        var followsDot = false;
        while (token.Kind != TokenKind.End)
        {
            _budget.Check();
            var next = tokens.Next();
            var isCalled = next is { Kind: TokenKind.Symbol, Text: "(" };
            if (token.Kind == TokenKind.Name && !isCalled && !followsDot)
            {
                Note(token.Text, need);
            }

            followsDot = token is { Kind: TokenKind.Symbol, Text: "." };
            token = next;
        }
    }

    private void Note(string name, Need need)
    {
        if (
            RootOf(name) is { Length: > 0 } root
            && (!_needs.TryGetValue(root, out var known) || need > known)
        )
        {
            _needs[root] = need;
        }
    }

    /// <param name="IsInSteps">There, tasks and animations give expressions variables of their own.</param>
    private readonly record struct Context(Need Need, bool IsInSteps);
}
