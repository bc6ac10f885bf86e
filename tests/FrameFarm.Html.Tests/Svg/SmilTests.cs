using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using FrameFarm.Html.Editing;
using FrameFarm.Html.Tests.Harness;
using SkiaSharp;

namespace FrameFarm.Html.Tests.Svg;

/// <summary>scripts/chromium/smil.js captures what Chromium makes of the pages in the Smil folder.</summary>
public sealed partial class SmilTests
{
    private static readonly string Folder = Repository.PathOf("tests", "FrameFarm.Html.Tests", "Svg", "Smil");

    public static TheoryData<string> Pages() =>
        [.. Directory.GetFiles(Folder, "*.html").Select(file => Path.GetFileName(file)).Order()];

    internal static void GoTo(Page page, double seconds, params Edit[] edits)
    {
        page.ShowImagesAt(_ => seconds);
        page.Show(edits);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_box_and_value_is_Chromiums_in_whatever_order_the_instants_are_shown(string name)
    {
        var path = Path.Combine(Folder, name);
        using var page = TestPage.OpenFile(path);
        var json = File.ReadAllText(Path.ChangeExtension(path, "chromium.json"));
        var samples = JsonSerializer.Deserialize<Sample[]>(json, JsonSerializerOptions.Web)!;
        var last = samples[^1].Seconds;
        new Random(1).Shuffle(samples);

        var differences = new SortedSet<string>();
        foreach (var (seconds, elements) in samples)
        {
            GoTo(page, seconds);
            var boxes = page.BoundingBoxes();
            foreach (var (id, expected) in elements)
            {
                var element = page.Document.GetElementById(id)!;
                var box = boxes.GetValueOrDefault(element);
                var actual = element.GetAttribute("data-watch") is { } property
                    ? page.ComputedValue(element, property)
                    : FormattableString.Invariant(
                        $"{box.X:0.##} {box.Y:0.##} {box.Width:0.##} {box.Height:0.##}"
                    );
                if (!IsNear(actual, expected, isBox: !element.HasAttribute("data-watch")))
                {
                    differences.Add($"#{id} at {seconds} s: {actual}, not {expected}");
                }
            }
        }

        GoTo(page, last);
        var wanted = Snapshot.Read(Path.ChangeExtension(path, "chromium.png"));
        var picture = Snapshot.Of(page).DifferenceFrom(wanted);
        var comparison = Repository.PathOf(
            "artifacts",
            "fixtures",
            "smil",
            Path.ChangeExtension(name, "png")
        );
        if (!picture.IsMatch)
        {
            Snapshot.Of(page).SaveBeside(wanted, comparison);
        }

        Assert.True(differences.Count == 0, string.Join('\n', differences));
        Assert.True(picture.IsMatch, $"The picture is {picture}: {comparison}");
        Assert.Empty(page.Warnings);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void A_page_that_has_shown_other_instants_has_the_pixels_and_the_fingerprint_of_a_fresh_one(
        string name
    )
    {
        using var used = TestPage.OpenFile(Path.Combine(Folder, name));
        var fingerprints = new HashSet<string>();
        foreach (var seconds in new[] { 4.1, 0.33, 2.5, 0.34 })
        {
            using var fresh = TestPage.OpenFile(Path.Combine(Folder, name));
            GoTo(used, seconds);
            GoTo(fresh, seconds);

            Assert.Equal(Snapshot.Of(fresh).Pixels, Snapshot.Of(used).Pixels);
            Assert.Equal(fresh.Fingerprint(1), used.Fingerprint(1));
            Assert.True(fingerprints.Add(Convert.ToHexString(used.Fingerprint(1)!)));
        }
    }

    [Theory]
    [InlineData("""<animate attributeName="x" to="9" begin="1s" dur="2s" repeatCount="1.5"/>""", 4)]
    [InlineData("""<set attributeName="x" to="9" begin="3s"/>""", 3)]
    [InlineData(
        """<animate id="a" dur="2s"/><animate attributeName="x" to="9" begin="a.end+1s" dur="2s"/>""",
        5
    )]
    [InlineData("""<animate attributeName="x" to="9" begin="click" dur="2s" repeatCount="indefinite"/>""", 0)]
    [InlineData("""<animate attributeName="x" to="9" dur="2s" repeatCount="indefinite" end="7s"/>""", 7)]
    [InlineData(
        """<animate attributeName="x" to="9" dur="2s" repeatCount="indefinite"/>""",
        double.PositiveInfinity
    )]
    [InlineData(
        """<animate id="a" attributeName="x" to="9" begin="0; a.end" dur="2s"/>""",
        double.PositiveInfinity
    )]
    public void The_end_is_when_the_last_animation_comes_to_rest(string animations, double seconds)
    {
        using var page = TestPage.Open($"<svg><rect>{animations}</rect></svg>");

        Assert.Equal(seconds, page.FindEndOfSmil());
    }

    [Theory]
    [InlineData("""<animate attributeName="x" to="9" dur="soon"/>""", "dur")]
    [InlineData("""<animate attributeName="x" to="9" dur="1s" begin="my-a.end"/>""", "hyphen")]
    [InlineData(
        """<animate attributeName="x" to="9" dur="1s" begin="gone.end"/>""",
        "No animation has the id"
    )]
    [InlineData("""<animate attributeName="x" to="9" dur="1s" href="#gone"/>""", "No element has the id")]
    [InlineData("""<animate attributeName="x" dur="1s"/>""", "nothing to go to")]
    [InlineData("""<set attributeName="fill" to="none"/>""", "must be a colour")]
    [InlineData("""<animate attributeName="opacity" to="50%" dur="1s"/>""", "must be a number")]
    [InlineData("""<animateMotion path="M0 0h9" dur="1s" rotate="45"/>""", "fixed angle")]
    [InlineData("""<animate to="9" dur="1s"/>""", "attributeName")]
    [InlineData("""<animate attributeName="transform" to="scale(2)" dur="1s"/>""", "animateTransform")]
    [InlineData(
        """<animateTransform attributeName="transform" type="rotate" to="9deg" dur="1s"/>""",
        "no units"
    )]
    [InlineData(
        """<animate attributeName="x" values="1;2;3" keyTimes="0;1" dur="1s"/>""",
        "one time for each"
    )]
    [InlineData("""<animate attributeName="x" values="1;2" keyTimes="0;.5" dur="1s"/>""", "rise")]
    [InlineData("""<animate attributeName="x" values="1;2" calcMode="spline" dur="1s"/>""", "one curve")]
    [InlineData("""<animateMotion dur="1s"><mpath href="#gone"/></animateMotion>""", "mpath")]
    public void A_mistake_gives_a_warning_with_its_place(string animation, string words)
    {
        using var page = TestPage.Open($"<svg><rect width='9' height='9'>\n{animation}</rect></svg>");

        GoTo(page, 0.5);
        page.Prepare();

        var warning = Assert.Single(page.Warnings);
        Assert.Contains(words, warning.Message);
        Assert.EndsWith("at line 2", warning.Place);
    }

    [Fact]
    public void An_animation_adds_to_what_an_edit_has_set_and_plays_in_markup_that_one_writes()
    {
        using var page = TestPage.Open("<body style='margin: 0'><svg></svg>");
        var svg = page.Document.QuerySelector("svg")!;
        var markup = new Edit(
            svg,
            EditKind.Html,
            "",
            "<rect width='9' height='9'><animate attributeName='x' by='40' dur='2s'/></rect>"
        );
        GoTo(page, 0);

        GoTo(page, 0.5, markup);
        var rect = svg.FirstElementChild!;
        GoTo(page, 1, markup, new Edit(rect, EditKind.Attribute, "x", "100"));

        Assert.Equal(120, page.BoundingBoxes()[rect].X);
    }

    [Fact]
    public void Animations_that_each_begin_before_the_other_come_to_an_answer()
    {
        using var page = TestPage.Open(
            """
            <svg><rect width="9" height="9" fill="red">
            <animate id="a" attributeName="y" to="0" begin="500s; b.begin-0.001s" dur="1s"/>
            <animate id="b" attributeName="y" to="0" begin="a.begin-0.001s" dur="1s"/></rect></svg>
            """
        );

        GoTo(page, 600);

        Assert.Equal(SKColors.Red, Snapshot.Of(page).At(10, 10));
    }

    [Fact]
    public void Preparing_reads_the_images_that_only_a_later_instant_shows()
    {
        using var page = TestPage.Open(
            """
            <svg><g display="none"><set attributeName="display" to="inline" begin="5s"/>
            <image><set attributeName="href" to="late.png" begin="9s"/></image></g></svg>
            """
        );

        GoTo(page, 0);
        page.Prepare();

        Assert.Contains("late.png", page.Error?.Message);
    }

    /// <summary>Boxes may be as far off as a fixture's, and a colour's channel by one level.</summary>
    private static bool IsNear(string actual, string expected, bool isBox) =>
        NumberPattern().Replace(actual, "#") == NumberPattern().Replace(expected, "#")
        && NumbersIn(actual)
            .Zip(NumbersIn(expected))
            .Select(
                (pair, index) =>
                    (
                        Error: Math.Abs(pair.First - pair.Second),
                        IsChannel: expected.StartsWith("rgb", StringComparison.Ordinal) && index < 3
                    )
            )
            .All(each => each.Error <= (each.IsChannel ? 1 : 0) + (isBox ? 0.6 : 0.01));

    private static IEnumerable<double> NumbersIn(string text) =>
        NumberPattern()
            .Matches(text)
            .Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"-?[0-9.]+(e-?[0-9]+)?")]
    private static partial Regex NumberPattern();

    private sealed record Sample(double Seconds, Dictionary<string, string> Elements);
}
