using System.Globalization;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using FrameFarm.Html;
using FrameFarm.Html.Documents;
using FrameFarm.Limits;
using FrameFarm.Stories.Building;
using FrameFarm.Stories.Reading;

namespace FrameFarm.Stories.Formats;

/// <summary>
/// The <c>story.json</c> that ABeamer writes when it teleports a story. BeamToIX's differs only in name.
/// </summary>
internal sealed partial class TeleportedStory : StorySource
{
    private readonly string _library;
    private readonly IReadOnlyList<Datum> _lines;
    private readonly IReadOnlyList<Datum> _rules;

    public TeleportedStory(Datum file)
    {
        var config = file.Required("config");
        _library = config["beamtoix"] is null ? "abeamer" : "beamtoix";
        Place = config.Required(_library).AsRoot();
        Width = Place.Required("width").WholeNumber(Limit.Width);
        Height = Place.Required("height").WholeNumber(Limit.Height);
        Fps = Place.Required("fps").WholeNumber(Limit.Fps);
        _lines = Place.Required("html").OneOrMany;
        _rules = Place["css"]?.OneOrMany ?? [];
    }

    public override int Width { get; }

    public override int Height { get; }

    public override int Fps { get; }

    public override Datum Place { get; }

    public override bool HasFixedRate => true;

    public override bool PlaysAllMedia => false;

    public override IEnumerable<Datum> PluginIds => ListedPluginIds();

    private string Html => string.Join('\n', _lines.Select(line => line.Text));

    /// <summary>The styles that come before a story's own.</summary>
    /// <param name="library">Either abeamer or beamtoix.</param>
    public static StyleSheetSource DefaultStyles(string library)
    {
        using var styles = new StreamReader(
            typeof(TeleportedStory).Assembly.GetManifestResourceStream("abeamer.css")!
        );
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

    public override Stage StageOn(Page page)
    {
        var root = page.Document.Body!.FirstElementChild!;
        if (root.NextSibling is not null)
        {
            // A stray end tag has closed the story's element. Parsed as that element's content, it cannot.
            page.Build(() =>
            {
                root.ParentElement!.ChildNodes.Skip(1).ToList().ForEach(stray => stray.RemoveFromParent());
                root.SetHtml(Html, Ambient.Budget);
            });
        }

        return new Stage(page, root);
    }

    public override Plan Build(StoryBuilder story)
    {
        AddListedAliases(story.Toolkit);
        var scenes = story
            .Stage.Root.GetElementsByClassName($"{_library}-scene")
            .ToList()
            .ConvertAll(story.AddScene);
        foreach (var (index, batches) in Place.Required("animations").Items.Index())
        {
            foreach (var batch in batches.Items)
            {
                var scene = scenes.ElementAtOrDefault(index)
                    ?? throw batches.Error(
                        $"The HTML has no scene {index + 1} for these animations. "
                            + $"Add an element of class \"{_library}-scene\"."
                    );
                story.AddBatch(scene, batch);
            }
        }

        return story.Finish(Place);
    }

    public override Diagnostic Locate(PageWarning warning)
    {
        if (
            RulePlace().Match(warning.Place) is { Success: true } rule
            && _rules.ElementAtOrDefault(Number(rule)) is { } written
        )
        {
            return written.Diagnose(warning.Message);
        }

        if (ElementPlace().Match(warning.Place) is { Success: true } element)
        {
            var lines = _lines.SelectMany(entry => Enumerable.Repeat(entry, entry.Text.Count('\n') + 1));
            return (lines.ElementAtOrDefault(Number(element) - 1) ?? Place).Diagnose(
                $"{warning.Place[..element.Index]}: {warning.Message}"
            );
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
