using System.Text.Json;

namespace FrameFarm.Stories.Tests;

/// <summary>
/// Stories within every count that once held a thread for minutes. Each must load, or stop when it is told
/// to. Time limits and cancellation are noticed at the same checks, and cancelling makes the test the
/// quicker.
/// </summary>
public sealed class RunawayTests : IDisposable
{
    private const int Many = 400_000;

    /// <summary>Only so that a story that never stops fails its test, and does not hang the run.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private static readonly Dictionary<string, Func<TempFolder, string>> Stories = new()
    {
        ["cues with no blank lines"] = folder =>
            Captions(folder, Repeat(Many, _ => "00:00.000 --> 09:01.000\na\n")),
        ["cues that overlap"] = folder =>
            Captions(
                folder,
                Repeat(60_000, at => $"{at / 3600}:{at / 60 % 60}:{at % 60}.0 --> 99:0:0.0\nmany words\n\n")
            ),
        ["cascade layers"] = folder =>
            folder.Write("a.html", $"<style>@layer {Repeat(Many, at => $"l{at},")}z;</style>"),
        ["stops of an easing"] = folder =>
            Story(folder, new { to = new { x = 1 }, easing = $"linear({Repeat(2 * Many, _ => "0,")}1)" }),
        ["classes in a selector"] = folder => Story(folder, Moving(Repeat(Many, _ => ":not(i)"))),
        ["siblings in a selector"] = folder => Story(folder, Moving(Repeat(3000, _ => "p~") + "p")),
        ["classes in a value"] = folder =>
            Story(folder, new { set = new { @class = Repeat(Many, at => $" +c{at}") } }),
        ["frames of a class"] = folder =>
            Story(folder, Lasting(new { prop = "class", valueText = new[] { "+a", "-a" } })),
        ["frames of visibility"] = folder => Story(folder, Lasting(new { prop = "visible" })),
        ["letters on a path"] = folder =>
            folder.Write(
                "a.html",
                $"<svg><path id=p d='M0 0{Repeat(100_000, _ => "l1 1")}' />"
                    + $"<text><textPath href=#p>{new string('a', 50_000)}"
            ),
    };

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Names => [.. Stories.Keys];

    [Theory, MemberData(nameof(Names))]
    public async Task A_story_stops_when_it_is_told_to(string name)
    {
        var path = Stories[name](_folder);

        // Long enough for the load to reach the work in question.
        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(0.7));
        var options = new StoryOptions { Cancellation = stop.Token };
        var load = Task.Run(() => Record.Exception(() => StoryLoader.Load(path, options)));

        var error = await load.WaitAsync(Patience);
        Assert.True(error is null or OperationCanceledException or StoryException, $"{error}");
    }

    public void Dispose() => _folder.Dispose();

    private static string Repeat(int count, Func<int, string> part) =>
        string.Concat(Enumerable.Range(0, count).Select(part));

    private static object Moving(string selector) => new { selector, to = new { x = 1 } };

    private static object Lasting(object property) =>
        new
        {
            selector = "p",
            duration = 5_000_000,
            props = new[] { property },
        };

    private static string Captions(TempFolder folder, string cues)
    {
        folder.Write("a.vtt", cues);
        return folder.Write("a.html", "<p data-captions=a.vtt></p>");
    }

    private static string Story(TempFolder folder, object step)
    {
        var scene = new { html = Repeat(2000, _ => "<p></p>"), steps = new[] { step, new { hold = "1s" } } };
        return folder.Write("a.json", JsonSerializer.Serialize(new { scenes = new[] { scene } }));
    }
}
