using AngleSharp.Dom;
using FrameFarm.Limits;
using FrameFarm.Playback.Documents;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Plugins;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests;

public sealed class CodeBlockTests
{
    private const string Block = "<pre><code class=language-js>let a = 1</code></pre>";

    [Theory]
    [InlineData(
        "js",
        "const a = f(`x${b}`, 1) // c",
        "keyword const|operator =|title f|string `x|string `|number 1|comment // c"
    )]
    [InlineData("PY", "\"\"\"a\r\nb\"\"\"\r\nNone", "string \"\"\"a|string b\"\"\"|literal None")]
    [InlineData("json", "{\"a\": \"😀{{code}}\"}", "attr \"a\"|string \"😀{{code}}\"")]
    [InlineData("html", "<img src=x>&amp;", "name img|attr src|string x|literal &amp;")]
    public void Code_from_a_variable_is_highlighted_and_stays_text(
        string language,
        string code,
        string tokens
    )
    {
        var options = new StoryOptions { Vars = new Dictionary<string, string> { ["code"] = code } };
        using var story = Load($"<pre><code class=language-{language}>{{{{code}}}}</code></pre>", options);

        var (text, found) = CodeAt(story.Bundle, 0);

        Assert.Equal(code.Replace("\r", ""), text);
        Assert.Equal(tokens, found);
        Assert.Empty(story.Warnings);
    }

    [Fact]
    public void Tokens_have_a_colour_that_CSS_can_replace()
    {
        const string Html = "<pre style='margin: 0; font-size: 60px'><code class=language-js>'█</code></pre>";
        using var usual = Load(Html);
        using var own = Load("<style>.hljs-string { color: blue }</style>" + Html);

        var green = usual.Pixel(0, 54, 30);
        Assert.True((green >> 8 & 0xFF) > (green >> 16 & 0xFF) + 50, $"It is {green:X8}.");
        Assert.Equal(0xFF0000FF, own.Pixel(0, 54, 30));
    }

    [Fact]
    public void What_a_typewriter_has_typed_is_highlighted()
    {
        using var story = new YamlStory(
            """
            scenes:
              - html: <pre><code class=language-js></code></pre>
                steps:
                  - {selector: code, duration: 1s, tasks: [{handler: typewriter, params: {text: "let a = 1 < 2"}}]}
            """
        );

        Assert.StartsWith("keyword let", CodeAt(story.Bundle, 4).Tokens);
        Assert.EndsWith("operator <|number 2", CodeAt(story.Bundle, 9).Tokens);
    }

    [Theory]
    [InlineData("<pre><code class=language-js>let <b>a</b></code></pre>")]
    [InlineData("<pre><code class=language-text>let a</code></pre>")]
    [InlineData("<pre><code>let a</code></pre>")]
    [InlineData("<p><code class=language-js>let a</code></p>")]
    [InlineData($"<div data-highlight=false>{Block}</div>")]
    public void Other_code_is_left_alone(string html)
    {
        using var story = Load(html);

        Assert.Equal("", CodeAt(story.Bundle, 0).Tokens);
        Assert.Empty(story.Warnings);
        Assert.Null(story.Bundle.ReadFile(CodeBlocks.OnSwitch));
    }

    [Fact]
    public void An_unknown_language_gets_a_warning()
    {
        using var story = Load("<pre><code class=language-pyhton>pass</code></pre>");

        Assert.Contains("\"pyhton\" is not known", Assert.Single(story.Warnings).Message);
        Assert.Contains("Did you mean python?", story.Warnings[0].Message);
    }

    [Fact]
    public void A_bundle_that_was_made_without_highlighting_keeps_its_look()
    {
        using var story = Load(Block);

        Assert.NotEqual("", CodeAt(story.Bundle, 0).Tokens);
        Assert.Equal("", CodeAt(story.Bundle.Without(new HashSet<string> { CodeBlocks.OnSwitch }), 0).Tokens);
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("data-highlight", "keyword let|operator =|number 1")]
    public void A_plain_page_has_to_ask(string attribute, string tokens)
    {
        using var folder = new TempFolder();

        var page = StoryLoader.Load(folder.Write("index.html", $"<body {attribute}>{Block}"));

        Assert.Equal(tokens, CodeAt(page.Bundle, 0).Tokens);
    }

    private static YamlStory Load(string html, StoryOptions? options = null) =>
        new($"scenes: [{{html: \"{html}\", duration: 1f}}]", options);

    private static (string Text, string Tokens) CodeAt(Bundle bundle, int frame)
    {
        using var story = BundleCompiler.Compile(bundle, PluginList.None, new Budget(LimitSet.Defaults));
        story.Player.Show(frame);
        var code = story.Page.Document.QuerySelector("code")!;
        return (code.TextContent, string.Join('|', code.QuerySelectorAll("ff-token").Select(Describe)));

        static string Describe(IElement token) => $"{token.ClassName!["hljs-".Length..]} {token.TextContent}";
    }
}
