using Example.Leaderboard;
using FrameFarm.Authoring;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;
using FrameFarm.Stories;

namespace FrameFarm.Cli.Tests;

/// <summary>Stories that a program writes.</summary>
public sealed class AuthoringTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Parents_wait_for_their_children_and_each_is_set_up_once()
    {
        var log = new List<string>();
        var child = new Sketch(timeline => timeline.Hold(1)) { Name = "child", Log = log };
        var story = Small(
            new Sketch(timeline => timeline.Play(child).Play(child))
            {
                Name = "parent",
                Log = log,
                Child = child,
            }
        );

        await story.BuildAsync(cancellation: Cancellation);
        var again = await story.BuildAsync(cancellation: Cancellation);

        Assert.Equal(
            ["before parent", "parent", "before child", "child", "after child", "after parent"],
            log
        );
        Assert.Equal(20, again.Bundle.Facts.FrameCount);
    }

    [Fact]
    public async Task Delegates_are_sampled_into_the_bundle()
    {
        var calls = 0;
        var cues = new List<int>();
        var story = await Small(
                new Sketch(timeline =>
                    timeline
                        .To("p", 1, new { left = Timeline.ByIndex(index => 40 * (index + 1)) })
                        .Ease(t => ++calls > 0 ? t * t : 0)
                        .Call(cues.Add)
                        .Hold(0.5)
                        .Drive("p", "text", 0, 1, (time, index) => $"={index}:{(int)Math.Round(time * 10)}")
                )
            )
            .BuildAsync(cancellation: Cancellation);
        var callsWhileBuilt = calls;
        using var renderer = new FrameRenderer(story.Bundle);

        var halfway = renderer.Inspect(5).Values;

        Assert.Equal(
            ("10px", "20px", "=1:5"),
            (halfway["#a"]["left"], halfway["#b"]["left"], halfway["#b"]["text"])
        );
        Assert.Equal((11, 11), (callsWhileBuilt, calls));
        Assert.Equal([10], cues);
        Assert.Empty(story.Bundle.Outline.Markers);
    }

    [Fact]
    public async Task Data_that_looks_like_an_expression_or_markup_stays_text()
    {
        var story = Small(new Sketch(timeline => timeline.Set("#a", new { text = "=1+<b>" }).Hold(0.1)));
        story.Data["title"] = "=nothing(";
        using var renderer = new FrameRenderer((await story.BuildAsync(cancellation: Cancellation)).Bundle);

        Assert.Equal("=1+<b>", renderer.Inspect(0).Values["#a"]["text"]);
    }

    [Fact]
    public async Task Of_a_tweens_values_only_markup_is_a_template()
    {
        var story = Small(
            new Sketch(timeline =>
                timeline
                    .Set("#a", new { text = "{{key}} {{" })
                    .Set("#b", new { html = "<b>{{key}}</b>" })
                    .Hold(0.1)
            )
        );
        story.Data["key"] = "abc";
        using var renderer = new FrameRenderer((await story.BuildAsync(cancellation: Cancellation)).Bundle);

        var values = renderer.Inspect(0).Values;

        Assert.Equal(("{{key}} {{", "<b>abc</b>"), (values["#a"]["text"], values["#b"]["html"]));
    }

    [Fact]
    public async Task A_wrong_step_is_named_by_its_path()
    {
        var story = Small(new Sketch(timeline => timeline.Hold(1).To("p", 1, new { opasity = 0 })));

        var error = await Assert.ThrowsAsync<StoryException>(() =>
            story.BuildAsync(cancellation: Cancellation)
        );

        Assert.StartsWith("scenes[0].steps[1].to.opasity: ", error.Message);
    }

    [Fact]
    public async Task The_example_gives_the_same_video_here_and_on_a_farm()
    {
        await using var place = new Workplace();
        using var farm = new HttpFarmClient((await place.HostAsync("serve")).Url);
        var options = new RenderOptions { Settings = new RenderSettings(OutputFormat.Mp4) { Scale = 0.25 } };
        var done = new List<int>();

        var here = await Leaderboard
            .Story()
            .RenderAsync(place.Folder.PathOf("here.mp4"), options, Cancellation);
        await Leaderboard
            .Story()
            .RenderAsync(
                place.Folder.PathOf("farm.mp4"),
                options with
                {
                    Farm = farm,
                    Progress = new Watcher(job => done.Add(job.FramesDone)),
                },
                Cancellation
            );

        Assert.Empty(here.Warnings);
        Assert.Equal(here.Job.FrameCount, done[^1]);
        Assert.Equal(place.Read("here.mp4"), place.Read("farm.mp4"));
    }

    [Fact]
    public async Task A_loaded_story_renders_to_a_file_in_one_call()
    {
        using var folder = new TempFolder();
        var path = folder.Write(
            "story.yaml",
            "{width: 32, height: 16, scenes: [{html: <p>Hi</p>, duration: 5f}]}"
        );

        var result = await StoryLoader.Load(path).RenderAsync(folder.PathOf("out.mp4"));

        Assert.Equal((folder.PathOf("out.mp4"), 5), (result.Output, result.Job.FramesRendered));
        Assert.Equal(5, (await Footage.FramesAsync(result.Output, 32, 16, [])).Length);
    }

    [Fact]
    public async Task A_cancelled_render_leaves_no_file()
    {
        using var folder = new TempFolder();
        using var stop = new CancellationTokenSource();
        var story = Small(new Sketch(timeline => timeline.To("p", 3000, new { rotation = 9000 })));
        var options = new RenderOptions { Progress = new Watcher(_ => stop.Cancel()) };

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            story.RenderAsync(folder.PathOf("long.mp4"), options, stop.Token)
        );

        Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
    }

    private static Story Small(Scene scene) =>
        new Story(100, 60, fps: 10) { Css = "p { position: absolute; left: 0 }" }.Add(scene);

    private sealed class Watcher(Action<JobStatus> watch) : IProgress<JobStatus>
    {
        public void Report(JobStatus value) => watch(value);
    }

    private sealed class Sketch(Action<Timeline> animate) : Scene
    {
        public string Name { get; init; } = "";

        public List<string> Log { get; init; } = [];

        public Scene? Child { get; init; }

        protected override string Template => "<p id=a>A</p><p id=b>B</p>";

        protected override Task BeforeSetUpAsync(CancellationToken cancellation) =>
            NoteAsync($"before {Name}");

        protected override Task SetUpAsync(CancellationToken cancellation)
        {
            if (!(Child is null))
            {
                AddChild(Child);
            }
            return NoteAsync(Name);
        }

        protected override Task AfterSetUpAsync(CancellationToken cancellation) => NoteAsync($"after {Name}");

        protected override void Animate(Timeline timeline) => animate(timeline);

        private async Task NoteAsync(string text)
        {
            await Task.Yield();
            Log.Add(text);
        }
    }
}
