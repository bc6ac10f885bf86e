using System.Text;
using FrameFarm.Limits;
using FrameFarm.Scripting.Projects;
using FrameFarm.Stories;

namespace FrameFarm.Scripting.Tests;

public sealed class ProjectTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("$abeamer-width: 320;\n$abeamer-out: \"my frames/f%d.png\";")]
    [InlineData("\uFEFF@abeamer-width:320;\r\n@abeamer-out : 'my frames/f%d.png' ; // a note\r\n")]
    [InlineData("$beamtoix-width: 320px !default; $beamtoix-out: \"my frames/f%d.png\"")]
    [InlineData(
        "$abeamer-width: \"320\";\r$abeamer-out: “my frames/f%d.png”;\r"
            + "// $abeamer-width: 1;\r/* $abeamer-out: x; */"
    )]
    [InlineData(
        "$abeamer-width: 320;\n$abeamer-out: my frames/f%d.png;\n$half: "
            + "$abeamer-width / 2;\nbody { width: $abeamer-width + px }"
    )]
    [InlineData(
        "$abeamer-description: \"see //here; $abeamer-width: 1\"; $abeamer-width: 320; "
            + "$abeamer-out: \"my frames/f%d.png\";"
    )]
    public void Settings_are_read_as_people_write_them(string text)
    {
        var config = ProjectConfig.Read(_folder.Write("abeamer.ini", text), LimitSet.Defaults);
        Assert.Equal((320, 480, "my frames/f%d.png"), (config.Width, config.Height, config.Out));
        Assert.Empty(config.Warnings);
    }

    [Theory]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void Settings_are_read_in_other_encodings(string encoding)
    {
        File.WriteAllText(
            _folder.PathOf("abeamer.ini"),
            "// café\n$abeamer-width: 320;",
            Encoding.GetEncoding(encoding)
        );
        Assert.Equal(320, ProjectConfig.Read(_folder.PathOf("abeamer.ini"), LimitSet.Defaults).Width);
    }

    [Theory]
    [InlineData("$abeamer-width: wide;", "must be a number")]
    [InlineData("$abeamer-height: 0;", "from 1 to")]
    [InlineData("$abeamer-width 320;", "$abeamer-width: VALUE;")]
    [InlineData("$abeamer-file: \"index.html;", "cannot be read")]
    public void A_wrong_setting_is_named_with_its_line(string line, string message)
    {
        var error = Assert
            .Throws<StoryException>(() =>
                ProjectConfig.Read(_folder.Write("abeamer.ini", $"\n{line}\n"), LimitSet.Defaults)
            )
            .Diagnostic;
        Assert.Contains(message, error.Message);
        Assert.Equal(2, error.Line);
    }

    [Fact]
    public void A_path_in_an_unknown_encoding_is_not_guessed_at()
    {
        File.WriteAllText(
            _folder.PathOf("abeamer.ini"),
            "$abeamer-out: \"caf\u008D/f%d.png\";",
            Encoding.Latin1
        );
        Assert.Contains(
            "UTF-8",
            Assert
                .Throws<StoryException>(() =>
                    ProjectConfig.Read(_folder.PathOf("abeamer.ini"), LimitSet.Defaults)
                )
                .Message
        );
    }

    [Fact]
    public void An_empty_file_is_warned_of() =>
        Assert.Contains(
            "no settings",
            Assert
                .Single(ProjectConfig.Read(_folder.Write("abeamer.ini", ""), LimitSet.Defaults).Warnings)
                .Message
        );

    [Fact]
    public void A_misspelt_setting_is_warned_of() =>
        Assert.Contains(
            "\"width\"",
            Assert
                .Single(
                    ProjectConfig
                        .Read(_folder.Write("abeamer.ini", "$abeamer-widht: 3;"), LimitSet.Defaults)
                        .Warnings
                )
                .Message
        );

    [Fact]
    public void A_BeamToIX_project_is_found_through_its_settings_and_its_inline_script_runs()
    {
        var settings = _folder.Write(
            "beamtoix.scss",
            "$beamtoix-height: 20;\n$beamtoix-fps: 4;\n$beamtoix-file: \"__PROJDIR__/pages/a.html\";"
        );
        _folder.Write(
            "pages/a.html",
            """
            <div class="beamtoix-story"><div class="beamtoix-scene"></div></div>
            <script src="https://cdn.invalid/npm/beamtoix@latest/client/lib/js/beamtoix-bundle-en.min.js"></script>
            <script src="beamtoix/plugins/text-tasks/text-tasks.js"></script>
            <script>const story = BeamToIX.createStory(); story.scenes[0].addStills('2s'); story.render();</script>
            """
        );
        Assert.Equal(
            Project.Find(settings, LimitSet.Defaults)!.PageFile,
            Project.Find(_folder.Root, LimitSet.Defaults)!.PageFile
        );
        var facts = ProjectLoader
            .Load(Project.Find(_folder.Root, LimitSet.Defaults)!, new(), new())
            .Bundle.Facts;
        Assert.Equal((640, 20, 8), (facts.Width, facts.Height, facts.FrameCount));
    }

    [Fact]
    public void A_page_without_the_library_is_no_project() =>
        Assert.Null(
            Project.Find(
                _folder.Write("index.html", "<script src='js/abeamer-intro.js'></script>"),
                LimitSet.Defaults
            )
        );

    [Theory]
    [InlineData("<script src='https://cdn.invalid/d3.js'></script>", "is not fetched")]
    [InlineData("<script src='js/main.js'></script>", "was not found")]
    [InlineData("<script>nothing();</script>", "nothing is not defined")]
    public void A_script_that_cannot_run_is_named_at_its_tag(string tag, string message)
    {
        var page = _folder.Write("index.html", $"<script src='abeamer.js'></script>\n{tag}");
        var error = Assert
            .Throws<StoryException>(() =>
                ProjectLoader.Load(Project.Find(page, LimitSet.Defaults)!, new(), new())
            )
            .Diagnostic;
        Assert.Contains(message, error.Message);
        Assert.Equal((page, 2), (error.File, error.Line));
    }

    public void Dispose() => _folder.Dispose();
}
