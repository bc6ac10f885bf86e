using System.Text;
using FrameFarm.Compiling.Data;
using FrameFarm.Compiling.Evaluation;
using FrameFarm.Html.Files;
using FrameFarm.Limits;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Files;

public sealed class EncodingTests : IDisposable
{
    private const string Words = "Zoë’s café – 5 €";

    private static readonly Dictionary<string, string> Files = new()
    {
        ["story.yaml"] =
            "# A greeting\nwidth: 300\nheight: 80\nstylesheets: [main.css]\nscenes:\n  - file: scene.json\n",
        ["scene.json"] = $$"""
            // With a comment
            {"html": "<p>{{Words}}</p><div data-captions='words.srt'></div><img src='sign.svg'>", "duration": "1f",}
            """,
        ["main.css"] = "@charset \"utf-8\";\n@import 'more.css';\np { margin: 0 }",
        ["more.css"] = $"p::after {{\n  content: '{Words}';\n}}",
        ["words.srt"] = $"1\n00:00:00,000 --> 00:00:01,000\n{Words}\n",
        ["sign.svg"] =
            $"<?xml version='1.0' encoding='UTF-8'?>\n<svg width='200' height='20'><text y='15'>{Words}</text></svg>",
        ["page.html"] = $"<meta charset=utf-8>\n<pre>{Words}\n{Words}</pre>",
    };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(65001, true, "\r\n")]
    [InlineData(65001, false, "\r")]
    [InlineData(1200, true, "\r\n")]
    [InlineData(1200, false, "\n")]
    [InlineData(1201, true, "\r")]
    [InlineData(1201, false, "\r\n")]
    [InlineData(1252, false, "\r\r\n")]
    public void Every_file_of_a_story_gives_the_same_picture_however_it_is_saved(
        int codePage,
        bool isMarked,
        string lineEnd
    )
    {
        var usual = Pictures(text => Encoding.UTF8.GetBytes(text));

        Assert.Equal(
            usual,
            Pictures(text => Bytes((isMarked ? "\uFEFF" : "") + text.Replace("\n", lineEnd), codePage))
        );
    }

    [Theory]
    [InlineData("名前,住所\n山田,東京\n", 1200)]
    [InlineData("«\u00A0café\u00A0»", 1252)]
    [InlineData("„Gruß“ ÄÖÜ äöüß", 1252)]
    [InlineData("@charset \"windows-1251\"; /* Привет всем людям */", 1251)]
    [InlineData("<meta http-equiv=Content-Type content='text/html; charset=Shift_JIS'>こんにちは", 932)]
    [InlineData("<meta charset=\"ISO-8859-1\">5 €", 1252)]
    public void An_encoding_is_told_from_the_text_or_from_what_it_declares(string text, int codePage) =>
        Assert.Equal(new SavedText(text), SavedText.Decode(Bytes(text, codePage)));

    [Theory]
    [InlineData("name\nИван Петров\nАнна Смирнова", 1251)]
    [InlineData("name\n山田、こんにちは", 932)]
    [InlineData("name\n悔沪符达", 936)]
    public void Another_code_page_is_not_guessed_at(string text, int codePage)
    {
        var error = Assert
            .Throws<StoryException>(() => TextFile.Decode(Bytes(text, codePage), "rows.csv"))
            .Diagnostic;

        Assert.Equal((2, true), (error.Line, error.Message.Contains("code page", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_stray_byte_in_UTF8_is_named_with_its_place() =>
        Assert.Equal(
            "a.yaml:2:4: The file is in UTF-8, but this character is not. Type it again, and save the file as UTF-8.",
            Assert
                .Throws<StoryException>(() => TextFile.Decode([.. "Zoë\r\ncaf"u8, 0xE9], "a.yaml"))
                .Diagnostic.ToString()
        );

    [Fact]
    public void Variables_come_from_a_file_of_JSON_or_YAML()
    {
        File.WriteAllBytes(
            _folder.PathOf("a.json"),
            Bytes("{\r// Prices\r\"price\": 1.50, \"id\": \"007\",}", 1200)
        );
        File.WriteAllBytes(_folder.PathOf("a.yaml"), Bytes("price: 1.50\r\nid: 007", 1201));

        Assert.All(["a.json", "a.yaml"], name =>
            Assert.Equal(
                """{"price":1.50,"id":"007"}""",
                StoryVariables.ReadFile(_folder.PathOf(name), LimitSet.Defaults)
            )
        );
    }

    [Theory]
    [InlineData("vars: {price: 1,50}", "\"50\" stands alone")]
    [InlineData("width:\u00A0100", "no-break space")]
    [InlineData("stylesheets: [\"css\\main.css\"]", "backslash")]
    public void What_YAML_takes_otherwise_is_explained(string yaml, string cause) =>
        Assert.Contains(cause, YamlStory.ErrorOf(yaml).Message);

    private static byte[] Bytes(string text, int codePage) =>
        (CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage)).GetBytes(
            text
        );

    private List<byte[]> Pictures(Func<string, byte[]> save)
    {
        Files.ToList().ForEach(file => File.WriteAllBytes(_folder.PathOf(file.Key), save(file.Value)));
        return [PictureOf("story.yaml"), PictureOf("page.html")];
    }

    private byte[] PictureOf(string name)
    {
        var story = StoryLoader.Load(_folder.PathOf(name), new StoryOptions { Width = 300, Height = 80 });
        Assert.Empty(story.Warnings);
        using var renderer = new FrameRenderer(story.Bundle);
        return renderer.Render(0).Pixels.ToArray();
    }
}
