using System.Text.RegularExpressions;
using FrameFarm.Chromium;
using FrameFarm.Chromium.Playing;
using FrameFarm.Stories;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FrameFarm.Cli.Tests.Manual;

public sealed partial class ManualTests(ManualTests.Assets assets) : IClassFixture<ManualTests.Assets>
{
    /// <summary>Those that a new console program has.</summary>
    private const string ImplicitUsings = """
        global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;
        global using System.Threading; global using System.Threading.Tasks;
        """;

    private static readonly Lazy<MetadataReference[]> Libraries = new(() =>
        [
            .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
                .Split(Path.PathSeparator)
                .Select(path => MetadataReference.CreateFromFile(path)),
        ]
    );

    public static TheoryData<string> Stories =>
        Snippet.PlacesOf(snippet => snippet.Language is "yaml" or "json" or "css" or "html");

    public static TheoryData<string> Programs => Snippet.PlacesOf(snippet => snippet.Language is "csharp");

    public static TheoryData<string> Pages => [.. Snippet.Pages];

    [Theory, MemberData(nameof(Stories))]
    public async Task A_story_renders_without_a_warning(string place)
    {
        var snippet = Snippet.At(place);
        var story = snippet.Language is "css" or "html"
            ? await LoadAsync("page.html", AsPage(snippet), new StoryOptions { Duration = "1s" })
            : await LoadAsync($"story.{snippet.Language}", snippet.Text, new StoryOptions());
        using var renderer = new FrameRenderer(story.Bundle, scale: 0.25);

        Assert.Empty(story.Warnings);
        Assert.Contains(renderer.Render(story.Bundle.Facts.FrameCount / 2).Pixels.ToArray(), level =>
            level != 0
        );

        // A font's file is read only when some text asks for the font.
        static string AsPage(Snippet snippet) =>
            snippet.Language switch
            {
                "css" when snippet.Text.Contains("@font-face") =>
                    $"<style>{snippet.Text}</style><p style='font-family: Inter'>Hamburg</p>",
                "css" => $"<style>{snippet.Text}</style><div class=card><h1>Hamburg</h1></div>",
                _ => snippet.Text,
            };
    }

    /// <summary>
    /// It is another assembly, so it sees only what is public. <c>scripts/check-install</c> also runs the
    /// first.
    /// </summary>
    [Theory, MemberData(nameof(Programs))]
    public void A_program_compiles(string place)
    {
        var cancellation = TestContext.Current.CancellationToken;
        var trees = new[] { Snippet.At(place).Text, ImplicitUsings }
            .Select(text => CSharpSyntaxTree.ParseText(text, cancellationToken: cancellation))
            .ToList();
        var hasStatements = trees[0]
            .GetRoot(cancellation)
            .ChildNodes()
            .Any(node => node.IsKind(SyntaxKind.GlobalStatement));
        var kind = hasStatements ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary;

        var diagnostics = CSharpCompilation
            .Create("Reader", trees, Libraries.Value, new(kind))
            .GetDiagnostics(cancellation);
        Assert.DoesNotContain(diagnostics, diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
    }

    [Fact]
    public void Each_expression_has_the_value_beside_it()
    {
        var rows = WorkedExpression().Matches(File.ReadAllText(Repository.PathOf("docs", "expressions.md")));

        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
            Assert.Equal(row.Groups["value"].Value, Calculator.EvaluateToJson(row.Groups["expression"].Value))
        );
    }

    [Fact]
    public void The_story_in_the_README_is_the_one_in_its_picture() =>
        Assert.EndsWith(
            Snippet.All.First(snippet => snippet.Language == "yaml").Text,
            File.ReadAllText(Repository.PathOf("examples/greeting/story.yaml"))
        );

    [Theory, MemberData(nameof(Pages))]
    public void A_page_is_in_the_README_and_its_links_lead_somewhere(string page)
    {
        var path = Repository.PathOf(page);
        Assert.True(
            page == "README.md" || File.ReadAllText(Repository.PathOf("README.md")).Contains($"({page})")
        );
        Assert.All(LocalLink().Matches(File.ReadAllText(path)), link =>
        {
            var target = link.Groups["file"].Value is [_, ..] file
                ? Path.Combine(Path.GetDirectoryName(path)!, file)
                : path;
            Assert.True(Path.Exists(target), link.Value);
            if (link.Groups["anchor"] is { Success: true } anchor)
            {
                Assert.Contains(
                    anchor.Value,
                    File.ReadLines(target).Where(line => line.StartsWith('#')).Select(AnchorOf)
                );
            }
        });

        static string AnchorOf(string heading) =>
            string.Concat(
                    heading
                        .ToLowerInvariant()
                        .Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-')
                )
                .Trim()
                .Replace(' ', '-');
    }

    /// <summary>Only a story that has code or Lottie is trusted.</summary>
    private async Task<LoadedStory> LoadAsync(string name, string text, StoryOptions options)
    {
        var path = assets.Folder.Write(name, text);
        return NeedsTrust().IsMatch(text)
            ? await TrustedLoader.LoadAsync(path, options, new PageOptions { Engine = EngineChoice.Skia })
            : StoryLoader.Load(path, options);
    }

    [GeneratedRegex("<script|script:|<lottie-player")]
    private static partial Regex NeedsTrust();

    [GeneratedRegex(@"^\| `(?<expression>=[^`]+)` \| `(?<value>[^`]+)` \|$", RegexOptions.Multiline)]
    private static partial Regex WorkedExpression();

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)(#(?<anchor>[^)]+))?\)")]
    private static partial Regex LocalLink();

    /// <summary>The files that the manual's stories name.</summary>
    public sealed class Assets : IAsyncLifetime
    {
        internal TempFolder Folder { get; } = new();

        public async ValueTask InitializeAsync()
        {
            Folder.Write("speech.srt", "1\n00:00:00,000 --> 00:00:09,000\nHello\n");
            File.Copy(
                Repository.PathOf("examples/page-scene/opener/index.html"),
                Folder.PathOf("intro.html")
            );
            File.Copy(Repository.PathOf("examples/lottie/done.json"), Folder.PathOf("done.json"));
            File.Copy(Repository.PathOf("node_modules/gsap/dist/gsap.min.js"), Folder.PathOf("gsap.min.js"));
            Directory.CreateDirectory(Folder.PathOf("fonts"));
            File.Copy(
                Repository.PathOf("tests/FrameFarm.Html.Tests/Pages/fonts/files/variable.woff2"),
                Folder.PathOf("fonts/inter.woff2")
            );
            await Task.WhenAll(
                Footage.MakeAsync(Folder.PathOf("music.mp3"), "-f lavfi -i sine=d=2"),
                Footage.MakeAsync(Folder.PathOf("voice.wav"), "-f lavfi -i sine=d=3"),
                Footage.MakeAsync(Folder.PathOf("beach.mp4"), "-f lavfi -i testsrc=d=10:s=64x36:r=2")
            );
        }

        public ValueTask DisposeAsync()
        {
            Folder.Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
