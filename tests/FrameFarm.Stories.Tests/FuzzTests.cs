using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using FrameFarm.ABeamer.Motions;
using FrameFarm.Animation;
using FrameFarm.Animation.Expressions;
using FrameFarm.Limits;
using FrameFarm.Native.Templates;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests;

/// <summary>Whatever it is given, a reader succeeds or throws a <see cref="StoryException"/>.</summary>
public sealed class FuzzTests : IDisposable
{
    private static readonly string Pages = Repository.PathOf("tests", "FrameFarm.Html.Tests", "Pages");

    private readonly TempFolder _folder = new();

    /// <summary>What longer runs have turned up, each cut down to what matters.</summary>
    [Theory]
    [InlineData(
        "<body style='width: 1e39px; perspective: 250px; transform-style: preserve-3d'>"
            + "<p style='rotate: y 1000deg; background: red'>a<p style='rotate: y 90deg; "
            + "background: red'>b<p style='rotate: x 9deg'>c"
    )]
    public void A_page_that_once_broke_the_engine_is_painted_or_refused(string html) =>
        Assert.Null(
            Record.Exception(() => Play("page.html", html, new StoryOptions { Width = 240, Height = 160 }))
        );

    [Fact]
    public void Pages_are_painted_or_refused() =>
        Fuzzer.Run(
            Samples(
                "*.html",
                ["css", "designs", "inline", "layout", "paint", "text", "../Css/Computed", "../Motion/Played"]
            ),
            count: 80,
            html =>
                Play(
                    "page.html",
                    html,
                    new StoryOptions
                    {
                        Width = 240,
                        Height = 160,
                        Duration = "1s",
                    }
                )
        );

    [Fact]
    public void Svg_is_painted_or_refused() =>
        Fuzzer.Run(Samples("*.html", ["svg"]), count: 40, html =>
            Play("page.html", html, new StoryOptions { Width = 240, Height = 160 })
        );

    [Fact]
    public void Svg_files_are_painted_or_refused() => Fuzzer.Run(Samples("*.svg", ["svg"]), count: 30, svg =>
        {
            _folder.Write("a.svg", svg);
            Play("page.html", "<img src=a.svg>", new StoryOptions { Width = 240, Height = 160 });
        });

    [Fact]
    public void ABeamer_stories_are_played_or_refused() =>
        Fuzzer.Run(
            Samples("story.json", [Repository.PathOf("tests", "reference", "semantics")]),
            count: 150,
            json => Play("a.json", json)
        );

    [Fact]
    public void Native_stories_are_played_or_refused()
    {
        var examples = Repository.PathOf("examples");
        Array.ForEach(Directory.GetFiles(examples, "*.css", SearchOption.AllDirectories), sheet =>
            _folder.Write(Path.GetFileName(sheet), File.ReadAllText(sheet))
        );
        Fuzzer.Run(
            [
                .. Samples("*.yaml", [examples]),
                .. Samples("story.json", [Repository.PathOf("tests", "reference", "motion")]),
            ],
            count: 80,
            yaml => Play("story.yaml", yaml)
        );
    }

    [Fact]
    public void Expressions_are_evaluated_or_refused() =>
        Fuzzer.Run(
            [
                .. TextsIn(
                        JsonNode.Parse(
                            File.ReadAllText(Repository.PathOf("tests", "reference", "expressions.json"))
                        )
                    )
                    .Where(text => text is ['=', ..]),
            ],
            count: 3000,
            expression => Fuzzer.Allowing<StoryException>(() => Calculator.EvaluateToJson(expression))
        );

    [Fact]
    public void Times_are_read_or_refused() =>
        Fuzzer.Run(["1.5s", "200ms", "+2m", "-10f", "50%", "12", "+0.25s"], count: 2000, time =>
            Fuzzer.Allowing<AnimationException>(() =>
                Assert.False(double.IsNaN(FrameTime.Parse(time, 30, 10, 5)))
            )
        );

    [Fact]
    public void Value_formats_are_applied_or_refused() =>
        Fuzzer.Run(
            ["%d", "%05.2fpx", "rgb(%d, %3d, %-3d)", "%s%%", "%+10.3e %x %2$s", "translate(%fpx,%fpx)"],
            count: 2000,
            format =>
                Fuzzer.Allowing<AnimationException>(() => new ValueFormat(format).Apply(1.5, -1e21, "a"))
        );

    [Fact]
    public void Templates_are_filled_or_refused() =>
        Fuzzer.Run(
            [
                "<b>{{a}} {{{a.b}}} {{&a}}</b>",
                "{{#a}}\n {{.}}\r\n{{/a}}{{^a}}{{! no }}{{/a}}",
                "{{=<% %>=}}<%a%><%={{ }}=%>{{>a}}",
                "{{= sum(a) + a[0]}}{{'{{'}}{{#a}}{{{= . * index + '}}'}}}{{/a}}",
            ],
            count: 3000,
            template =>
                Fuzzer.Allowing<AnimationException>(() =>
                {
                    var scope = new Scope(seed: 0, () => 0, new Budget(LimitSet.Defaults));
                    scope.Set("a", new ListValue([1, 2]));
                    new Mustache(scope, new Vocabulary().Functions, Mustache.EscapeHtml).Fill(template);
                })
        );

    [Fact]
    public void Captions_are_read_or_refused() =>
        Fuzzer.Run(
            [
                "1\n00:00:01,000 --> 00:00:02,500\n<i>One</i> {\\an8}&amp;\n\n"
                    + "2\n01:00:03,000 --> 01:00:04,000\n<font color=\"red\">Two</font>\n",
                "WEBVTT\n\nNOTE a\n\nSTYLE\n::cue { color: red }\n\n"
                    + "id\n00:01.000 --> 00:02.000 line:10% align:start\n<v Ada><c.a>One<00:01.500></c>\n",
                """
                {"text": " A b.", "segments": [{"start": 0, "end": 2, "text": " A b.", "speaker": "x",
                  "words": [{"word": " A", "start": 0, "end": 1}, {"word": " b."}]}]}
                """,
                """[{"text": "A", "timestamp": [0, 1]}, {"word": "b", "startMs": 1500}, [2, 3, "c"]]""",
            ],
            count: 2000,
            text =>
                Fuzzer.Allowing<StoryException>(() =>
                    new TestCaptions(text, words: text.Length % 2 == 0 ? 1 : null).Build()
                )
        );

    [Fact]
    public void Manifests_are_played_or_refused()
    {
        var bundle = SmallBundle();
        var font = bundle
            .Contents.Resources.Select(pair => bundle.Blobs[pair.Value])
            .First(blob => blob.Span is [(byte)'{', ..]);
        var manifest = Encoding.UTF8.GetString(bundle.Manifest.Span);
        var record = Encoding.UTF8.GetString(font.Span);
        Fuzzer.Run([manifest, record], count: 200, text =>
        {
            // A damaged list of fonts is given its true hash, as by someone who meant it.
            var bytes = Encoding.UTF8.GetBytes(text);
            var isManifest = text.Contains(bundle.Contents.Vars, StringComparison.Ordinal);
            using (var zip = new ZipArchive(File.Create(_folder.PathOf("a.zip")), ZipArchiveMode.Create))
            {
                var renamed = manifest.Replace(
                    Bundle.HashOf(font.Span),
                    Bundle.HashOf(bytes),
                    StringComparison.Ordinal
                );
                Add(zip, "manifest.json", isManifest ? bytes : Encoding.UTF8.GetBytes(renamed));
                Add(zip, $"blobs/{Bundle.HashOf(bytes)}", bytes);
                bundle.Blobs.ToList().ForEach(blob => Add(zip, $"blobs/{blob.Key}", blob.Value.Span));
            }

            Play(_folder.PathOf("a.zip"), options: null);
        });

        static void Add(ZipArchive zip, string name, ReadOnlySpan<byte> content)
        {
            using var entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
            entry.Write(content);
        }
    }

    [Fact]
    public void Zip_files_are_played_or_refused()
    {
        using var zip = new MemoryStream();
        BundleArchive.Write(
            StoryLoader
                .Load(_folder.Write("a.yaml", "{width: 8, height: 8, scenes: [steps: [hold: 1s]]}"))
                .Bundle,
            zip
        );

        // Written as numbers, most changes leave the other bytes where they were.
        Fuzzer.Run([string.Join(' ', zip.ToArray())], count: 300, text =>
        {
            File.WriteAllBytes(
                _folder.PathOf("a.zip"),
                [
                    .. text.Split(' ')
                        .Select(each => byte.TryParse(each, out var value) ? value : byte.MaxValue),
                ]
            );
            Play(_folder.PathOf("a.zip"), options: null);
        });
    }

    public void Dispose() => _folder.Dispose();

    private static string[] Samples(string pattern, string[] folders) =>
        [
            .. folders
                .SelectMany(folder =>
                    Directory.GetFiles(Path.Combine(Pages, folder), pattern, SearchOption.AllDirectories)
                )
                .Order(StringComparer.Ordinal)
                .Select(File.ReadAllText),
        ];

    private static IEnumerable<string> TextsIn(JsonNode? node) =>
        node switch
        {
            JsonArray items => items.SelectMany(TextsIn),
            JsonObject fields => fields.SelectMany(field => TextsIn(field.Value)),
            _ => [$"{node}"],
        };

    private static void Play(string path, StoryOptions? options) =>
        Fuzzer.Allowing<StoryException>(() =>
        {
            var bundle = StoryLoader.Load(path, options).Bundle;
            using var renderer = new FrameRenderer(
                bundle,
                Math.Min(1, 240.0 / Math.Max(bundle.Facts.Width, bundle.Facts.Height))
            );
            foreach (var frame in new[] { 0, bundle.Facts.FrameCount / 2, bundle.Facts.FrameCount - 1 })
            {
                renderer.Fingerprint(frame);
                renderer.Render(frame);
            }

            renderer.Inspect(bundle.Facts.FrameCount / 3);
        });

    private void Play(string name, string text, StoryOptions? options = null) =>
        Play(_folder.Write(name, text), options);

    private Bundle SmallBundle() =>
        StoryLoader
            .Load(
                _folder.Write(
                    "a.yaml",
                    "{width: 40, height: 20, scenes: [{id: a, html: Hi, steps: "
                        + "[marker: m, hold: 1s]}, steps: [hold: 1s]]}"
                ),
                new StoryOptions { Duration = "3s" }
            )
            .Bundle;
}
