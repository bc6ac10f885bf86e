using System.IO.Compression;
using FrameFarm.Limits;
using FrameFarm.Stories.Batches;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Plugins;

namespace FrameFarm.Stories.Tests;

/// <summary>Limits belong to the process, so these tests run while no others do.</summary>
[CollectionDefinition(nameof(LimitTests), DisableParallelization = true), Collection(nameof(LimitTests))]
public sealed class LimitTests : IDisposable
{
    private const string Filtered = "<rect width=9 height=9 filter='url(#f)' />";

    /// <summary>By the limit that each is past, and the way in which it gets there.</summary>
    private static readonly Dictionary<string, Func<string>> Excesses = new()
    {
        ["width"] = () => "width: 100000",
        ["height"] = () => "height: 1e30",
        ["frame-pixels"] = () => "width: 16000\nheight: 16000\nscenes: [steps: [hold: 1s]]",
        ["fps"] = () => "fps: 1000000",
        ["frame-count"] = () => Steps("hold: 999999999s"),
        ["frame-count by iterations"] = () =>
            Steps("{selector: p, duration: 9, props: [{prop: left, iterationCount: 1e9}]}"),
        ["frame-count by CSS"] = () =>
            "<style>@keyframes a { to { top: 0 } }</style><p style='animation: a 1s 1e9'>",
        ["story-size by aliases"] = () => $"a: &a {Repeat(100_000, "x")}\nb: [{Repeat(1000, "*a,")}]",
        ["data-depth"] = () => $"a: {Repeat(100_000, "[")}",
        ["data-depth in JSON"] = () => Repeat(100_000, "["),
        ["steps"] = () => Steps("{loop: 1000, steps: [{loop: 1000, steps: [{act: a, selector: p}]}]}"),
        ["expression-depth"] = () => Steps($"hold: '={Repeat(100_000, "(")}'"),
        ["expression-depth in a template"] = () =>
            $"vars: {{a: 1}}\nscenes: [html: '{Repeat(99, "{{#a}}")}{Repeat(99, "{{/a}}")}']",
        ["expression-depth in skipped sections"] = () =>
            Template(Repeat(100_000, "{{^a}}") + Repeat(100_000, "{{/a}}")),
        ["expression-depth in other brackets"] = () =>
            Template("{{=[ ]=}}" + Repeat(100_000, "[#a]") + Repeat(100_000, "[/a]")),
        ["template-parts"] = () => Template(Repeat(200_000, "{{#a}}{{/a}}")),
        ["template-parts that are lines"] = () => Template("{{#a}}{{/a}}" + Repeat(1_000_000, @"a\n")),
        ["elements"] = () => Repeat(200_000, "<br>"),
        ["elements that the parser opens again"] = () =>
            Repeat(100, i => $"<p><b id={i}>") + Repeat(50_000, "<p>x"),
        ["elements by a factory"] = () =>
            Steps("{selector: p, tasks: [{handler: factory, params: {count: 1e6}}]}"),
        ["element-depth"] = () => Repeat(90_000, "<div>"),
        ["element-depth by an animation"] = () =>
            Steps(
                $"{{selector: p, duration: 2, props: [{{prop: html, valueText: [a, '{Repeat(90_000, "<b>")}']}}]}}"
            ),
        ["element-depth by uses"] = () => $"<svg>{Repeat(300, i => $"<use id=a{i} href=#a{i + 1} />")}",
        ["element-depth in an SVG file"] = () =>
            $"<img src='data:image/svg+xml,<svg>{Repeat(90_000, "<g>")}'>",
        ["text-length"] = () => Repeat(20, $"<p>{Repeat(20_000, "word ")}"),
        ["table-slots"] = () => $"<table>{Repeat(20, $"<tr>{Repeat(20, "<td colspan=1000 rowspan=0>")}")}",
        ["css-depth"] = () => $"<style>{Repeat(20_000, "p {")}",
        ["css-depth in a value"] = () => $"<p style='width: {Repeat(50_000, "calc(")}'>",
        ["css-depth by variables"] = () =>
            $"<p style='--0: 1; {Repeat(99, i => $"--{i + 1}: calc(var(--{i}));")}'>",
        ["css-depth of layers"] = () => $"<style>@layer a{Repeat(50_000, ".a")};",
        ["css-terms of a selector"] = () => $"<style>{Repeat(20_000, "* ")} {{ order: 2 }}",
        ["css-terms of a sum"] = () => $"<p style='width: calc(1px {Repeat(20_000, "+ min(1%, 1px) ")})'>",
        ["css-terms of a chain"] = () => $"<p style='{Repeat(10_000, i => $"--{i}: var(--{i + 1});")}'>",
        ["css-tokens"] = () => $"<p style='--0: a; {Repeat(60, i => $"--{i + 1}: var(--{i}) var(--{i});")}'>",
        ["css-imports"] = () => $"<style>{Repeat(2000, "@import 'data:text/css,';")}",
        ["blur"] = () => "<p style='text-shadow: 0 0 calc(1e5 * 1em)'>x",
        ["blur by a tween"] = () =>
            Steps("{selector: p, from: {filter: blur(0px)}, to: {filter: blur(1000000000px)}}"),
        ["blur by keyframes"] = () =>
            "<style>@keyframes a { 50% { box-shadow: 0 0 1e9px } }</style><p style='animation: a 1s'>x",
        ["blur in SVG"] = () => $"<svg><filter id=f><feGaussianBlur stdDeviation=1e9 /></filter>{Filtered}",
        ["filter-steps"] = () => $"<p style='filter: {Repeat(20_000, "blur(1px)")}'>x",
        ["filter-steps that double"] = () =>
            $"<svg><filter id=f>{Repeat(60, "<feBlend />")}</filter>{Filtered}",
        ["layer-pixels"] = () =>
            $"<p style='height: 700px; box-shadow: {Repeat(2000, i => $"0 0 50.{i}1px,")} 0 0'>",
    };

    private readonly TempFolder _folder = new();
    private LimitSet _limits = LimitSet.Defaults;

    public static TheoryData<string> ExcessNames => [.. Excesses.Keys];

    [Theory, MemberData(nameof(ExcessNames))]
    public void An_excess_is_refused_by_the_name_of_its_limit(string name) =>
        AssertRefused(
            Limit.All.Single(limit => limit.Flag == $"--max-{name.Split(' ')[0]}"),
            Write(Excesses[name]())
        );

    [Theory]
    [InlineData("--max-image-pixels", 100, "<img src=tiles.png>")]
    [InlineData("--max-svg-copies", 3, "<svg><g id=a><g /></g><use href=#a /><use href=#a />")]
    [InlineData("--max-unpacked-size", 100, "<img src=tiles.png>")]
    [InlineData("--max-held-size", 100, "<img src=tiles.png>")]
    [InlineData("--max-story-size", 10, "<p>More than ten bytes")]
    [InlineData("--max-data-values", 5, "scenes: [steps: [hold: 1s]]")]
    [InlineData("--max-scene-depth", 1, "scenes: [steps: [scene: {steps: [scene: {steps: [hold: 1s]}]}]]")]
    [InlineData(
        "--max-steps",
        5,
        "scenes: [steps: [{loop: '=3', steps: [{loop: '=3', steps: [hold: 1s]}]}]]"
    )]
    public void A_lowered_limit_refuses_what_the_default_allows(string flag, int value, string story)
    {
        File.Copy(
            Repository.PathOf("tests/FrameFarm.Html.Tests/Pages/images/assets/tiles.png"),
            _folder.PathOf("tiles.png")
        );
        var limit = Limit.All.Single(each => each.Flag == flag);
        Play(Write(story));

        _limits = _limits.With(limit, value);

        AssertRefused(limit, Write(story));
    }

    [Fact]
    public void A_bundle_is_held_to_the_limits_of_whoever_reads_it()
    {
        var path = _folder.PathOf("story.zip");
        using (var zip = File.Create(path))
        {
            BundleArchive.Write(StoryLoader.Load(Write(Steps("hold: 1s"))).Bundle, zip);
        }

        foreach (
            var limit in new[]
            {
                Limit.BundleSize,
                Limit.UnpackedSize,
                Limit.HeldSize,
                Limit.BundleFiles,
                Limit.Fps,
                Limit.Width,
                Limit.Elements,
            }
        )
        {
            _limits = _limits.With(limit, 2);
            AssertRefused(limit, path);
            _limits = _limits.With(limit, limit.Default);
        }
    }

    [Fact]
    public void A_zip_with_too_many_entries_is_refused_before_they_are_listed()
    {
        var path = _folder.PathOf("story.zip");
        using (var zip = ZipFile.Open(path, ZipArchiveMode.Create))
        {
            Enumerable.Range(0, 70_000).ToList().ForEach(number => zip.CreateEntry($"{number}"));
        }

        _limits = _limits.With(Limit.BundleFiles, 100);
        var before = GC.GetAllocatedBytesForCurrentThread();

        AssertRefused(Limit.BundleFiles, path);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5_000_000);
    }

    [Fact]
    public void A_story_that_is_too_large_is_refused_before_it_is_read()
    {
        var path = _folder.Write("a.yaml", new string('#', 5_000_000));
        _limits = _limits.With(Limit.StorySize, 100);
        var before = GC.GetAllocatedBytesForCurrentThread();

        AssertRefused(Limit.StorySize, path);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1_000_000);
    }

    [Theory, InlineData("a.csv", "a,b\n", "1,2\n,\n"), InlineData("a.jsonl", "", "{\"a\": 1, \"b\": 2}\n\n")]
    public void The_values_of_a_batch_are_counted_and_its_empty_rows_are_not(
        string name,
        string header,
        string row
    )
    {
        _limits = _limits.With(Limit.DataValues, 20);

        Assert.Equal(10, RowFile.Read(_folder.Write(name, header + Repeat(10, row)), _limits).Count);
        var error = Assert.Throws<StoryException>(() =>
            RowFile.Read(_folder.Write(name, header + Repeat(11, row)), _limits)
        );
        Assert.Contains(Limit.DataValues.Flag, error.Message);
    }

    [Fact]
    public void What_no_other_limit_catches_runs_out_of_time()
    {
        _limits = _limits.With(Limit.LoadSeconds, 1);

        AssertRefused(
            Limit.LoadSeconds,
            Write($"<style>p:has(~ p ~ p ~ i) {{ top: 0 }}</style>{Repeat(20_000, "<p></p>")}")
        );
    }

    [Fact]
    public void What_no_other_limit_catches_runs_out_of_memory()
    {
        _limits = _limits.With(Limit.StoryMemory, 20_000_000);
        var factory = $"{{handler: factory, params: {{count: 90000, content: {Repeat(100_000, "x")}}}}}";

        AssertRefused(Limit.StoryMemory, Write(Steps($"{{selector: p, tasks: [{factory}]}}")));
    }

    /// <summary>The stack is the least that any system gives a thread.</summary>
    [Theory]
    [InlineData("")]
    [InlineData("display: flex")]
    [InlineData("display: table")]
    [InlineData("opacity: 0.9; overflow: hidden; rotate: 1deg")]
    public void Nesting_under_a_raised_limit_is_painted_or_refused_on_a_small_stack(string style)
    {
        _limits = _limits.With(Limit.ElementDepth, Limit.ElementDepth.Ceiling);
        var path = Write($"{Repeat(1000, $"<div style='{style}'>")}x");
        var error = default(Exception);
        var thread = new Thread(() => error = Record.Exception(() => Play(path)), maxStackSize: 512 << 10);

        thread.Start();
        thread.Join();

        Assert.True(
            error is null
                || (error is StoryException && error.Message.Contains("stack", StringComparison.Ordinal)),
            $"{error}"
        );
    }

    [Theory]
    [InlineData("text-decoration: underline", 10_000)]
    [InlineData("text-decoration: wavy underline; letter-spacing: 1e7px", 1)]
    public void A_very_long_decoration_is_painted(string style, int words) =>
        Assert.Null(Record.Exception(() => Play(Write($"<p style='{style}'>{Repeat(words, "gjpqy")}"))));

    [Theory, InlineData("2.5k", 2500), InlineData("1GB", 1_000_000_000), InlineData("7", 7)]
    public void A_value_may_have_a_multiple(string text, long value) =>
        Assert.Equal(value, Limit.BundleSize.Parse(text, "flag"));

    [Theory, InlineData("0"), InlineData("-1"), InlineData("lots"), InlineData("1025"), InlineData("NaN")]
    public void A_value_that_cannot_be_used_is_refused(string text) =>
        Assert.Contains(
            "from 1 to 1024",
            Assert.Throws<LimitException>(() => Limit.ElementDepth.Parse(text, "flag")).Message
        );

    [Fact]
    public void The_manual_gives_every_limit_as_it_is()
    {
        var rows = File.ReadLines(Repository.PathOf("docs", "limits.md"))
            .Where(line => line.StartsWith("| `--max-", StringComparison.Ordinal))
            .Select(line =>
                line.Replace(",", "", StringComparison.Ordinal).Split('|', StringSplitOptions.TrimEntries)
            )
            .Select(cells => (cells[1].Trim('`'), Limit.ParseAmount(cells[2]), Limit.ParseAmount(cells[3])));

        Assert.Equal(
            Limit.All.Select(limit => (limit.Flag, (long?)limit.Default, (long?)limit.Ceiling)),
            rows
        );
    }

    public void Dispose()
    {
        _folder.Dispose();
    }

    private static string Steps(string steps) => $"scenes: [{{html: <p>x</p>, steps: [{steps}]}}]";

    private static string Template(string html) => $"scenes: [{{html: \"{html}\", duration: 1s}}]";

    private static string Repeat(int count, string part) => Repeat(count, _ => part);

    private static string Repeat(int count, Func<int, string> part) =>
        string.Concat(Enumerable.Range(0, count).Select(part));

    private void Play(string path)
    {
        var bundle = StoryLoader.Load(path, new StoryOptions { Limits = _limits }).Bundle;
        using var renderer = new FrameRenderer(
            bundle,
            scale: 1,
            PluginList.None,
            _limits,
            CancellationToken.None
        );
        renderer.Render(bundle.Facts.FrameCount / 2);
    }

    private void AssertRefused(Limit limit, string path) =>
        Assert.Contains(
            $"{limit.Flag} ({limit.Variable})",
            Assert.Throws<StoryException>(() => Play(path)).Message
        );

    private string Write(string story) =>
        _folder.Write(
            story[0] switch
            {
                '<' => "a.html",
                '[' => "a.json",
                _ => "a.yaml",
            },
            story
        );
}
