using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using FrameFarm.Html.Documents;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Motion;

/// <summary>scripts/chromium/motion.js captures what Chromium makes of these pages.</summary>
public sealed partial class PlayedTests
{
    private static readonly string Folder = Repository.PathOf(
        "tests",
        "FrameFarm.Html.Tests",
        "Motion",
        "Played"
    );

    public static TheoryData<string> Pages() =>
        [.. Directory.GetFiles(Folder, "*.html").Select(file => Path.GetFileName(file)).Order()];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_animated_value_is_Chromiums_in_whatever_order_the_instants_are_shown(string name)
    {
        var path = Path.Combine(Folder, name);
        using var page = TestPage.OpenFile(path);
        var body = page.Document.Body!;
        var changes = body.GetAttribute("data-cues")!
            .Split(' ')
            .Select(change => change.Split(':'))
            .Select(change =>
                (Seconds: Number(change[0]), Edit: new Edit(body, EditKind.Attribute, "class", change[1]))
            )
            .ToList();
        var timeline = page.StartTimeline();
        timeline.Advance(0, []);
        changes.ForEach(change => timeline.Advance(change.Seconds, [change.Edit]));
        var samples = JsonSerializer.Deserialize<JsonElement[][]>(
            File.ReadAllText(Path.ChangeExtension(path, "chromium.json"))
        )!;
        new Random(1).Shuffle(samples);

        var differences = new SortedSet<string>();
        foreach (var sample in samples)
        {
            var seconds = sample[0].GetDouble();
            var element = body.QuerySelectorAll("*")[sample[1].GetInt32()];
            var property = sample[2].GetString()!;
            page.Show([changes.Last(change => change.Seconds <= seconds).Edit, .. timeline.At(seconds)]);
            if (
                page.ComputedValue(element, property) is var actual
                && !IsNear(actual, sample[3].GetString()!)
            )
            {
                differences.Add(
                    $"{Places.Of(element)}, {property} at {seconds} s: {actual}, not {sample[3]}"
                );
            }
        }

        Assert.NotEmpty(samples);
        Assert.True(differences.Count == 0, string.Join('\n', differences));
        Assert.Empty(page.Warnings);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>
    /// A colour's channel may be one level off, and a length a sixty-fourth of a pixel, which is Chromium's
    /// unit of layout. In Oklab, a level is about 0.003.
    /// </summary>
    private static bool IsNear(string actual, string expected) =>
        NumberPattern().Replace(actual, "#") == NumberPattern().Replace(expected, "#")
        && NumberPattern()
            .Matches(actual)
            .Zip(NumberPattern().Matches(expected))
            .All(pair =>
                Math.Abs(Number(pair.First.Value) - Number(pair.Second.Value))
                <= ToleranceOf(expected, pair.Second)
            );

    private static double ToleranceOf(string text, Match number)
    {
        if (IsChannel(text, number))
        {
            return 1;
        }

        return text.Contains("oklab(", StringComparison.Ordinal) ? 0.003 : 1 / 64.0 + 1e-4;
    }

    private static bool IsChannel(string text, Match number) =>
        !number.Value.Contains('.')
        && text.LastIndexOf("rgb", number.Index, StringComparison.Ordinal)
            > text.LastIndexOf(')', number.Index);

    [GeneratedRegex(@"-?[0-9.]+(e-?[0-9]+)?")]
    private static partial Regex NumberPattern();
}
