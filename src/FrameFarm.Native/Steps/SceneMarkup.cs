using System.Text;
using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Html.Documents;
using FrameFarm.Native.Styles;

namespace FrameFarm.Native.Steps;

/// <summary>Reads scenes, and puts their HTML and CSS into the document.</summary>
/// <param name="folder">That of the story's file, as errors should show it.</param>
internal sealed class SceneMarkup(StoryBuilder story, IResourceSource files, string folder)
{
    private readonly Dictionary<string, Datum> _files = [];
    private readonly HashSet<string> _styles = [];
    private readonly SceneScopes _scopes = new(story.Document.Budget);

    /// <param name="scene">A scene's fields, or just the name of its file.</param>
    public SceneSource Read(Datum scene)
    {
        var own = scene.IsObject ? scene : null;
        var fileName = own is null ? scene : own["file"];
        var file = fileName is null ? null : ReadFile(story.Evaluator.Settle(fileName));

        // A file's variables are its defaults, so one that the story has already stands.
        var defaults = (file?.FieldsOf("vars") ?? []).Where(variable =>
            story.Evaluator.Scope.Find(variable.Key) is null
        );
        var variables = new Dictionary<string, Value>();
        foreach (var (variable, value) in defaults.Concat(own?.FieldsOf("vars") ?? []))
        {
            variables[variable] = story.Evaluator.Argument(value, story.Evaluator.Variable);
        }

        return new SceneSource(scene, own, file, variables);
    }

    public IElement AddScene(IElement parent, string className, SceneSource source, string? id)
    {
        var html = Filled(source["html"]);
        var isScoped = story.Evaluator.Settle(source["scoped"])?.Flag ?? false;
        var written = new[] { source.File?["css"], source.Own?["css"] }
            .SelectMany(css => css?.OneOrMany ?? [])
            .ToList();
        var sheets = written.ConvertAll(CssIn);
        return AddBox(parent, className, html, box =>
        {
            new SceneOrigin(source.Place).GiveTo(box);
            if (source.File?["html"] is { } markup && markup == source["html"] && IsHtml(markup.File))
            {
                TakeAttributesOfBody(html!.Html, box);
            }

            if (id is not null)
            {
                box.SetAttribute("data-scene", id);
            }

            if (isScoped)
            {
                new LinkedSheets(files, story.Document.Budget).Inline(box);
                sheets = _scopes.Confine(box, [.. box.QuerySelectorAll("style")], sheets);
            }
            else if (box.QuerySelectorAll("style[scoped]") is { Length: > 0 } confined)
            {
                _scopes.Confine(box, [.. confined], sheets: []);
            }

            AddStyles(sheets, written);
        });
    }

    /// <summary>Appends an element that holds a template, filled from the variables as they stand.</summary>
    public IElement AddBox(IElement parent, string className, Datum? template) =>
        AddBox(parent, className, Filled(template), finish: null);

    private static bool IsHtml(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".HTML" or ".HTM";

    private string CssIn(Datum css)
    {
        // Braces straight after a quote are likely to be text, as in content: "{{".
        if (
            css.Text is ['=', ..] or ['{', '{', ..]
            || css.Text.Contains(" {{", StringComparison.Ordinal)
            || css.Text.Contains(":{{", StringComparison.Ordinal)
        )
        {
            story.Document.Warn(
                css,
                "CSS is not a template: set style=\"--x: {{x}}\" in the HTML, and use var(--x)."
            );
        }

        return css.Text;
    }

    private WrittenMarkup? Filled(Datum? template) =>
        template is null ? null : new WrittenMarkup(template, story.Evaluator);

    /// <summary>
    /// The scene stands in for a whole document's <c>html</c> and <c>body</c>, whose tags are dropped when it
    /// is put in a box.
    /// </summary>
    private void TakeAttributesOfBody(string html, IElement box)
    {
        var document = Markup.Parse(html, story.Document.Budget);
        foreach (
            var attribute in document
                .DocumentElement.Attributes.Concat(document.Body?.Attributes ?? Enumerable.Empty<IAttr>())
                .ToList()
        )
        {
            if (attribute.Name == "class")
            {
                box.ClassName += $" {attribute.Value}";
            }
            else if (
                attribute.Name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-')
                && char.IsAsciiLetter(attribute.Name[0])
            )
            {
                box.SetAttribute(attribute.Name, attribute.Value);
            }
        }
    }

    private IElement AddBox(IElement parent, string className, WrittenMarkup? html, Action<IElement>? finish)
    {
        var box = story.Document.Page.Document.CreateElement("div");
        story.Document.Change(() =>
        {
            box.ClassName = className;
            parent.AppendChild(box);
            story.Document.Page.SetHtml(box, html?.Html ?? "");
            html?.Mark(box);
            finish?.Invoke(box);
        });
        return box;
    }

    /// <summary>A scene that is used many times adds its styles only once.</summary>
    /// <param name="written">The field that each sheet comes from.</param>
    private void AddStyles(List<string> sheets, List<Datum> written)
    {
        var document = story.Document.Page.Document;
        foreach (var (css, field) in sheets.Zip(written))
        {
            if (_styles.Add(css))
            {
                var style = document.CreateElement("style");
                new WrittenSheet(field).GiveTo(style);
                document.Head!.AppendChild(style);
                style.TextContent = css;
            }
        }
    }

    private Datum ReadFile(Datum name)
    {
        var path = name.Text.Replace('\\', '/');
        if (_files.TryGetValue(path, out var known))
        {
            return known;
        }

        var bytes = files.Read(path) ?? throw name.Error(WhyMissing(path));
        var shownAs = Path.Combine(folder, path);
        var scene = Parse(TextFile.Decode(bytes.Span, shownAs), shownAs);
        scene.AllowOnly(NativeFields.SceneFile, "a scene's file");
        _files[path] = scene;
        return scene;
    }

    private Datum Parse(string text, string path)
    {
        if (IsHtml(path))
        {
            if (string.IsNullOrWhiteSpace(text))
            {
                throw new Datum(null, path).Error("The file is empty.");
            }

            // Whoever writes a page means its styles for that page alone.
            var fields = new OrderedDictionary<string, Datum>
            {
                ["html"] = new(text, path) { Written = new WrittenScalar(text) },
                ["scoped"] = new(true, path),
            };
            return new Datum(fields, path);
        }

        var bytes = Encoding.UTF8.GetBytes(text);
        return path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
            ? JsonReader.Read(bytes, path, story.Document.Budget)
            : YamlReader.Read(bytes, path, story.Document.Budget);
    }

    private string WhyMissing(string path) =>
        files.Explain(path) is { } reason
            ? $"{path} {reason}"
            : $"There is no file {path}. Give its path from the story's folder.";
}
