using FrameFarm.Limits;
using FrameFarm.Stories.Files;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Files;

public sealed class AssetPathTests : IDisposable
{
    private readonly TestStory _story = new();

    public void Dispose() => _story.Dispose();

    [Theory]
    [InlineData("img/my logo.svg", @"<img src='img\my%20logo.svg'>")]
    [InlineData("Img/Logo.SVG", "<img src='IMG/logo.svg'>")]
    [InlineData("my%20logo.svg", "<img src='my%20logo.svg'>")]
    [InlineData("cafe\u0301.svg", "<img src='CAF\u00C9.svg'>")]
    [InlineData("\uD55C.svg", "<img src='\u1112\u1161\u11AB.svg'>")]
    [InlineData("img/back.svg", @"<div style='height: 9px; background: url(img\back.svg)'></div>")]
    [InlineData(
        "img/face/2.svg",
        @"<style>div { height: 9px; background: url('.\img\face\2.svg') }</style><div></div>"
    )]
    [InlineData("a b.svg", @"<style>div { height: 9px; background: url(a\ b\2e svg) }</style><div></div>")]
    public void A_path_as_another_system_writes_it_is_found(string file, string html)
    {
        _story.WriteImage(file, "blue");

        Assert.Equal(
            0xFF0000FF,
            TestStory.PixelAt(Load(html, new StoryOptions { ConfineFiles = true }).Bundle, 0, 12, 14)
        );
    }

    [Theory]
    [InlineData("logo.svg", "Did you mean img/logo.svg?")]
    [InlineData("img/lgoo.svg", "Did you mean img/logo.svg?")]
    [InlineData("img/logo.png", "Did you mean img/logo.svg?")]
    [InlineData(@"C:\Users\Ada\logo.svg", "Did you mean img/logo.svg?")]
    [InlineData("TWIN.svg", "could be Twin.svg or twin.svg")]
    [InlineData("photo.svg", "Check its name and folder")]
    public void The_near_match_is_named(string src, string hint)
    {
        Array.ForEach(["img/logo.svg", "Twin.svg", "twin.svg"], name => _story.WriteImage(name, "blue"));

        Assert.Contains(hint, Assert.Throws<StoryException>(() => Load($"<img src='{src}'>")).Message);
    }

    [Fact]
    public void A_backslash_that_JSON_took_for_an_escape_is_a_folder()
    {
        _story.Folder.Write("scenes/news.yaml", "duration: 3f");
        var path = _story.Folder.Write("a.json", """{"scenes": [{"file": "Scenes\news.yaml"}]}""");

        Assert.Equal(3, StoryLoader.Load(path).Bundle.Facts.FrameCount);
    }

    [Fact]
    public void Another_spelling_does_not_lead_a_confined_story_through_a_link()
    {
        using var outside = new TestStory();
        outside.WriteImage("secret.svg", "blue");
        Directory.CreateSymbolicLink(_story.Folder.PathOf("link"), outside.Folder.Root);
        var confined = new StoryOptions { ConfineFiles = true };

        Assert.DoesNotContain(
            "link/secret",
            Assert.Throws<StoryException>(() => Load("<img src='LINK/SECRET.svg'>", confined)).Message
        );
    }

    [Fact]
    public void A_file_left_on_disk_is_not_held_in_memory()
    {
        var path = _story.Folder.Write("a.png", "old");
        var content = new FolderFiles(
            _story.Folder.Root,
            new StoryOptions { LeavesFilesOnDisk = true },
            new Budget(LimitSet.Defaults)
        )
            .Read("a.png")!
            .Value;
        Assert.Equal("old"u8.ToArray(), content.ToArray());

        File.WriteAllText(path, "new");
        GC.Collect();

        Assert.Equal("new"u8.ToArray(), content.ToArray());
    }

    private LoadedStory Load(string html, StoryOptions? options = null) =>
        StoryLoader.Load(
            _story.Folder.Write("index.html", html),
            (options ?? new StoryOptions()) with
            {
                Width = 40,
                Height = 40,
            }
        );
}
