using FrameFarm.Html.Editing;
using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Motion;

public sealed class DocumentTimelineTests
{
    private const string Run = "@keyframes run { from { order: 0 } to { order: 100 } }";

    [Theory]
    [InlineData("run 1s 0.5s 2", 2.5)]
    [InlineData("run 1s, run 3s -1s", 2)]
    [InlineData("run 1s infinite", double.PositiveInfinity)]
    [InlineData("run 1s infinite paused", 0)]
    [InlineData("missing 1s", 0)]
    public void A_page_ends_when_its_animations_do(string animation, double expected)
    {
        using var page = TestPage.Open(
            $"<style>{Run} p::before {{ content: ''; animation: {animation} }}</style><p>"
        );
        var timeline = page.StartTimeline();

        timeline.Advance(0, []);

        Assert.Equal(expected, timeline.End);
    }

    [Theory]
    [InlineData("animation-play-state", "paused", "30")]
    [InlineData("display", "none", "10")]
    [InlineData("color", "red", "60")]
    public void A_pause_holds_an_animation_and_hiding_starts_it_again(
        string property,
        string value,
        string expected
    )
    {
        using var page = TestPage.Open($"<style>{Run} p {{ animation: run 10s linear }}</style><p>");
        var element = page.Document.QuerySelector("p")!;
        var timeline = page.StartTimeline();

        timeline.Advance(0, []);
        timeline.Advance(2, [new Edit(element, EditKind.Style, property, value)]);
        timeline.Advance(5, []);
        page.Show([.. timeline.At(6)]);

        Assert.Equal(expected, page.ComputedValue(element, "order"));
    }

    [Fact]
    public void A_cue_lasts_until_the_transitions_that_count_have_ended()
    {
        using var page = TestPage.Open(
            "<style>.on * { opacity: 0 }</style><b style='transition: 1s 0.2s'></b><i style='transition: 3s'></i>"
        );
        var timeline = page.StartTimeline();

        timeline.Advance(0, []);
        timeline.Advance(1, [new Edit(page.Document.Body!, EditKind.Attribute, "class", "on")]);

        Assert.True(page.MayMove());
        Assert.Equal(4, timeline.TransitionsEnd());
        Assert.Equal(2.2, timeline.TransitionsEnd(element => element.LocalName == "b"));
        Assert.Equal(1, timeline.TransitionsEnd(_ => false));
    }

    [Fact]
    public void Markup_that_an_edit_writes_stands_still_with_a_warning()
    {
        using var page = TestPage.Open($"<style>{Run} b {{ animation: run 1s }}</style><p>");
        var timeline = page.StartTimeline();

        timeline.Advance(0, [new Edit(page.Document.QuerySelector("p")!, EditKind.Html, "", "<b></b>")]);

        Assert.Empty(timeline.At(0.5));
        Assert.Contains("does not move", Assert.Single(page.Warnings).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("margin", "0", "2em 4px", 0.5, "16px 2px")]
    [InlineData("color", null, "blue", 0.2, "rgb(204, 0, 51)")]
    [InlineData("opacity", "0", null, 1.5, "1")]
    public void A_sample_between_two_values_needs_no_timeline(
        string property,
        string? from,
        string? to,
        double progress,
        string expected
    )
    {
        using var page = TestPage.Open("<p style='color: red'>");
        var element = page.Document.QuerySelector("p")!;

        page.Show([Edit.Of(element, TestSamples.Between(property, from, to, progress))]);

        Assert.Equal(expected, page.ComputedValue(element, property));
    }
}
