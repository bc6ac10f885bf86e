using FrameFarm.Html.Style;

namespace FrameFarm.Html.Tests.Css;

public sealed class RestyleTests
{
    private const string Html = """
        <style>
          div { position: absolute; width: 2em; border: 1px solid; font: 20px serif }
          div { background: linear-gradient(red, blue) }
        </style>
        <div><p>text</p></div>
        """;

    [Theory]
    [InlineData("left", "5px", nameof(StyleChange.Layout))]
    [InlineData("border-width", "2px", nameof(StyleChange.Layout))]
    [InlineData("transform", "scale(2)", nameof(StyleChange.Layout))]
    [InlineData("opacity", "0.5", nameof(StyleChange.Paint))]
    [InlineData("color", "red", nameof(StyleChange.Paint))]
    [InlineData("border-color", "red", nameof(StyleChange.Paint))]
    [InlineData("width", "40px", nameof(StyleChange.None))]
    [InlineData("width", "wide", nameof(StyleChange.None))]
    public void An_override_asks_for_no_more_work_than_it_needs(
        string property,
        string value,
        string expected
    )
    {
        using var page = new StyledDocument(Html);
        var version = page.Styles.Root.LayoutVersion;

        page.Styles.SetOverrides(page["div"], [(property, value)]);
        var change = page.Styles.Update();

        Assert.Equal(expected, change.ToString());
        Assert.Equal(change == StyleChange.Layout, page.Styles.Root.LayoutVersion != version);
    }

    [Fact]
    public void Groups_and_children_that_an_override_leaves_alone_stay_the_same_objects()
    {
        using var page = new StyledDocument(Html);
        var before = page.Node("div").Style;
        var child = page.Node("p").Style;

        page.Styles.SetOverrides(page["div"], [("left", "5px"), ("transform", "rotate(3deg)")]);
        page.Styles.Update();

        var after = page.Node("div").Style;
        Assert.Equal(Length.FromPixels(5), after.Inset.Sides.Left);
        Assert.Same(before.Box, after.Box);
        Assert.Same(before.Font, after.Font);
        Assert.Same(before.Border, after.Border);
        Assert.Same(before.Background, after.Background);
        Assert.Same(child, page.Node("p").Style);
        Assert.Same(after.Font, child.Font);
    }
}
