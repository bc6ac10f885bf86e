using System.Drawing;
using FrameFarm.Html.Tests.Harness;

namespace FrameFarm.Html.Tests.Measuring;

public class UsedValuesTests
{
    private const string Html = """
        <!doctype html>
        <body style="margin: 0">
        <section style="position: relative; width: 200px; height: 100px; padding: 10px; border: 5px solid">
          <div id="flow" style="width: 50%; height: 20px; margin: 0 auto; padding: 5%"></div>
          <div id="moved" style="position: relative; right: 10%"></div>
          <div id="free"
            style="position: absolute; bottom: 25%; box-sizing: border-box;
              width: 30.5px; height: 10px; border: 2px solid"></div>
          <span id="inline" style="width: 40%"></span>
        </section>
        """;

    [Theory]
    [InlineData("flow", "width", "100px")]
    [InlineData("flow", "margin-left", "40px")]
    [InlineData("flow", "padding-top", "10px")]
    [InlineData("flow", "left", "auto")]
    [InlineData("flow", "transform-origin", "60px 20px")]
    [InlineData("moved", "left", "-20px")]
    [InlineData("moved", "top", "0px")]
    [InlineData("free", "width", "30.5px")]
    [InlineData("free", "left", "10px")]
    [InlineData("free", "top", "80px")]
    [InlineData("free", "right", "179.5px")]
    [InlineData("inline", "width", "40%")]
    public void Computed_values_come_from_the_layout_where_a_browser_takes_them_from_it(
        string id,
        string property,
        string expected
    )
    {
        using var page = TestPage.Open(Html);

        Assert.Equal(expected, page.ComputedValue(page.Document.GetElementById(id)!, property));
    }

    [Theory]
    [InlineData("flow", 120, 40)]
    [InlineData("free", 27, 6)]
    [InlineData("inline", 0, 0)]
    public void The_client_size_is_that_of_the_padding_box(string id, int width, int height)
    {
        using var page = TestPage.Open(Html);

        Assert.Equal(new Size(width, height), page.ClientSize(page.Document.GetElementById(id)!));
    }
}
