using System.Text;
using FrameFarm.Stories.Tests.Harness;
using static FrameFarm.Stories.Tests.Harness.TestStory;

namespace FrameFarm.Stories.Tests;

/// <summary>A wrong story is refused while it is loaded, with its file, the place and the mend.</summary>
public sealed class ErrorTests : IDisposable
{
    private readonly TestStory _story = new();

    [Theory]
    [InlineData("""{"prop": "left", "easing": "easeInQaud"}""", ".easing", "Did you mean \"easeInQuad\"?")]
    [InlineData(
        """{"prop": "left", "oscillator": {"handler": "harmonik"}}""",
        ".oscillator.handler",
        "Did you mean \"harmonic\"?"
    )]
    [InlineData(
        """{"prop": "left", "path": {"handler": "spiral"}}""",
        ".path.handler",
        "Choose from line, rect"
    )]
    [InlineData("""{"prop": "left", "value": "=frameWidht"}""", ".value", "frameWidth")]
    [InlineData("""{"prop": "left", "value": "=(1+"}""", ".value", "")]
    [InlineData("""{"prop": "color", "value": "red"}""", ".value", "valueText")]
    [InlineData("""{"prop": "left", "value": "50%"}""", ".value", "valueFormat")]
    [InlineData("""{"prop": "left", "duration": "2 sec"}""", ".duration", "f, ms, s, m or %")]
    [InlineData("""{"prop": "left", "duration": 0}""", ".duration", "at least one")]
    [InlineData("""{"prop": "left", "direction": "backwards"}""", ".direction", "Choose from normal")]
    [InlineData("""{"prop": "left", "iterationCount": 5000000}""", "", "Shorten the story")]
    [InlineData("""{"prop": "text", "valueText": []}""", ".valueText", "at least one item")]
    [InlineData("""{"prop": "text", "valueText": "=get([1,2], t*9)"}""", ".valueText", "")]
    [InlineData("""{"porp": "left"}""", "", "Is \"porp\" meant to be it?")]
    public void A_wrong_property_is_named(string property, string field, string advice)
    {
        var error = _story.ErrorOf(Animating(property));

        Assert.Equal(
            (_story.Folder.PathOf("story.json"), 5, $"animations[0][0][0].props[0]{field}"),
            (error.File, error.Line, error.Path)
        );
        Assert.Contains(advice, error.Message);
    }

    [Theory]
    [InlineData("""[[{"selector": "#a[", "props": []}]]""", "never closed")]
    [InlineData("""[[{"selector": "%pie", "props": []}]]""", "no animator \"pie\"")]
    [InlineData("""[[{"tasks": [{"handler": "add-still"}]}]]""", "Did you mean \"add-stills\"?")]
    [InlineData("""[[{"tasks": [{"handler": "add-stills"}]}]]""", "\"duration\"")]
    [InlineData(
        """[[{"selector": "#a", "tasks": [{"handler": "chart", "params": {"chartType": "bar", "data": [[1]]}}]}]]""",
        "<canvas>"
    )]
    [InlineData("""[{"selector": "#a", "props": []}]""", "must be a list")]
    [InlineData("""[], [[{"selector": "#a", "props": []}]]""", "scene 2")]
    [InlineData("[]", "no frames")]
    public void A_wrong_animation_says_how_to_mend_it(string scenes, string advice) =>
        Assert.Contains(advice, _story.ErrorOf(scenes).Message);

    [Theory]
    [InlineData(
        """{"prop": "color", "duration": 8, "valueText": ["red", "bleu", "green", "blue"]}""",
        "color: bleu"
    )]
    [InlineData(
        """{"prop": "margin-left", "valueStart": 50, "value": 0, "valueFormat": "%d"}""",
        "margin-left: 25"
    )]
    public void A_value_that_CSS_rejects_on_the_way_gives_a_warning(string property, string rejected) =>
        Assert.Contains(rejected, Assert.Single(_story.Load(Animating(property)).Warnings).Message);

    [Fact]
    public void A_script_gives_a_warning_and_a_data_block_does_not()
    {
        var page = _story.Folder.Write(
            "page.html",
            "<script type='application/ld+json'>{}</script>\n<script>go()</script>"
        );

        Assert.Contains("Scripts", Assert.Single(StoryLoader.Load(page).Warnings).Message);
    }

    [Fact]
    public void A_damaged_image_is_found_before_rendering()
    {
        var bytes = File.ReadAllBytes(
            Repository.PathOf("tests", "FrameFarm.Html.Tests", "Pages", "images", "assets", "tiles.png")
        );
        bytes.AsSpan(60, 100).Fill(0xFF);
        File.WriteAllBytes(_story.Folder.PathOf("tiles.png"), bytes);

        var error = _story.ErrorOf(
            Animating("""{"prop": "left"}"""),
            css: "#b { background: url(../tiles.png) }"
        );
        Assert.Contains("is damaged", error.Message);
    }

    [Fact]
    public void Overlapping_animations_name_each_other()
    {
        var error = _story.ErrorOf(Animating("""{"prop": "left"}, {"prop": "left", "position": 2}"""));

        Assert.Equal("animations[0][0][0].props[1]", error.Path);
        Assert.Contains("animations[0][0][0].props[0] (line 5)", error.Message);
    }

    [Theory]
    [InlineData("{\n  \"config\": {\n    \"a\": 1\n    \"b\": 2", 4, "Put a comma")]
    [InlineData("{'config': 1}", 1, "straight double quotes")]
    [InlineData("{\"config\": {", 1, "ends too soon")]
    [InlineData("[]", 1, "not a story")]
    public void Broken_JSON_names_its_line(string text, int line, string advice)
    {
        var error = Assert
            .Throws<StoryException>(() => StoryLoader.Load(_story.Folder.Write("story.json", text)))
            .Diagnostic;

        Assert.Equal(line, error.Line);
        Assert.Contains(advice, error.Message);
    }

    [Fact]
    public void A_missing_image_names_its_line_of_HTML()
    {
        var error = _story.ErrorOf(
            Animating("""{"prop": "left"}"""),
            "<div class='abeamer-scene'>\", \"<img id='a' src='gone.png'></div>"
        );

        Assert.Equal("html[1]", error.Path);
        Assert.Contains("gone.png", error.Message);
    }

    [Fact]
    public void An_image_that_only_one_frame_shows_must_exist_too()
    {
        _story.WriteImage("red.svg", "red");
        var scenes = Animating("""{"prop": "src", "valueText": ["red.svg", "gone.svg", "red.svg"]}""");

        Assert.Contains(
            "gone.svg",
            _story.ErrorOf(scenes, "<div class='abeamer-scene'><img id='a' src='red.svg'></div>").Message
        );
    }

    [Theory]
    [InlineData("""{"prop": "margin-left", "valueStart": 1, "value": 50}""", "", "valueFormat")]
    [InlineData("""{"prop": "Lefty"}""", "", "Check its spelling")]
    [InlineData("""{"prop": "opasity"}""", "", "Check its spelling")]
    [InlineData("""{"prop": "left", "vaule": 5}""", "", "Did you mean \"value\"?")]
    [InlineData("""{"prop": "left"}""", "\"itemDelayDuration\": 2,", "Move it into")]
    [InlineData("""{"prop": "left"}, {"prop": "top", "position": "-1s"}""", "", "before the scene starts")]
    public void What_has_no_effect_is_warned_of(string properties, string fields, string advice) =>
        Assert.Contains(advice, Assert.Single(_story.Load(Animating(properties, fields)).Warnings).Message);

    [Fact]
    public void An_element_that_visible_cannot_bring_back_is_warned_of()
    {
        var story = _story.Load(
            Animating("""{"prop": "visible", "value": 1}"""),
            css: "#a { display: none }"
        );

        Assert.Contains("stays hidden", Assert.Single(story.Warnings).Message);
    }

    [Fact]
    public void A_warning_about_CSS_names_its_rule() =>
        Assert.Equal(
            "css[2]",
            Assert
                .Single(_story.Load(Animating("""{"prop": "left"}"""), css: "#a { colr: red }").Warnings)
                .Path
        );

    [Fact]
    public void A_file_in_Windows_1252_or_UTF16_is_read()
    {
        var json = JsonOf(Animating("""{"prop": "text", "valueText": ["café"]}"""));
        var path = _story.Folder.PathOf("story.json");

        File.WriteAllText(path, json, Encoding.Latin1);
        Assert.Equal("café", ValueAt(StoryLoader.Load(path).Bundle, 0, "#a", "text"));

        File.WriteAllText(path, json, Encoding.Unicode);
        Assert.Equal("café", ValueAt(StoryLoader.Load(path).Bundle, 0, "#a", "text"));
    }

    public void Dispose() => _story.Dispose();
}
