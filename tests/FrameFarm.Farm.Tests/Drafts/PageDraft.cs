using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;
using SkiaSharp;

namespace FrameFarm.Farm.Tests.Drafts;

/// <summary>
/// Two scenes that need no decoder: one shows a file of each kind, and the other a greeting.
/// </summary>
internal sealed record PageDraft(
    RenderSettings Settings,
    string Greeting = "Hello",
    string Css = "",
    string Font = "serif",
    int Distance = 20,
    int FirstFrames = 4,
    int Fps = 10,
    uint Pixel = 0xFFFF0000,
    bool IsGlyphBent = false,
    string SvgFill = "red",
    string Caption = "one"
) : Draft(Settings)
{
    /// <summary>
    /// Where the font says whether the second point of its H is on the curve. No metric depends on that.
    /// </summary>
    private const int PointFlagAt = 797;

    private static readonly EncodingSettings[] Encodings =
    [
        new(),
        new() { Preset = "fast" },
        new() { Crf = 30 },
        new() { Background = "red" },
    ];

    /// <summary>Each leaves the story's text as it is, and changes what the first frames show.</summary>
    public static Func<PageDraft, Random, PageDraft>[] FileEdits { get; } =
    [
        (draft, random) =>
            draft with
            {
                Pixel = Other(random, draft.Pixel, 0xFFFF0000, 0xFFFE0000, 0x80FF0000),
            },
        (draft, _) => draft with { IsGlyphBent = !draft.IsGlyphBent },
        (draft, random) => draft with { SvgFill = Other(random, draft.SvgFill, "red", "blue", "none") },
        (draft, random) => draft with { Caption = Other(random, draft.Caption, "one", "two", "<i>one</i>") },
    ];

    public static Func<PageDraft, Random, PageDraft>[] Edits { get; } =
    [
        .. FileEdits,
        (draft, random) => draft with { Greeting = Other(random, draft.Greeting, "Hello", "Hellp", "hello") },
        (draft, random) =>
            draft with
            {
                Css = Other(
                    random,
                    draft.Css,
                    "",
                    "color: #010000",
                    "letter-spacing: .1px",
                    "filter: blur(1px)",
                    "opacity: .99"
                ),
            },
        (draft, random) =>
            draft with
            {
                Font = Other(random, draft.Font, "serif", "sans-serif", "monospace"),
            },
        (draft, random) => draft with { Distance = Other(random, draft.Distance, 20, 21, 40) },
        (draft, random) => draft with { FirstFrames = Other(random, draft.FirstFrames, 4, 5, 7) },
        (draft, random) => draft with { Fps = Other(random, draft.Fps, 10, 25) },
        (draft, random) =>
            draft with
            {
                Settings = draft.Settings with { Scale = Other(random, draft.Settings.Scale, 1, 1.5, 1.501) },
            },
        (draft, random) =>
            draft with
            {
                Settings = draft.Settings with { Frames = Other(random, draft.Settings.Frames, null, "1-6") },
            },
        (draft, random) =>
            draft with
            {
                Settings = draft.Settings with
                {
                    Encoding = Other(random, draft.Settings.Encoding, Encodings),
                },
            },
    ];

    public override Task<LoadedStory> LoadAsync(TempFolder folder)
    {
        using var picture = new SKBitmap(4, 4);
        picture.Erase(Pixel);
        File.WriteAllBytes(folder.PathOf("dot.png"), picture.Encode(SKEncodedImageFormat.Png, 100).ToArray());
        var font = File.ReadAllBytes(
            Repository.PathOf("tests", "FrameFarm.Html.Tests", "Pages", "fonts", "files", "plain.ttf")
        );
        font[PointFlagAt] ^= (byte)(IsGlyphBent ? 1 : 0);
        File.WriteAllBytes(folder.PathOf("own.ttf"), font);
        folder.Write(
            "mark.svg",
            $"""<svg xmlns="http://www.w3.org/2000/svg"><circle cx="5" cy="5" r="4" fill="{SvgFill}"/></svg>"""
        );
        folder.Write("words.srt", $"1\n00:00:00,000 --> 00:00:00,300\n{Caption}\n");
        const string Headings = "<h1>H</h1><h2 data-captions='words.srt'></h2>";
        var story = folder.Write(
            "story.json",
            $$$$"""
            {"config": {"abeamer": {
              "width": 96, "height": 54, "fps": {{{{Fps}}}},
              "html": [
                "<div class='abeamer-scene'><img src='dot.png' width='20'>{{{{Headings}}}}</div>",
                "<div class='abeamer-scene'><p>{{{{Greeting}}}}</p></div>"],
              "css": [
                {"path": "", "text": "@font-face { font-family: Own; src: url(own.ttf) }"},
                {"path": "", "text": ".abeamer-scene { width: 96px; height: 54px }"},
                {"path": "", "text": "h1 { position: absolute; top: 0; left: 64px; margin: 0; font: 40px Own }"},
                {"path": "", "text": "h2 { position: absolute; top: 20px; width: 50px; font-size: 14px }"},
                {"path": "", "text": "h2 { background: url(mark.svg) }"},
                {"path": "", "text": "img, p { position: absolute; left: 0; font-family: {{{{Font}}}}; {{{{Css}}}} }"}],
              "animations": [
                [[{"selector": "img", "duration": "{{{{FirstFrames}}}}f",
                   "props": [{"prop": "left", "value": "=distance"}]}]],
                [[{"selector": "p", "duration": "6f", "props": [{"prop": "left", "value": 2}]}]]]
            }}}
            """
        );
        return Task.FromResult(
            StoryLoader.Load(story, new StoryOptions { VarsJson = $$"""{"distance": {{Distance}}}""" })
        );
    }
}
