using System.Text;
using FrameFarm.Limits;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Files;

public sealed class SassTests : IDisposable
{
    private const string Story = "stylesheets: css/main.scss\nscenes: [{html: <p id=a></p>, duration: 1f}]";

    private static readonly StoryOptions Confined = new() { ConfineFiles = true };

    private readonly TempFolder _folder = new();

    public SassTests() => TestSass.Install();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_bundle_holds_the_CSS_and_each_partial_is_watched(bool isConfined)
    {
        var watched = new List<string>();
        using var story = new YamlStory(
            Story,
            new StoryOptions { OnFile = watched.Add, ConfineFiles = isConfined },
            ("css/main.scss", "@use 'sass:math';\n@use '../my parts' as p;\n#a { width: math.div(p.$w, 2) }"),
            ("my parts/_index.scss", "@forward \"sizes\";"),
            ("my parts/_sizes.sass", "$w: 84px\n")
        );

        Assert.Equal(42, story.Box(0, "#a")?[2]);
        Assert.Empty(story.Warnings);
        Assert.Equal(
            ["compiled-sass:css/main.scss"],
            story.Bundle.Contents.Resources.Keys.Where(name => name.EndsWith("ss", StringComparison.Ordinal))
        );
        Assert.Contains(watched, path => path.EndsWith("_sizes.sass", StringComparison.Ordinal));
    }

    [Fact]
    public void A_page_may_link_to_Sass_and_CSS_may_import_it_however_it_was_saved()
    {
        _folder.Write(
            "page/index.html",
            "<link rel=stylesheet href='a.css'><link rel=stylesheet href='b é.SCSS?v=1'>"
        );
        _folder.Write("page/a.css", "@import '../a.sass';");
        _folder.Write("a.sass", "@import more, page/most\r\n");
        _folder.Write("_more.scss", "b { top: 1px + 1px }");
        _folder.Write("page/_most.scss", "i { top: 2px + 2px }");
        File.WriteAllText(
            _folder.PathOf("page/b é.SCSS"),
            "u::after { content: 'Zo' + 'ë' }",
            Encoding.Unicode
        );

        var bundle = StoryLoader.Load(_folder.PathOf("page")).Bundle;

        Assert.Matches(@"top: 2px[\s\S]*top: 4px", CssIn(bundle, "../a.sass"));
        Assert.Contains("Zoë", CssIn(bundle, "b é.SCSS"));
    }

    [Fact]
    public void An_error_has_its_file_and_line()
    {
        var error = YamlStory.ErrorOf(
            Story,
            options: null,
            ("css/main.scss", "@use 'card';"),
            ("css/_card.scss", "p {\n  width: $nothing;\n}")
        );

        Assert.Equal("css/_card.scss:2:10: Sass: Undefined variable.", error.ToString());
    }

    [Fact]
    public void Sass_runs_again_only_when_a_source_changes()
    {
        _folder.Write("story.yaml", Story);
        _folder.Write("css/main.scss", "@use 'sass:string'; @use 'part'; p { --run: #{string.unique-id()} }");
        _folder.Write("css/_part.scss", "");

        var (first, second) = (Load(), Load());
        _folder.Write("css/_part.scss", "// changed");

        Assert.Equal(first, second);
        Assert.NotEqual(first, Load());

        string Load() => CssIn(StoryLoader.Load(_folder.PathOf("story.yaml")).Bundle, "css/main.scss");
    }

    [Fact]
    public void A_sheet_that_never_ends_is_held_to_the_time_for_loading()
    {
        var options = new StoryOptions { Limits = LimitSet.Defaults.With(Limit.LoadSeconds, 1) };

        var error = YamlStory.ErrorOf(Story, options, ("css/main.scss", "@while true { $a: 1 }"));

        Assert.Contains("load-seconds", error.Message);
    }

    [Theory]
    [InlineData("main.scss", "@use '../secret';")]
    [InlineData("main.scss", "@use 'OUTSIDE/secret';")]
    [InlineData("main.scss", "@forward 'file://OUTSIDE/secret';")]
    [InlineData("main.scss", "@use '%2e%2e/secret';")]
    [InlineData("main.scss", "@use '\\2e\\2e/secret';")]
    [InlineData("main.scss", "@\\75se 'OUTSIDE/secret';")]
    [InlineData("main.scss", "@use /**/ 'OUTSIDE/secret';")]
    [InlineData("main.scss", "@import 'a.css'\n, 'OUTSIDE/secret';")]
    [InlineData("main.scss", "@import url(https://a/b), 'OUTSIDE/secret';")]
    [InlineData("main.scss", "@use 'sass:meta'; @include meta.load-css('OUTSIDE/' + 'secret');")]
    [InlineData("main.sass", "@import a.css, OUTSIDE/secret")]
    public void A_stranger_s_Sass_is_refused_if_it_might_leave_its_folder(string name, string sass)
    {
        var outside = Path.GetDirectoryName(_folder.Write("_secret.scss", "p { top: 1px }"))!;
        _folder.Write($"story/{name}", "\n" + sass.Replace("OUTSIDE", outside));
        var page = _folder.Write("story/index.html", $"<link rel=stylesheet href={name}>");

        var error = Assert.Throws<StoryException>(() => StoryLoader.Load(page, Confined)).Diagnostic;

        Assert.StartsWith($"{name}:2:1: Here, Sass may load only the story's own files", error.ToString());
    }

    [Fact]
    public void A_stranger_s_Sass_does_not_see_through_a_link()
    {
        _folder.Write("story/main.scss", "@use 'linked';");
        File.CreateSymbolicLink(
            _folder.PathOf("story/_linked.scss"),
            _folder.Write("secret.scss", "p { top: 1px }")
        );
        var page = _folder.Write("story/index.html", "<link rel=stylesheet href=main.scss>");

        var error = Assert.Throws<StoryException>(() => StoryLoader.Load(page, Confined));

        Assert.Contains("main.scss:1:1: Sass: Can't find stylesheet", error.Message);
    }

    [Fact]
    public void A_bundle_that_holds_only_the_source_still_reads_it_as_CSS()
    {
        using var made = new YamlStory(Story, options: null, ("css/main.scss", "#a { width: 1px }"));
        var older = made
            .Bundle.Without(new HashSet<string> { "compiled-sass:css/main.scss" })
            .With([new("css/main.scss", "#a { width: 7px }"u8.ToArray())]);

        using var renderer = new FrameRenderer(older);

        Assert.Equal(7, renderer.Inspect(0).Boxes["#a"][2]);
    }

    private static string CssIn(Bundle bundle, string url) =>
        Encoding.UTF8.GetString(bundle.ReadFile($"compiled-sass:{url}")!.Value.Span);
}
