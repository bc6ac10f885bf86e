using System.Globalization;
using FrameFarm.Animation.Expressions;
using FrameFarm.Bundles;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Formats;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories.Native;

/// <summary>A story in FrameFarm's own format, from YAML or JSON.</summary>
internal sealed class NativeStory : StorySource
{
    private const string DefaultStyles = """
        #story { position: absolute; left: 0; top: 0; overflow: hidden }
        .ff-stage, .ff-scene, .ff-nested { position: absolute; left: 0; top: 0; box-sizing: border-box; width: 100%; height: 100% }
        .ff-scene { display: none; overflow: hidden }
        .ff-placed { position: relative }
        """;

    private readonly OrderedDictionary<string, (Datum Place, string Css)> _sheets = [];

    public NativeStory(Datum file)
    {
        file.AllowOnly(NativeFields.Story, "a story");
        Place = file;
        Width = file["width"]?.WholeNumber(Limit.Width) ?? 1280;
        Height = file["height"]?.WholeNumber(Limit.Height) ?? 720;
        Rate = file["fps"] is { } fps ? FrameRates.Read(fps) : new FrameRate(30, 1);
        foreach (var (index, sheet) in (file["stylesheets"]?.OneOrMany ?? []).Index())
        {
            var url = string.Concat(
                sheet.Text.Select(letter =>
                    letter is '"' or '\\' or '\n' ? $"\\{(int)letter:x} " : $"{letter}"
                )
            );
            _sheets[$"stylesheets[{index}]"] = (sheet, $"@import \"{url}\";");
        }

        foreach (var (index, css) in (file["css"]?.OneOrMany ?? []).Index())
        {
            _sheets[$"css[{index}]"] = (css, css.Text);
        }
    }

    public override int Width { get; }

    public override int Height { get; }

    public override int Fps => (int)Math.Round(Rate.PerSecond);

    public override FrameRate Rate { get; }

    public override Datum Place { get; }

    /// <summary>Functions that only this story's expressions have.</summary>
    public IReadOnlyDictionary<string, ExpressionFunction> Functions { get; init; } =
        new Dictionary<string, ExpressionFunction>();

    public override IEnumerable<Datum> PluginIds => ListedPluginIds();

    public override PageSource PageAt(int width, int height)
    {
        var size = string.Create(CultureInfo.InvariantCulture, $"width: {width}px; height: {height}px");
        return new PageSource(
            $"<!DOCTYPE html><body><div id=\"story\" style=\"{size}\"></div>",
            "html",
            width,
            height
        )
        {
            StyleSheets =
            [
                new(DefaultStyles, "framefarm.css"),
                .. _sheets.Select(sheet => new StyleSheetSource(sheet.Value.Css, sheet.Key)),
            ],
        };
    }

    public override Stage StageOn(Page page) => new(page, page.Document.Body!.FirstElementChild!);

    public override Plan Build(StoryBuilder story)
    {
        AddListedAliases(story.Toolkit);
        story.Wording = words => TemplateReader.Text(words, story);
        foreach (var (name, function) in Functions)
        {
            story.Toolkit.Vocabulary.Functions.Add(name, function);
        }

        var setOutside = JsonReader.Read(story.Setting!.Vars.Span, "--vars").Fields;
        foreach (
            var (name, value) in Place
                .FieldsOf("vars")
                .Where(variable => !setOutside.ContainsKey(variable.Key))
        )
        {
            var scope = story.Evaluator.Scope;
            var fromRow =
                scope.ColumnLike(name) is { } column && Place["vars"]![column] is null
                    ? scope.Find(column)
                    : null;
            Variables.Set(scope, name, fromRow ?? story.Evaluator.Variable(value), value);
        }

        story.Media.AddTracks(Place["audio"], scene: null);
        return new Director(story, Place).Direct();
    }

    public override Diagnostic Locate(PageWarning warning) =>
        warning.Place.Split(':') switch
        {
            [var name, var line, _] when _sheets.TryGetValue(name, out var sheet) => sheet.Place.Diagnose(
                (sheet.Css.Contains('\n') ? $"In its line {line}: " : "")
                    + warning.Message
                    + AdviceOn(sheet.Css)
            ),
            _ => base.Locate(warning),
        };

    private static string AdviceOn(string css) =>
        css.Contains("{{", StringComparison.Ordinal)
            ? " CSS is not a template: set style=\"--x: {{x}}\" in the HTML, and use var(--x)."
        : css.EndsWith(".css", StringComparison.OrdinalIgnoreCase) ? " Name a file under \"stylesheets\"."
        : "";
}
