using CsCheck;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests;

/// <summary>
/// A frame depends on its bundle and its number, and on nothing that was rendered before it.
/// </summary>
public sealed class PurityTests
{
    private const string Html =
        "<div class='abeamer-scene'><div id='a' class='box'>A</div><p>One <span id='b'>two</span> three</p>"
        + "<div class='box' id='c'></div></div>"
        + "<div class='abeamer-scene' style='background: "
        + "#cde'><div id='a' class='box'></div><p id='b'>Four</p><b id='c'>5</b></div>";

    private const string Css =
        ".on { color: teal; border: 2px solid; border-radius: 4px } .wide { padding: 3px; box-shadow: 1px 1px 3px }";

    private static readonly Gen<string> Property = Gen.OneOf(
        """{"prop": "left", "value": "=random()*80", "easing": "easeOutBack"}""",
        """{"prop": "top", "valueStart": 0, "value": 30.5,"""
            + """ "oscillator": {"handler": "damped", "params": {"frequency": 0.4}}}""",
        """{"prop": "opacity", "valueStart": 1, "value": 0.2, "iterationCount": 2, "direction": "alternate"}""",
        """{"prop": "transform", "valueStart": 0, "value": 100, "valueFormat": "rotate(%fdeg) scale(1.3)"}""",
        """{"prop": "left-top", "path": {"handler": "circle","""
            + """ "params": {"centerX": 40, "centerY": 25, "radius": 20}}}""",
        """{"prop": "width", "valueStart": 12, "value": -6}""",
        """{"prop": "font-size", "valueStart": "8px", "value": 19}""",
        """{"prop": "text", "valueStart": 0, "valueText": "=round(random()*1000)"}""",
        """{"prop": "html", "valueStart": 0, "valueText": ["<i>x</i>", "<b class=on>y</b> z"]}""",
        """{"prop": "class", "valueStart": 0, "valueText": ["+on", "+wide", "-on"]}""",
        """{"prop": "visible", "valueStart": true, "value": 0}""",
        """{"prop": "visible", "value": 1}""",
        """{"prop": "background-color", "valueStart": 0, "valueText": ["gold", "no such colour", "#08f8"]}"""
    );

    private static readonly Gen<string> Batch = Gen.Select(
        Gen.OneOf("#a", "#b", "#c", "#a, #c"),
        Gen.Int[1, 4],
        Property,
        (selector, frames, property) =>
            $$"""[{"selector": "{{selector}}", "duration": {{frames}}, "props": [{{property}}]}]"""
    );

    private static readonly Gen<string> Scene = Gen.Select(
        Batch.Array[1, 5],
        Gen.Int[0, 4],
        Gen.Int[0, 5],
        (batches, transition, frames) =>
            $$$"""
                [{{{string.Join(',', batches)}}},
                 [{"tasks": [{"handler": "scene-transition",
                   "params": {"handler": {{{transition}}}, "duration": {{{frames}}}}}]}]]
                """
    );

    public static TheoryData<string> References =>
        ["task-decipher", "item-delay-disturbance", "transition-dissolve", "src", "chart-mixed"];

    [Fact]
    public void A_generated_story_has_the_same_frames_alone_in_order_and_in_any_order()
    {
        var random = new PCG(stream: 1, seed: 2024);
        for (var run = 0; run < 25; run++)
        {
            using var story = new TestStory();
            var scenes = string.Join(',', Scene.Array[2].Generate(random, null, out _));
            AssertPure(
                story.Load(scenes, Html, Css).Bundle,
                scale: run % 3 == 0 ? 1.5 : 1,
                seed: run,
                scenes
            );
        }
    }

    [Theory]
    [MemberData(nameof(References))]
    public void A_reference_story_has_the_same_frames_alone_in_order_and_in_any_order(string name) =>
        AssertPure(ReferenceCase.Named(name).Load().Bundle, scale: 1, seed: 7, name);

    [Theory]
    [InlineData("advert")]
    [InlineData("branching")]
    public void An_example_has_the_same_frames_alone_in_order_and_in_any_order(string name) =>
        AssertPure(
            StoryLoader.Load(Repository.PathOf("examples", name), new StoryOptions { Fps = "2" }).Bundle,
            scale: 0.2,
            seed: 7,
            name
        );

    private static void AssertPure(Bundle bundle, double scale, int seed, string story)
    {
        var frames = Enumerable.Range(0, bundle.Facts.FrameCount).ToArray();
        var inOrder = Render(bundle, scale, frames);
        new Random(seed).Shuffle(frames);
        var shuffled = Render(bundle, scale, frames);
        foreach (var (turn, frame) in frames.Index())
        {
            Assert.True(inOrder[frame] == shuffled[frame], $"Frame {frame} differs out of order in {story}");
            Assert.True(
                turn % 3 != 1 || inOrder[frame] == Render(bundle, scale, [frame])[frame],
                $"Frame {frame} differs alone in {story}"
            );
        }
    }

    private static Dictionary<int, string> Render(Bundle bundle, double scale, int[] frames)
    {
        using var renderer = new FrameRenderer(bundle, scale);
        return frames.ToDictionary(
            frame => frame,
            frame => Bundle.HashOf(renderer.Render(frame).Pixels.Span)
        );
    }
}
