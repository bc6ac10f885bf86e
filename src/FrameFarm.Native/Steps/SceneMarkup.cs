using System.Text;
using AngleSharp.Dom;
using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Html.Documents;
using FrameFarm.Native.Templates;

namespace FrameFarm.Native.Steps;

/// <summary>Reads scenes, and puts their HTML and CSS into the document.</summary>
/// <param name="folder">That of the story's file, as errors should show it.</param>
internal sealed class SceneMarkup(StoryBuilder story, IResourceSource files, string folder)
{
    private readonly Dictionary<string, Datum> _files = [];
    private readonly HashSet<string> _styles = [];

    /// <param name="scene">A scene's fields, or just the name of its file.</param>
    public SceneSource Read(Datum scene)
    {
        var own = scene.IsObject ? scene : null;
        var fileName = own is null ? scene : own["file"];
        var file = fileName is null ? null : ReadFile(fileName);

        // A file's variables are its defaults, so one that the story has already stands.
        var defaults = (file?.FieldsOf("vars") ?? []).Where(variable =>
            story.Evaluator.Scope.Find(variable.Key) is null
        );
        var variables = new Dictionary<string, Value>();
        foreach (var (variable, value) in defaults.Concat(own?.FieldsOf("vars") ?? []))
        {
            variables[variable] = story.Evaluator.Variable(value);
        }

        return new SceneSource(scene, own, file, variables);
    }

    public IElement AddScene(IElement parent, string className, SceneSource source, string? id) =>
        AddBox(parent, className, source["html"], box =>
        {
            if (id is not null)
            {
                box.SetAttribute("data-scene", id);
            }

            AddStyles(source.File?["css"]);
            AddStyles(source.Own?["css"]);
        });

    /// <summary>Appends an element that holds a template, filled from the variables as they stand.</summary>
    public IElement AddBox(
        IElement parent,
        string className,
        Datum? template,
        Action<IElement>? finish = null
    )
    {
        var html = template is null ? "" : TemplateReader.Html(template, story);
        var box = story.Document.Page.Document.CreateElement("div");
        story.Document.Change(() =>
        {
            box.ClassName = className;
            parent.AppendChild(box);
            story.Document.Page.SetHtml(box, html);
            finish?.Invoke(box);
        });
        return box;
    }

    /// <summary>A scene that is used many times adds its styles only once.</summary>
    private void AddStyles(Datum? sheets)
    {
        var document = story.Document.Page.Document;
        foreach (var css in sheets?.OneOrMany ?? [])
        {
            if (_styles.Add(css.Text))
            {
                var style = document.Head!.AppendChild(document.CreateElement("style"));
                style.TextContent = css.Text;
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
        var text = Encoding.UTF8.GetBytes(TextFile.Decode(bytes.Span, shownAs));
        var scene = path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
            ? JsonReader.Read(text, shownAs, story.Document.Budget)
            : YamlReader.Read(text, shownAs, story.Document.Budget);
        scene.AllowOnly(NativeFields.SceneFile, "a scene's file");
        _files[path] = scene;
        return scene;
    }

    private string WhyMissing(string path) =>
        files.Explain(path) is { } reason
            ? $"{path} {reason}"
            : $"There is no file {path}. Give its path from the story's folder.";
}
