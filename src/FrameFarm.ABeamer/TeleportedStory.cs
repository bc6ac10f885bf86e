using System.Globalization;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using FrameFarm.ABeamer.Animations;
using FrameFarm.Bundles;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Scenes;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories;

namespace FrameFarm.ABeamer;

/// <summary>
/// The <c>story.json</c> that ABeamer writes when it teleports a story. BeamToIX's differs only in name.
/// </summary>
internal sealed partial class TeleportedStory : StorySource
{
    private readonly string _library;
    private readonly IReadOnlyList<Datum> _lines;
    private readonly IReadOnlyList<Datum> _rules;

    public TeleportedStory(Datum file, LimitSet limits)
    {
        var config = file.Required("config");
        _library = config["beamtoix"] is null ? "abeamer" : "beamtoix";
        Place = config.Required(_library).AsRoot();
        Width = Place.Required("width").WholeNumber(limits, Limit.Width);
        Height = Place.Required("height").WholeNumber(limits, Limit.Height);
        Rate = new FrameRate(Place.Required("fps").WholeNumber(limits, Limit.Fps), 1);
        _lines = Place.Required("html").OneOrMany;
        _rules = Place["css"]?.OneOrMany ?? [];
    }

    public override int Width { get; }

    public override int Height { get; }

    public override FrameRate Rate { get; }

    public override Datum Place { get; }

    public override bool HasFixedRate => true;

    public override bool PlaysAllMedia => false;

    public override IEnumerable<Datum> PluginIds => ListedPluginIds();

    private string Html => string.Join('\n', _lines.Select(line => line.Text));

    /// <summary>The styles that come before a story's own.</summary>
    /// <param name="library">Either abeamer or beamtoix.</param>
    public static StyleSheetSource DefaultStyles(string library)
    {
        var resource = typeof(TeleportedStory).Assembly.GetManifestResourceStream("abeamer.css")!;
        using var styles = new StreamReader(resource);
        return new StyleSheetSource(styles.ReadToEnd().Replace("abeamer", library), $"{library}.css");
    }

    public override PageSource PageAt(int width, int height)
    {
        // When ABeamer renders to files it swaps the story's class for this one, so rules for .abeamer-story
        // stop applying.
        var size = string.Create(CultureInfo.InvariantCulture, $"width: {width}px; height: {height}px");
        var story =
            $"<div id=\"story\" class=\"has-server\" style=\"{size}; clip-path: inset(0)\">{Html}</div>";
        return new PageSource($"<!DOCTYPE html><body style=\"{size}\">{story}</body>", "html", width, height)
        {
            StyleSheets = [DefaultStyles(_library), .. _rules.Select(SheetOf)],
        };
    }

    public override IElement RootIn(Page page)
    {
        var root = page.Document.Body!.FirstElementChild!;
        if (root.NextSibling is not null)
        {
            // A stray end tag has closed the story's element. Parsed as that element's content, it cannot.
            page.Build(() =>
            {
                foreach (var stray in root.ParentElement!.ChildNodes.Skip(1).ToList())
                {
                    stray.RemoveFromParent();
                }

                page.SetHtml(root, Html);
            });
        }

        return root;
    }

    public override void Compile(Compilation compilation)
    {
        var story = compilation.Story;
        AddListedAliases(compilation.Toolkit);
        var elements = story.Document.Root.GetElementsByClassName($"{_library}-scene").ToList();
        var scenes = elements.ConvertAll(element => story.AddScene(element));
        var compiler = new AnimationCompiler(story, compilation.Toolkit);
        foreach (var (index, batches) in Place.Required("animations").Items.Index())
        {
            if (index >= scenes.Count && batches.Items.Count > 0)
            {
                throw batches.Error(
                    $"The HTML has no scene {index + 1} for these animations. "
                        + $"Add an element of class \"{_library}-scene\"."
                );
            }

            foreach (var batch in batches.Items)
            {
                compiler.AddBatch(scenes[index], batch);
            }
        }

        Schedule.PlaceScenes(story, Place, isABeamer: true);
    }

    public override Diagnostic Locate(PageWarning warning)
    {
        var rule = RulePlace().Match(warning.Place);
        if (rule.Success && _rules.ElementAtOrDefault(Number(rule)) is { } written)
        {
            return written.Diagnose(warning.Message);
        }

        var element = ElementPlace().Match(warning.Place);
        if (element.Success)
        {
            // One entry of "html" may hold several lines.
            var lines = _lines.SelectMany(entry => Enumerable.Repeat(entry, entry.Text.Count('\n') + 1));
            var blamed = lines.ElementAtOrDefault(Number(element) - 1) ?? Place;
            return blamed.Diagnose($"{warning.Place[..element.Index]}: {warning.Message}");
        }

        return base.Locate(warning);

        static int Number(Match match) => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
    }

    private static StyleSheetSource SheetOf(Datum rule, int index) =>
        rule.IsObject
            ? new StyleSheetSource(rule.Required("text").Text, $"css[{index}]", rule["path"]?.Text ?? "")
            : new StyleSheetSource(rule.Text, $"css[{index}]");

    [GeneratedRegex(@"^css\[([0-9]{1,9})\]")]
    private static partial Regex RulePlace();

    [GeneratedRegex("(?<=>) at line ([0-9]{1,9})$")]
    private static partial Regex ElementPlace();
}
